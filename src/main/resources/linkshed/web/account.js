// What was read and left out, how the scores converged, and how to repeat the run.

function addFacts(table, rows) {
  for (const [name, value] of rows) {
    const row = table.append("tr");
    const isCount = typeof value === "number";
    row.append("td").text(name);
    row.append("td").classed("count", isCount).text(isCount ? whole(value) : value);
  }
}

function showSources() {
  const { ingest, graph, rank, centrality } = run.stages;
  const inputs = [...(ingest.inputs ?? []), ...(ingest.input_lists ?? []).map(({ list }) => `the list ${list}`)];
  d3.select("#inputs").text(`From ${inputs.slice(0, 5).join(", ")}${inputs.length > 5 ? " and others" : ""}. inputs.tsv has a row for each file.`);
  const present = (rows) => rows.filter(([, count]) => count > 0);
  addFacts(d3.select("#read"), present([
    ["Files", ingest.files],
    ["Records", ingest.records],
    ["HTML responses", ingest.html_responses],
    ["Pages captured", ingest.pages],
    ["Links read", ingest.links],
    [`${capital(noun)}s in the graph${ingest.pages > 0 ? ", captured or only linked to" : ""}`, graph.nodes],
    ["Distinct links in the graph", graph.links],
    ["Components, which no link joins", centrality?.components],
    [`${capital(noun)}s in the largest component`, centrality?.largest_component],
    [`Links used for ranking (same-host links ${rank.same_host_links})`, rank.links],
  ]));
  const reasons = Object.entries(ingest.dropped ?? {}).map(([reason, count]) => [capital(reason.replaceAll("_", " ")), count]);
  const dropped = present([
    ["Damaged records", ingest.damaged_records],
    ...reasons,
    [`Links from a ${noun} to itself`, graph.self_links],
    ["Repeats of a link, kept as its weight", graph.repeated_links],
  ]);
  addFacts(d3.select("#dropped"), dropped.length > 0 ? dropped : [["Nothing", ""]]);
  const leftOut = d3.select("#left-out").property("hidden", run.total_left_out === 0);
  leftOut.select("p").text(`These are not ranked or grouped, and do not vote. Beside each is the number of ${noun}s that it covers.` +
    (run.total_left_out > run.left_out.length ? ` summary.json has all ${whole(run.total_left_out)}.` : ""));
  addFacts(leftOut.select("table"), run.left_out);
  const damage = ingest.damage ?? [];
  d3.select("#damage").property("hidden", damage.length === 0).select("ul").selectAll("li").data(damage).join("li").text(String);
}

function drawPlot(svg, width, residuals) {
  const [height, left, right, top, bottom] = [210, 46, 12, 10, 38];
  const tolerance = Number(run.settings.tolerance);
  const positive = [...residuals, tolerance].filter((value) => value > 0);
  const [low, high] = [Math.floor(Math.log10(d3.min(positive) ?? 1e-6) - 0.2), Math.ceil(Math.log10(d3.max(positive) ?? 1))];
  const x = d3.scaleLinear([1, Math.max(2, residuals.length)], [left, width - right]);
  const y = d3.scaleLinear([low, high], [height - bottom, top]).clamp(true);
  const level = (value) => y(value > 0 ? Math.log10(value) : low);
  const power = (n) => (n === 0 ? "1" : "10" + [...String(n)].map((c) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[c] ?? "⁻").join(""));
  svg.text("").attr("viewBox", [0, 0, width, height]);
  svg.append("g").attr("transform", `translate(${left})`)
    .call(d3.axisLeft(y).tickValues(y.ticks(5).filter(Number.isInteger)).tickFormat(power).tickSize(left + right - width).tickPadding(8));
  svg.append("g").attr("transform", `translate(0,${height - bottom})`)
    .call(d3.axisBottom(x).tickValues(x.ticks(6).filter(Number.isInteger)).tickFormat(whole));
  svg.append("text").attr("x", (left + width - right) / 2).attr("y", height - 3).attr("text-anchor", "middle").text("round");
  if (tolerance > 0) {
    svg.append("path").attr("class", "tolerance").attr("d", `M${left},${level(tolerance)}H${width - right}`);
    svg.append("text").attr("x", left + 4).attr("y", level(tolerance) - 5).text("tolerance");
  }
  const points = residuals.map((value, i) => [x(i + 1), level(value)]);
  svg.append("path").attr("class", "trace").attr("d", d3.line()(points));
  svg.selectAll("circle").data(points.length <= 30 ? points : points.slice(-1)).join("circle")
    .attr("r", 3).attr("cx", ([cx]) => cx).attr("cy", ([, cy]) => cy);
}

function addPlot(title, facts) {
  const figure = d3.select("#plots").append("figure").attr("class", "plot");
  const outcome = `${facts.converged ? "Converged in" : "Had not converged after"} ${some(facts.iterations, "round")}`;
  figure.append("h3").text(title);
  figure.append("p").attr("class", "note").text(outcome + (facts.residuals.length < facts.iterations ? `; the first ${whole(facts.residuals.length)} are shown.` : "."));
  const svg = figure.append("svg").attr("role", "img").attr("aria-label", `${title}: ${outcome}`).attr("height", 210);
  new ResizeObserver(([{ contentRect }]) => drawPlot(svg, contentRect.width, facts.residuals)).observe(figure.node());
}

function offerToCopy(text, button) {
  button.on("click", async () => {
    getSelection().selectAllChildren(text.node());
    // Where the browser withholds the clipboard, the text is at least selected.
    const copied = await navigator.clipboard?.writeText(text.text()).then(() => true, () => false);
    button.text(copied ? "Copied" : "Selected");
  });
}

function showMethod() {
  d3.selectAll(".glossary .centrality").property("hidden", !run.stages.centrality);
  addPlot("PageRank", run.stages.pagerank);
  addPlot(`Authorities and hubs (${run.stages.rank.ranker})`, run.stages.rank);
  offerToCopy(d3.select("#methods").text(run.methods), d3.select("#copy-methods"));
  offerToCopy(d3.select("#command").text(run.command ?? "The command is too long to show. It is in summary.json."),
    d3.select("#copy").property("hidden", !run.command));
addFacts(d3.select("#settings"), Object.entries(run.settings).map(([name, value]) => [`--${name}`, value]));
}
