// The way from all the communities to one: families, then a family's communities, then its details.

const ON_A_TILE = 16;

/** What the overview shows: nothing chosen, a family, or one of a family's communities. */
const overview = { family: null, community: null };

for (const family of run.families) {
  family.name = family.rest ? "Other communities" : `Family ${family.id}`;
  for (const community of family.communities) {
    Object.assign(community, { family, colour: family.colour, name: community.label || `Community ${community.id}` });
    community.best.forEach((page) => (page.label = page.title || pageNamed.get(page.name)?.label || shortAddress(page.name)));
  }
}
const listed = new Map(run.families.flatMap((family) => family.communities).map((community) => [community.id, community]));

function explore({ family = null, community = null }) {
  const hadFocus = d3.select("#overview").node().contains(document.activeElement);
  Object.assign(overview, { family: community?.family ?? family, community });
  drawTiles();
  fillOverviewPanel();
  if (hadFocus) d3.select("#overview aside button").node().focus({ preventScroll: true });
}

const familySummary = (family) => `${some(family.community_count, "community", "communities")}, ${some(family.size, noun)}`;

/** Each has a size, a colour, lines of text, and what a click on it chooses. */
function tiles() {
  const { family } = overview;
  if (!family) {
    return run.families.map((each) => ({
      size: each.size, colour: each.colour, choice: { family: each },
      lines: [each.name, familySummary(each), ...each.communities.slice(0, ON_A_TILE).map(({ name }) => name)],
    }));
  }
  const unlisted = family.community_count - family.communities.length;
  const shown = family.communities.map((community) => ({
    size: community.size, colour: family.colour, choice: { community }, lines: [community.name, some(community.size, noun)],
  }));
  if (unlisted === 0) return shown;
  // Drawn to scale, a long tail would leave no room for the communities that have names.
  const named = d3.sum(shown, ({ size }) => size);
  const lines = [some(unlisted, "smaller community", "smaller communities"), some(family.size - named, noun)];
  if (family.size - named > named / 3) lines.push("not drawn to scale");
  return [...shown, { size: Math.min(family.size - named, named / 3) || 1, colour: "#a9a69e", lines }];
}

function drawTiles() {
  const frame = d3.select("#tiles").text("");
  const root = d3.hierarchy({ children: tiles() }).sum((tile) => tile.size ?? 0);
  d3.treemap().tile(d3.treemapSquarify.ratio(1.8)).size([frame.node().clientWidth, frame.node().clientHeight]).padding(2).round(true)(root);
  for (const { data, x0, x1, y0, y1 } of root.children) {
    // The list beside the tiles serves the keyboard.
    const tile = frame.append("div").attr("class", "tile").attr("title", data.lines.join("\n")).style("--colour", data.colour)
      .style("left", `${x0}px`).style("top", `${y0}px`).style("width", `${x1 - x0}px`).style("height", `${y1 - y0}px`)
      .classed("pointing", Boolean(data.choice))
      .classed("selected", Boolean(overview.community) && data.choice?.community === overview.community);
    if (data.choice) tile.on("click", () => explore(data.choice));
    const room = x1 - x0 < 48 ? 0 : Math.max(0, Math.floor((y1 - y0 - 8) / 19));
    data.lines.slice(0, room).forEach((line) => tile.append("span").attr("class", "clipped").attr("dir", "auto").text(line));
  }
}

function addChoices(panel, entries, describe, choose) {
  const list = panel.append("ul").attr("class", "legend");
  for (const entry of entries) {
    const button = list.append("li").append("button").on("click", () => choose(entry));
    addDot(button, entry.colour);
    button.append("span").attr("class", "clipped").attr("dir", "auto").text(describe(entry));
    button.append("small").text(whole(entry.size));
  }
}

function addListedCommunity(panel, community) {
  addCommunityHead(panel, community);
  addPageList(panel, run.stages.topic.whole_graph ? "Highest PageRank" : "Best authorities", community.best, null, addPageLink);
  const drawn = communities.get(community.id);
  const footer = panel.append("footer");
  if (drawn) footer.append("button").attr("class", "button").text("Show on the map").on("click", () => select({ community: drawn, reveal: true }));
  footer.append("p").attr("class", "note").text(`Its ${noun}s are under ${community.id} in communities.tsv.`);
}

function fillOverviewPanel() {
  const { family, community } = overview;
  const panel = d3.select("#overview aside").text("").property("scrollTop", 0);
  if (!family) {
    panel.append("h4").text("Families, each with its largest community");
    addChoices(panel, run.families, (each) => (each.rest ? each.name : `${each.id}. ${each.communities[0]?.name ?? each.name}`), (each) => explore({ family: each }));
    return;
  }
  panel.append("button").attr("class", "back").text(community ? `← ${family.name}` : "← All families").on("click", goUp);
  if (community) return addListedCommunity(panel, community);
  panel.append("h3").text(family.name);
  panel.append("p").attr("class", "address").text(`${familySummary(family)}.` +
    (family.rest ? " These have few links to the rest, or none." : "") +
    (family.communities.length < family.community_count ? ` The largest ${whole(family.communities.length)} are listed; summary.json has all.` : ""));
  addChoices(panel, family.communities, ({ name }) => name, (each) => explore({ community: each }));
}

function goUp() {
  explore(overview.community ? { family: overview.family } : {});
}

function showOverview() {
  if (run.families.length === 0) return;
  const figure = d3.select("#overview").property("hidden", false).on("keydown", (event) => event.key === "Escape" && goUp());
  figure.select("figcaption").text(
    `The ${whole(run.total_communities)} communities, in families that link among themselves. A tile’s area shows its number of ${noun}s; its colour is not that of the map below. Choose a family, then a community.`);
  explore({});
  new ResizeObserver(drawTiles).observe(document.getElementById("tiles"));
}
