// The reader's own tags, and a graph file's attributes: as colours, as a filter, and against the communities.

const UNTAGGED = "#cfccc4";
const OTHER_KINDS = "#56758a";

/** How much a page's community tells of its kind: their mutual information. */
function agreement(tag) {
  const rows = tag.communities.map(({ counts }) => counts);
  const total = d3.sum(rows.flat());
  const columns = d3.transpose(rows).map((column) => d3.sum(column));
  return d3.sum(rows, (row) => d3.sum(row, (n, i) => n && (n / total) * Math.log((n * total) / (d3.sum(row) * columns[i]))));
}

run.tags.forEach((tag, column) => (tag.column = column));
/** The tags that sort pages into kinds: the reader's own first, then those that follow the communities best. */
const sortingTags = d3.sort(run.tags.filter((tag) => tag.kinds), (tag) => (tag.own ? -Infinity : -agreement(tag)));
for (const tag of sortingTags) {
  tag.kinds.push({ name: "(other)", colour: OTHER_KINDS }, { name: "(not tagged)", colour: UNTAGGED });
}

/** A page's kind, as a place in the tag's kinds. */
function kindOf(page, tag) {
  const value = page.tags[tag.column];
  const place = tag.kinds.slice(0, -2).findIndex((kind) => kind.name === value);
  return value == null ? tag.kinds.length - 1 : place < 0 ? tag.kinds.length - 2 : place;
}

function colourBy(tag) {
  selection.tag = tag;
  for (const page of pages) {
    page.homeColour ??= page.colour;
    page.colour = tag ? tag.kinds[kindOf(page, tag)].colour : page.homeColour;
  }
  d3.select("#colour-by select").property("value", sortingTags.indexOf(tag));
  d3.select("#caption").text(caption());
  select({ page: selection.page });
  d3.select("#filter").dispatch("input");
}

function addTagLegend(panel, tag) {
  panel.append("h4").attr("dir", "auto").text(`${tag.name}, in this report`);
  const list = panel.append("ul").attr("class", "legend");
  const byKind = d3.group(pages, (page) => kindOf(page, tag));
  for (const [place, members] of d3.sort(byKind, ([place]) => place)) {
    const kind = tag.kinds[place];
    const chosen = selection.kind?.kind === kind;
    const button = list.append("li").append("button").attr("aria-pressed", chosen);
    button.on("click", () => select({ kind: chosen ? null : { kind, members } }));
    addDot(button, kind.colour);
    button.append("span").attr("class", "clipped").attr("dir", "auto").text(kind.name);
    button.append("small").text(whole(members.length));
  }
}

function addPageTags(panel, page) {
  const rows = run.tags.map((tag) => [tag.name, page.tags[tag.column]]).filter(([, value]) => value != null);
  if (rows.length === 0) return;
  panel.append("h4").text("Tags");
  addFacts(panel.append("table").attr("class", "facts tags"), rows);
}

/** Fills the rankings' choice of tags, and gives its test of a page. */
function addTagFilter(choice) {
  const tests = [() => true];
  choice.property("hidden", sortingTags.length === 0).append("option").attr("value", 0).text("All tags");
  for (const tag of sortingTags) {
    const group = choice.append("optgroup").attr("label", clip(tag.name, 40));
    const values = d3.groupSort(pages, (group) => -group.length, (page) => page.tags[tag.column]);
    for (const value of values.slice(0, 200)) {
      group.append("option").attr("value", tests.length).text(`${clip(tag.name, 20)}: ${clip(value ?? "(not tagged)", 40)}`);
      tests.push((page) => page.tags[tag.column] === value);
    }
  }
  return (page) => tests[choice.property("value")](page);
}

function addMixRow(body, tag, counts, size) {
  const row = body.append("tr");
  const name = row.append("th").attr("scope", "row");
  const all = [...counts, Math.max(0, size - d3.sum(counts))];
  const parts = tag.kinds.map((kind, place) => ({ ...kind, count: all[place] })).filter((part) => part.count > 0);
  const describe = (part) => `${part.name}: ${whole(part.count)} (${percent(part.count / size)})`;
  row.append("td").append("div").attr("class", "mix").attr("role", "img").attr("aria-label", parts.map(describe).join(", "))
    .selectAll("i").data(parts).join("i").attr("title", describe).style("--colour", (part) => part.colour).style("flex-grow", (part) => part.count);
  const commonest = d3.greatest(parts.filter((part) => part.colour !== UNTAGGED), (part) => part.count);
  row.append("td").attr("class", "commonest").append("span").attr("class", "clipped").attr("dir", "auto")
    .text(commonest ? `${percent(commonest.count / size)} ${commonest.name}` : "–");
  return name;
}

function showTagTable(tag) {
  const key = d3.select("#tag-key").text("");
  const size = run.stages.topic.nodes;
  [...tag.counts, size - d3.sum(tag.counts)].forEach((count, place) => {
    if (count === 0) return;
    const chip = key.append("span").attr("class", "chip").style("--colour", tag.kinds[place].colour);
    chip.append("span").attr("dir", "auto").text(tag.kinds[place].name);
    chip.append("small").text(whole(count));
  });
  const body = d3.select("#tag-table").text("").append("tbody");
  addMixRow(body, tag, tag.counts, size).text(`All ${some(size, noun)}`);
  for (const { id, counts } of tag.communities.filter(({ id }) => communities.has(id))) {
    const community = communities.get(id);
    const button = addMixRow(body, tag, counts, community.size).append("button").on("click", () => select({ community, reveal: true }));
    button.append("span").attr("class", "clipped").attr("dir", "auto").text(`${id}. ${community.name}`);
    button.append("small").text(whole(community.size));
  }
}

function showTags() {
  if (sortingTags.length === 0) return;
  d3.selectAll("#tags, #colour-by, nav .tags").property("hidden", false);
  const fill = (choice, first) => choice.selectAll("option").data([...first, ...sortingTags.map((tag, place) => [place, clip(tag.name, 40)])])
    .join("option").attr("value", ([value]) => value).text(([, text]) => text);
  const chosen = (choice) => sortingTags[choice.property("value")] ?? null;
  const colours = d3.select("#colour-by select").on("change", () => colourBy(chosen(colours)));
  const compared = d3.select("#tag-choice").on("change", () => showTagTable(chosen(compared)));
  fill(colours, [[-1, "community"]]);
  fill(compared, []);
  d3.select("#tag-colours").on("click", () => {
    colourBy(chosen(compared));
    document.getElementById("atlas").scrollIntoView();
  });
  showTagTable(sortingTags[0]);
}
