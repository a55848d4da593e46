// The run's data, what is selected, and what all parts share.

const run = JSON.parse(document.getElementById("data").textContent);
const noun = run.settings.level ?? "page";
const served = document.body.classList.contains("served");
const viewOfPage = (page) => `page?name=${encodeURIComponent(page.name.toWellFormed?.() ?? page.name)}`;

const bestBy = (key, among) => d3.sort(among, (page) => -(page[key] ?? -1), (page) => page.name);

for (const page of run.pages) {
  // As in a catalogue, square brackets mark a title that the item itself does not carry.
  page.title ||= page.anchor && `[${page.anchor}]`;
  Object.assign(page, { label: page.title || shortAddress(page.name), cites: [], citedBy: [] });
  if (run.total_communities === 0) page.colour = "#6b8cae";
}
const links = d3.range(0, run.links.length, 2).map((i) => {
  const [source, target] = [run.pages[run.links[i]], run.pages[run.links[i + 1]]];
  source.cites.push(target);
  target.citedBy.push(source);
  return { source, target };
});
const pages = bestBy("authority", run.pages);
const pageNamed = new Map(pages.map((page) => [page.name, page]));

const communities = new Map(run.communities.map((community) => [community.id, community]));
for (const community of communities.values()) {
  Object.assign(community, { members: [], name: community.label || `Community ${community.id}` });
}
pages.forEach((page) => page.communities.forEach((id) => communities.get(id).members.push(page)));
const leading = run.stages.report.leading_communities.map((id) => communities.get(id)).filter(Boolean);

const groupedBySite = run.communities.some((community) => community.sites);

/** A page, a site's dot, a community, one kind of the tag that colours the map, or none of them. Parts that show the selection listen for "change". */
const selection = { page: null, community: null, kind: null, tag: null, unfolded: false, events: d3.dispatch("change") };

/** With reveal, the choice was made away from the map, which then moves to show it. */
function select({ page = null, community = null, kind = null, reveal = false }) {
  Object.assign(selection, { page, community, kind });
  selection.events.call("change", null, reveal);
}

/** A page's name, as a link to its capture if it has one. */
function addPageLink(parent, page) {
  const name = parent.append(page.link ? "a" : "span").attr("class", "clipped").attr("dir", "auto");
  if (page.link) name.attr("href", page.link).attr("target", "_blank").attr("rel", "noreferrer");
  return name.attr("title", page.name).text(page.label);
}

/** A heading and a list of pages, each named by addName, with one of their scores. */
function addPageList(parent, heading, listed, key, addName) {
  if (listed.length === 0) return;
  parent.append("h4").text(heading);
  const list = parent.append("ol").attr("class", "pages");
  for (const page of listed) {
    const item = list.append("li");
    addName(item, page);
    if (key) item.append("small").text(key !== "pagerank" && page[key] < 0.001 ? "<0.001" : decimal(page[key]));
  }
}

function addCommunityChips(parent, ids) {
  const chips = parent.append("div").attr("class", "chips");
  for (const community of ids.map((id) => communities.get(id))) {
    const chip = chips.append("button").attr("class", "chip").style("--colour", community.colour);
    chip.on("click", () => select({ community, reveal: true }));
    chip.append("span").text(community.name);
    chip.append("small").text(whole(community.size));
  }
}
