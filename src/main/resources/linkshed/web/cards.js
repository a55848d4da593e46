// A card for each community.

const ON_A_CARD = 5;
const CARDS_AT_A_TIME = innerWidth < 700 ? 4 : 12;

function addCommunityHead(parent, community) {
  const eyebrow = parent.append("p").attr("class", "eyebrow");
  addDot(eyebrow, community.colour);
  eyebrow.append("span").text(`Community ${community.id}` + (community.inside ? ` · inside ${community.inside}` : ""));
  parent.append("h3").attr("dir", "auto").text(community.name);
  const cohesion = community.integrated_cohesion;
  const about = community.estimated.includes("integrated_cohesion") ? "≈ " : "";
  addFigures(parent.append("dl").attr("class", "measures"), [
    ...(community.sites ? [] : [[community.size === 1 ? noun : `${noun}s`, whole(community.size)]]),
    ...(community.sites ? [
      ["sites", whole(community.site_count - community.leaf_count)],
      ["only cited", whole(community.leaf_count)],
      community.link_share == null ? ["citations inside", whole(community.site_citations)] : ["by links", percent(community.link_share)],
    ] : [
      ["links inside", percent(1 - community.conductance)],
      ["cohesion", cohesion == null ? "–" : about + (cohesion >= 0.1 ? cohesion.toFixed(2) : decimal(cohesion))],
    ]),
  ]);
}

function addCommunityDetails(parent, community, addName) {
  addCommunityHead(parent, community);
  addCommunitySites(parent, community);
  const best = (key) => bestBy(key, community.members).filter((page) => page[key] > 0).slice(0, ON_A_CARD);
  addPageList(parent, "Best authorities", best("authority"), "authority", addName);
  addPageList(parent, "Best hubs", best("hub"), "hub", addName);
  if (best("authority").length + best("hub").length === 0) {
    addPageList(parent, "Some members", community.members.slice(0, ON_A_CARD), null, addName);
  }
  const seeds = community.seeds.map((name) => pageNamed.get(name)).filter(Boolean);
  const heading = community.seed_count > seeds.length ? `Grown from ${whole(community.seed_count)} seeds, among them` : "Grown from";
  addPageList(parent, heading, seeds, null, addName);
  const held = d3.sort(run.communities.filter((other) => other.inside === community.id), (other) => -other.size);
  if (held.length > 0) {
    parent.append("h4").text(held.length > 3 ? "Holds, among others" : "Holds");
    addCommunityChips(parent, held.slice(0, 3).map((other) => other.id));
  }
}

function communitiesNote() {
  const total = run.total_communities;
  if (run.stages.communities.method === "none") return "This run was told not to look for communities.";
  if (total === 0) return `No group of ${noun}s here links among itself enough for the ${run.stages.communities.method} method to call it a community.`;
  const reordered = leading.some((community, place) => community.id !== place + 1);
  return (groupedBySite ? "Sites that belong together, by their links and their words. A site that is only cited joins the community of its citers." : `Groups of ${noun}s that link closely among themselves, found from the links alone.`) +
    (reordered ? ` Of the ${whole(total)}, the most substantial come first, then the rest in rank order.` : "") +
    (communities.size < total ? ` The first ${whole(communities.size)} have cards; ${run.families.length > 0 ? "the overview leads to others, and " : ""}communities.tsv has all ${whole(total)}.` : "");
}

function showCards() {
  d3.select("#communities-note").text(communitiesNote());
  const more = d3.select("#more-cards");
  let shown = 0;
  function addCards() {
    for (const community of run.communities.slice(shown, (shown += CARDS_AT_A_TIME))) {
      const card = d3.select("#cards").append("article").attr("class", "card").datum(community).style("--colour", community.colour);
      addCommunityDetails(card, community, addPageLink);
      const footer = card.append("footer");
      footer.append("button").attr("class", "button").text("Show on the map").on("click", () => {
        select({ community, reveal: true });
        d3.select("#inspector .back").node().focus({ preventScroll: true });
      });
      footer.append("button").attr("class", "button").text(`List its ${noun}s`).on("click", () => listCommunity(community));
      addCommunityTagButton(footer, community);
    }
    more.property("hidden", shown >= communities.size).text(`Show more (${whole(communities.size - shown)} left)`);
  }
  more.on("click", addCards);
  addCards();
  selection.events.on("change.cards", () => d3.selectAll(".card").classed("selected", (community) => community === selection.community));

  const rejected = d3.select("#rejected").property("hidden", run.total_rejected === 0).property("open", run.total_communities === 0);
  rejected.select("summary").text(`${some(run.total_rejected, "seed")} gave no community` +
    (run.total_rejected > run.rejected_seeds.length ? `: the first ${run.rejected_seeds.length}` : ""));
  addFacts(rejected.select("table"), run.rejected_seeds.map((seed) => [seed.page, seed.reason]));
}
