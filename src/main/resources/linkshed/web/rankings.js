// The table of pages, to sort and filter.

const FIRST_ROWS = 20;
const MORE_ROWS = 100;

function listCommunity(community) {
  d3.select("#filter").property("value", "");
  d3.select("#tag-filter").property("value", 0);
  d3.select("#community-filter").property("value", community.id).dispatch("change").node().focus({ preventScroll: true });
  document.getElementById("rankings").scrollIntoView();
}

function addRankingRow(row, page, place, scoreColumns) {
  row.style("--colour", page.colour).append("td").attr("class", "place").text(whole(place));
  const name = row.append("td");
  addPageLink(name, page);
  const remarks = [page.match_only && "only matches", page.only_linked && "not captured", selection.tag && page.tags[selection.tag.column], page.title && shortAddress(page.name)].filter(Boolean);
  const small = name.append("small").attr("class", "clipped");
  small.text(remarks.join(" · "));
  addActions(name, page);
  if (page.citing_sites != null) name.append("small").attr("class", "evidence").attr("dir", "auto").text(evidenceFor(page, 3));
  if (communities.size > 0) {
    const cell = row.append("td").attr("class", "community");
    const community = communities.get(page.home);
    if (community) {
      const button = cell.append("button").attr("class", "clipped").attr("title", "Show on the map");
      addDot(button.on("click", () => select({ page, reveal: true })), community.colour);
      button.append("span").text(community.name);
    } else if (page.home) {
      cell.text(`Community ${page.home}`);
    }
  }
  for (const { key, best, print } of scoreColumns) {
    const cell = row.append("td").attr("class", `score ${key}`).text(print(page[key]));
    cell.append("span").attr("class", "bar").append("i").style("width", `${(100 * (page[key] ?? 0)) / (best || 1)}%`);
  }
}

function showRankings() {
  const varied = new Set(pages.map((page) => page.relevance).filter((x) => x != null)).size > 1;
  const central = run.stages.centrality ? [["linking_sites", "Linking sites", whole], ["harmonic", "Harmonic", rough]] : [];
  const scoreColumns = [["authority", "Authority"], ["hub", "Hub"], ["pagerank", "PageRank"], ...(varied ? [["relevance", "Relevance"]] : []), ...central]
    .map(([key, title, print = decimal]) => ({ key, title, print, kind: `score ${key}`, best: d3.max(pages, (page) => page[key]), value: (page) => page[key] ?? -1 }));
  const columns = [
    { title: capital(noun), value: (page) => page.label.toLowerCase() },
    ...(communities.size > 0 ? [{ title: "Community", kind: "community", value: (page) => page.home || Infinity }] : []),
    ...scoreColumns,
  ];
  const state = { column: scoreColumns[0], descending: true, rows: FIRST_ROWS };

  d3.select("#rankings-note").text((run.total_pages > pages.length
    ? `The ${whole(pages.length)} leading ${noun}s, of ${whole(run.total_pages)}; scores.tsv has the whole base set.`
    : `Every ${noun} of the base set.`) + " Choose a heading to sort by it.");
  const head = d3.select("#ranks thead tr");
  head.append("th").attr("class", "place").text("No.");
  const headings = head.selectAll(null).data(columns).join("th").attr("class", (column) => column.kind);
  headings.append("button").text((column) => column.title).on("click", (event, column) => {
    state.descending = column === state.column ? !state.descending : scoreColumns.includes(column);
    state.column = column;
    update(FIRST_ROWS);
  });
  const filter = d3.select("#filter").on("input", () => update(FIRST_ROWS));
  const choice = d3.select("#community-filter").property("hidden", communities.size === 0).on("change", () => update(FIRST_ROWS));
  choice.selectAll("option")
    .data([["", "All communities"], ...run.communities.map(({ id, name }) => [id, `${id}. ${clip(name, 40)}`]), [0, "In no community"]])
    .join("option").attr("value", ([value]) => value).text(([, text]) => text);
  const hasTag = addTagFilter(d3.select("#tag-filter").on("change", () => update(FIRST_ROWS)));
  const more = d3.select("#more-rows").on("click", () => update(state.rows + MORE_ROWS));

  function update(rows) {
    state.rows = rows;
    const words = filter.property("value").toLowerCase().split(/\s+/);
    const id = choice.property("value");
    const inCommunity = (page) => id === "" || (id === "0" ? !page.home : page.communities.includes(Number(id)));
    const hasWords = (page) => words.every((word) => `${page.title} ${page.name} ${shortAddress(page.name)}`.toLowerCase().includes(word));
    const order = state.descending ? d3.descending : d3.ascending;
    const matches = pages.filter((page) => inCommunity(page) && hasTag(page) && hasWords(page)).sort((a, b) => order(state.column.value(a), state.column.value(b)));
    headings.attr("aria-sort", (column) => (column !== state.column ? null : state.descending ? "descending" : "ascending"));
    const body = d3.select("#ranks tbody").text("");
    matches.slice(0, rows).forEach((page, place) => addRankingRow(body.append("tr"), page, place + 1, scoreColumns));
    d3.select("#row-count").text(matches.length === 0 ? `No ${noun} matches` : `${whole(Math.min(rows, matches.length))} of ${some(matches.length, noun)}`);
    more.property("hidden", rows >= matches.length);
  }
  update(FIRST_ROWS);
}
