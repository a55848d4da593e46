// The opening, and the start of all the parts.

function subject() {
  if (run.settings.query) return `“${clip(run.settings.query, 80)}”`;
  const path = run.settings["root-file"] ?? run.stages.ingest.inputs?.[0] ?? run.stages.ingest.input_lists?.[0].list ?? "";
  const steps = path.split("/").filter(Boolean);
  // A short name, such as links.tsv or *.warc, says little without its folder.
  return clip(steps.slice(steps.at(-1)?.length > 14 ? -1 : -2).join("/"), 60);
}

function lede() {
  const { graph, topic, communities: found } = run.stages;
  const scope = topic.whole_graph
    ? `The graph has ${some(graph.nodes, noun)}.`
    : `Of ${some(graph.nodes, noun)} in the graph, ${whole(run.total_pages)} ${run.total_pages === 1 ? "is" : "are"} on or near the topic.`;
  const groups = found.method === "none" ? ""
    : run.total_communities === 0 ? " No community was found among them."
    : groupedBySite ? ` The evidence on ${some(found.grouped_sites ?? found.topic_sites, "site")} shows ${some(run.total_communities, "community", "communities")}.`
    : ` Their links reveal ${some(run.total_communities, "community", "communities")}.`;
  const best = pages[0];
  const tied = best && pages[1]?.authority === best.authority;
  const authority = !(best?.authority > 0) ? ` No ${noun} has any authority.`
    : run.thinly_linked ? " This crawl is too thinly linked to have authorities on this topic, so read the ranking as its best matches."
    : tied ? ` Several ${noun}s tie as the leading authority.`
    : ` The leading authority is “${clip(best.label, 70)}”.`;
  const chance = run.q_by_chance == null ? "" : run.stronger_than_chance ? " They are stronger than chance."
    : " They are no stronger than chance: a random graph divides as well, so do not read much into them.";
  const leftOut = run.total_left_out === 0 ? ""
    : ` The question leaves out ${clip(run.left_out[0][0], 50)}${run.total_left_out > 1 ? ` and ${whole(run.total_left_out - 1)} more` : ""}.`;
  return scope + groups + chance + authority + leftOut;
}

function showOpening() {
  const title = `${run.stages.topic.whole_graph ? "Authorities in" : "Authorities on"} ${subject()}`;
  document.title = `${title} · linkshed`;
  d3.select("#title").text(title);
  d3.select("#lede").text(lede());
  const figures = [[`${noun}s`, whole(run.total_pages)]];
  if (pages.length === run.total_pages) figures.push(["links", whole(run.total_links)]);
  if (run.total_communities > 0) {
    figures.push([run.total_communities === 1 ? "community" : "communities", whole(run.total_communities)],
      groupedBySite ? ["grouped sites", whole(run.stages.communities.grouped_sites ?? run.stages.communities.topic_sites)] : ["covered", percent(run.coverage)], ["modularity", run.q.toFixed(2)]);
    if (run.q_by_chance != null) figures.push(["by chance", run.q_by_chance.toFixed(2)]);
  }
  addFigures(d3.select("#figures"), figures);
  d3.select("#warnings").property("hidden", run.warnings.length === 0)
    .selectAll("li").data(run.warnings).join("li").text((warning) => `Warning: ${warning.message}`);
}

function caption() {
  if (groupedBySite) {
    return `Each dot is a site, sized by authority and coloured by ${selection.tag?.name ?? "community"}; a pale one is only cited, and a line is a citation. ` +
      `The leading sites of ${leading.length < run.total_communities ? `the first ${leading.length} communities` : "each community"} are drawn. Choose a community to unfold it.`;
  }
  const grey = run.total_communities > 0 && pages.some((page) => !page.home) ? " (grey for none)" : "";
  return [
    `Each dot is a ${noun}, sized by authority${selection.tag ? ` and coloured by ${selection.tag.name}` : run.total_communities > 0 ? ` and coloured by community${grey}` : ""}.`,
    run.total_pages > pages.length && `Only the leading ${whole(pages.length)} of ${whole(run.total_pages)} are drawn.`,
    run.total_links > links.length && `A sample of ${whole(links.length)} of their ${whole(run.total_links)} links is drawn.`,
    links.length === 0 && `No links join these ${noun}s.`,
  ].filter(Boolean).join(" ");
}

/** An address that ends in #community-3 opens with that community selected. */
function followAddress() {
  const id = Number(/^#community-(\d+)$/.exec(location.hash)?.[1]);
  if (listed.has(id)) explore({ community: listed.get(id) });
  if (communities.has(id)) select({ community: communities.get(id), reveal: true });
}

showOpening();
d3.select("#caption").text(caption());
showOverview();
showInspector();
showCards();
showSiteMatrix();
showTags();
showRankings();
showSources();
showMethod();
showMap();
startCoding();
followAddress();
addEventListener("hashchange", followAddress);
