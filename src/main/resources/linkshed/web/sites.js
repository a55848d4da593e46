// Who cites whom: the evidence for an authority, and the sites behind the communities.

const MATRIX_SITES = innerWidth < 700 ? 12 : 30;

/** A sentence for a leading authority, and nothing for another page. */
function evidenceFor(page, wordings) {
  if (page.citing_sites == null) return "";
  const votes = page.voters > 0 ? `${some(page.voters, "owner")} ${page.voters === 1 ? "votes" : "vote"} for its site on this topic. ` : "";
  const own = page.citing_sites === 0;
  if (own && page.citing_pages === 0) return votes || "No other site cites it.";
  const who = own ? `${some(page.citing_pages, "page")} of its own site` : some(page.citing_sites, noun === "page" ? "site" : noun);
  const words = page.cited_as.slice(0, wordings).map(({ words, count }) => `“${clip(words, 60)}”${count > 1 ? ` (${count})` : ""}`);
  return `${votes}Cited by ${who}${words.length > 0 ? ` as ${words.join(", ")}` : ""}`;
}

function addCommunitySites(parent, community) {
  if (!(community.site_count > 1)) return;
  const grouped = community.sites.filter((site) => !site.leaf);
  parent.append("h4").text(grouped.length > ON_A_CARD ? "Leading sites" : "Sites");
  const list = parent.append("ul").attr("class", "sites");
  for (const site of grouped.slice(0, ON_A_CARD)) {
    const item = list.append("li");
    item.append("span").attr("class", "clipped").text(site.site);
    const facts = site.reasons[0] ?? `Cited by ${whole(site.cited_by)}`;
    item.append("small").attr("class", "clipped").attr("title", facts).text(facts);
  }
}

/** The panel's part for a site's dot, or for the site of a page. */
function addSiteReasons(panel, dot) {
  if (!dot?.reasons?.length) return;
  panel.append("h4").text(`Why ${clip(dot.label, 40)} is in it`);
  panel.append("ul").attr("class", "reasons").selectAll("li").data(dot.reasons).join("li").attr("dir", "auto").text(String);
}

function showSiteMatrix() {
  const all = run.communities.flatMap((community) => (community.sites ?? []).map((site) => ({ ...site, community })));
  const linked = d3.sort(all.filter((site) => site.cited_by + site.cites.length > 0), (site) => site.place);
  const sites = d3.sort(linked.slice(0, MATRIX_SITES), (site) => site.community.id, (site) => site.place);
  if (sites.length < 2) return;
  d3.selectAll("#citations, nav .citations").property("hidden", false);
  const found = run.stages.communities;
  d3.select("#citations-note").text(`A square means that the site on the left cites the site with that number${run.stages.topic.whole_graph ? "" : ", on this topic"}. ` +
    `Sites stand by community. These lead the ${some(found.topic_sites, "site")}; site-links.tsv has all ${some(found.site_citations, "citation")}.`);
  const table = d3.select("#matrix");
  const head = table.append("tr");
  head.append("td");
  sites.forEach((site, i) => head.append("th").attr("scope", "col").attr("title", site.site).text(i + 1));
  sites.forEach((site, i) => {
    const row = table.append("tr").style("--colour", site.community.colour);
    const name = row.append("th").attr("scope", "row").append("div");
    name.append("span").attr("class", "clipped").attr("title", site.site).text(site.site);
    addDot(name, site.community.colour);
    name.append("small").text(i + 1);
    for (const other of sites) {
      const cell = row.append("td").classed("inside", other.community === site.community);
      if (site.cites.includes(other.site)) {
        const fact = `${site.site} cites ${other.site}`;
        cell.append("i").attr("role", "img").attr("aria-label", fact).attr("title", fact);
      }
    }
  });
}
