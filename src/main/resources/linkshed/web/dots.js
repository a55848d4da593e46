// What the map draws: sites where the communities are groups of sites, and otherwise pages.

/** A leaf among so many of the best sites is drawn from the start. */
const LEADING_LEAVES = 15;

/** A site's dot has all the facts of its best page, where the report has that page. */
function siteDot(site, community) {
  const { leaf } = site;
  const best = pageNamed.get(site.page);
  const dot = Object.create(best ?? { name: site.page, colour: community?.colour ?? "#a9a69e", tags: [], communities: community ? [community.id] : [] });
  const folded = site.place > LEADING_LEAVES && (leaf || !community);
  return Object.assign(dot, { best, leaf, folded, label: site.site, authority: site.authority, home: community?.id ?? 0, reasons: site.reasons, targets: site.cites, cites: [], citedBy: [] });
}

const dotsOf = (listed, community) => (listed.sites ?? []).map((site) => siteDot(site, community));
const dots = !groupedBySite ? pages : bestBy("authority", [
  ...leading.flatMap((community) => dotsOf(community, community)),
  ...dotsOf(run.ungrouped, null).filter((dot) => !dot.folded),
]);
const dotNamed = new Map(dots.map((dot) => [dot.label, dot]));
const edges = !groupedBySite ? links : dots.flatMap((source) =>
  source.targets.map((name) => dotNamed.get(name)).filter(Boolean).map((target) => {
    source.cites.push(target);
    target.citedBy.push(source);
    return { source, target };
  }));

/** The dot that shows a page, if any does. */
const dotOf = (page) => (page && groupedBySite && !page.targets ? dotNamed.get(page.site) : page);
const dotsIn = (group) => (!groupedBySite ? group.members : group.id ? dots.filter((dot) => dot.home === group.id) : group.members.map(dotOf).filter(Boolean));

/** Leaves stay folded away until their community, or they themselves, are asked for. */
const isShown = (dot) => !dot.folded || selection.unfolded || selection.community?.id === dot.home || dotOf(selection.page) === dot;
