// In the workbench: the buttons that read, tag and leave out. A report that is opened as a file has none.

const csrfToken = served ? document.querySelector(".bench [name=token]")?.value : null;

/** The file of tags as the server last gave it. The map and the bars show the tags from when the answer was made. */
const saved = { file: "", tags: [], rows: new Map(), lastTag: null };

const isOneSite = d3.max(d3.rollup(pages, (group) => group.length, (page) => page.site).values()) >= 0.8 * pages.length;

/** What a row's buttons act on: its site, unless nearly the whole answer is on one. */
const unitOf = (page) => (isOneSite ? page.name : page.site);

function showSavedTags() {
  d3.selectAll(".saved-tags").text((name) =>
    (saved.rows.get(name) ?? []).map((value, i) => value && `${saved.tags[i]}: ${value}`).filter(Boolean).join(" · "));
}

/** Gets the tags, after posting a change if there is one. Gives what went wrong, if anything did. */
async function exchangeTags(change) {
  let reply;
  try {
    reply = await fetch("tags", change && { method: "POST", body: new URLSearchParams({ ...change, token: csrfToken }) });
  } catch {
    return "The server does not answer. Start linkshed serve again, and load this page again.";
  }
  if (!reply.ok) {
    return new DOMParser().parseFromString(await reply.text(), "text/html").querySelector(".problem")?.textContent ?? "The request failed.";
  }
  const { file, tags, rows } = await reply.json();
  Object.assign(saved, { file, tags, rows: new Map(rows.map(([name, ...values]) => [name, values])) });
  showSavedTags();
  return null;
}

/** The subject is the field that names a site or a community. */
function askForTag(title, subject) {
  const dialog = d3.select("#tagger");
  const [tag, value] = ["tag", "value"].map((name) => dialog.select(`[name=${name}]`));
  const offer = (list, values) => d3.select(list).selectAll("option").data(values).join("option").attr("value", String);
  function showValues() {
    const column = saved.tags.indexOf(tag.property("value"));
    offer("#known-values", d3.sort(new Set([...saved.rows.values()].map((values) => values[column]).filter(Boolean))));
    return column;
  }
  dialog.select("h3").text(title);
  const note = dialog.select(".note").text(`It is saved at once, in ${saved.file}. An empty value removes the tag.`);
  offer("#known-tags", saved.tags);
  tag.property("value", saved.lastTag ?? saved.tags[0] ?? "kind").on("input", showValues);
  const column = showValues();
  value.property("value", saved.rows.get(subject.name)?.[column] ?? "");
  dialog.select("[type=button]").on("click", () => dialog.node().close());
  dialog.select("form").on("submit", async (event) => {
    event.preventDefault();
    saved.lastTag = tag.property("value");
    const problem = await exchangeTags({ ...subject, tag: saved.lastTag, value: value.property("value") });
    if (problem) return note.text(`Not saved. ${problem}`);
    d3.select("#recolour").property("hidden", false);
    return dialog.node().close();
  });
  dialog.node().showModal();
  value.node().select();
}

function addCodingButtons(parent, name) {
  if (!csrfToken) return;
  parent.append("button").attr("class", "tag").attr("title", `Tag ${name}`).text("tag").on("click", () => askForTag(`Tag ${clip(name, 80)}`, { name }));
  parent.append("button").attr("class", "leave-out").attr("form", "leave-out").attr("name", "name").attr("value", name)
    .attr("title", `Ask again without ${name}`).text("leave out");
  parent.append("span").attr("class", "saved-tags").attr("dir", "auto").datum(name);
  queueMicrotask(showSavedTags);
}

function addActions(cell, page) {
  if (!served) return;
  const actions = cell.append("small").attr("class", "row-actions");
  actions.append("a").attr("href", viewOfPage(page)).text(run.stages.ingest.pages > 0 ? "read" : "links");
  addCodingButtons(actions, unitOf(page));
}

function addCommunityTagButton(parent, community) {
  if (!csrfToken) return;
  const members = community.sites ? some(community.site_count, "site") : some(community.size, noun);
  parent.append("button").attr("class", "button tag").text("Tag all")
    .on("click", () => askForTag(`Tag all ${members} of “${clip(community.name, 60)}”`, { community: community.id }));
}

function startCoding() {
  if (!csrfToken) return;
  d3.select("body").append("form").attr("id", "leave-out").attr("method", "post").attr("action", "without")
    .append("input").attr("type", "hidden").attr("name", "token").attr("value", csrfToken);
  const notice = d3.select("body").append("p").attr("id", "recolour").attr("role", "status").property("hidden", true).text("Saved. ");
  notice.append("button").attr("class", "button").text("Show the tags on the map").on("click", () => document.querySelector(".bench .ask").submit());
  exchangeTags();
}
