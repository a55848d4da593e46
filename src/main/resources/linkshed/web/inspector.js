// The panel beside the map: the legend, or whatever is selected.

/** So many of the best authorities are on every map, so their places there are their true ones. */
const BEST_OVERALL = 50;

function addMapButton(parent, page) {
  addDot(parent, page.colour);
  const button = parent.append("button").attr("class", "clipped").attr("dir", "auto").attr("title", page.name);
  button.text(page.label).on("click", () => select({ page, reveal: true }));
}

function addLegend(panel) {
  if (selection.tag) {
    addTagLegend(panel, selection.tag);
  } else if (leading.length > 0) {
    panel.append("h4").text(leading.length < run.total_communities ? "Leading communities" : "Communities");
    const list = panel.append("ul").attr("class", "legend");
    // A community whose pages all wear other colours is listed under the one that has most of them.
    const head = new Map(leading.map((community) => {
      const homes = community.members.map((page) => page.home);
      return [community, homes.includes(community.id) ? community : communities.get(d3.mode(homes)) ?? community];
    }));
    for (const community of d3.sort(leading, (entry) => leading.indexOf(head.get(entry)))) {
      const item = list.append("li").classed("nested", head.get(community) !== community);
      const button = item.append("button").on("click", () => select({ community, reveal: true }));
      addDot(button, community.colour);
      button.append("span").attr("class", leading.length > 6 ? "clipped" : null).attr("dir", "auto").text(community.name);
      button.append("small").text(whole(community.size));
    }
  }
  const best = (selection.kind?.members ?? pages).filter((page) => page.authority > 0).slice(0, leading.length > 8 ? 5 : 10);
  addPageList(panel, "Best authorities", best, "authority", addMapButton);
  if (best.length === 0) addPageList(panel, "Highest PageRank", bestBy("pagerank", pages).slice(0, 10), "pagerank", addMapButton);
}

function addPageDetails(panel, page) {
  const kind = page.authority == null ? "Outside the base set" : page.authority > 0 ? `Authority no. ${whole(pages.indexOf(page) + 1)}` : capital(noun);
  const eyebrow = panel.append("p").attr("class", "eyebrow");
  addDot(eyebrow, page.colour);
  eyebrow.append("span").text(kind + (run.total_pages > pages.length && page.authority > 0 && pages.indexOf(page) >= BEST_OVERALL ? " in this report" : ""));
  panel.append("h3").attr("dir", "auto").text(clip(page.label, 120));
  if (page.name !== page.label) panel.append("p").attr("class", "address").text(clip(page.name, 300));
  const remarks = [page.only_linked ? `This ${noun} was linked to, but not captured.` : page.anchor && "This page has no title.", page.anchor && "It is named by the links to it.",
    page.match_only && "It only matches: no other site cites it on this topic."].filter(Boolean);
  if (remarks.length > 0) panel.append("p").attr("class", "address").text(remarks.join(" "));
  if (page.link) {
    const wording = run.settings["replay-prefix"] === "live" ? "Open the live page" : page.captured ? `Open the capture of ${day(page.captured)}` : "Look for a capture";
    addPageLink(panel.append("p").attr("class", "note"), page).text(`${wording} ↗`);
  }
  addFigures(panel.append("dl").attr("class", "measures"),
    [["authority", decimal(page.authority)], ["hub", decimal(page.hub)], ["PageRank", decimal(page.pagerank)]]);
  if (run.stages.centrality) {
    addFigures(panel.append("dl").attr("class", "measures"), [
      ["links in", whole(page.in_degree)], ["links out", whole(page.out_degree)], ["linking sites", whole(page.linking_sites)],
      ["harmonic", rough(page.harmonic)], ["component", whole(page.component)]]);
  }
  if (served) panel.append("p").attr("class", "note follow").append("a").attr("href", viewOfPage(page)).text(run.stages.ingest.pages > 0 ? "Read it, and who links here →" : "Who links here →");
  addCodingButtons(panel.append("p").attr("class", "row-actions"), unitOf(page));
  if (page.citing_sites != null) panel.append("p").attr("class", "address").attr("dir", "auto").text(evidenceFor(page, 5));
  if (page.communities.length > 0) {
    panel.append("h4").text(`In ${some(page.communities.length, "community", "communities")}`);
    addCommunityChips(panel, d3.sort(page.communities, (id) => id !== page.home).slice(0, 6));
    addSiteReasons(panel, dotOf(page));
  }
  const drawn = run.total_pages > pages.length || run.total_links > links.length ? " in this report" : "";
  addPageList(panel, `Linked from ${whole(page.citedBy.length)}${drawn}${groupedBySite ? "" : " (solid)"}`, bestBy("hub", page.citedBy).slice(0, 6), null, addMapButton);
  addPageList(panel, `Links to ${whole(page.cites.length)}${drawn}${groupedBySite ? "" : " (dashed)"}`, bestBy("authority", page.cites).slice(0, 6), null, addMapButton);
  addPageTags(panel, page);
}

/** For a site whose pages are too far down the ranking to be in the report. */
function addSiteDetails(panel, dot) {
  panel.append("h3").attr("dir", "auto").text(clip(dot.label, 120));
  addCodingButtons(panel.append("p").attr("class", "row-actions"), dot.label);
  addCommunityChips(panel, dot.communities);
  addSiteReasons(panel, dot);
}

function showInspector() {
  const panel = d3.select("#inspector");
  function update() {
    const hadFocus = panel.node().contains(document.activeElement);
    const { page, community } = selection;
    panel.text("").property("scrollTop", 0);
    if (page || community) {
      panel.append("button").attr("class", "back").text("← Whole map").on("click", () => select({ reveal: true }));
    }
    if (page?.targets && !page.best) addSiteDetails(panel, page);
    else if (page) addPageDetails(panel, page.best ?? page);
    else if (community) addCommunityDetails(panel, community, addMapButton);
    else addLegend(panel);
    if (hadFocus) panel.select("button").node()?.focus({ preventScroll: true });
  }
  selection.events.on("change.inspector", update);
  panel.on("keydown", (event) => event.key === "Escape" && select({ reveal: true }));
  update();
}
