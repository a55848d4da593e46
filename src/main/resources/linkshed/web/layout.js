// Places the pages. d3's forces draw from a fixed sequence, so a report always looks the same.

/** The space around a dot. A site that is shown from the start needs it for its name. */
const room = (dot) => (groupedBySite && !dot.folded ? 22 : 4);
const degree = (page) => page.cites.length + page.citedBy.length;

/** Packs discs from a random start, and tells how large they could be drawn in a frame of this shape. */
function packDiscs(sizes, ties, aspect, random) {
  const reach = Math.hypot(...sizes.map(({ r }) => r));
  const discs = sizes.map((disc) => ({ ...disc, x: (random() - 0.5) * reach * aspect, y: (random() - 0.5) * reach }));
  const most = d3.max(ties, (tie) => tie.count);
  d3.forceSimulation(discs)
    .force("ties", d3.forceLink(structuredClone(ties)).id((disc) => disc.id)
      .distance((tie) => tie.source.r + tie.target.r).strength((tie) => (0.1 * tie.count) / most))
    .force("apart", d3.forceCollide((disc) => disc.r + 14).iterations(3))
    .force("x", d3.forceX().strength(0.06 / aspect ** 1.3))
    .force("y", d3.forceY().strength(0.06 * aspect ** 1.3))
    .stop()
    .tick(200);
  const span = (axis) => d3.max(discs, (disc) => disc[axis] + disc.r) - d3.min(discs, (disc) => disc[axis] - disc.r);
  return { discs, across: aspect / span("x"), down: 1 / span("y") };
}

/** Gives each community a disc, near those that it shares most links with. */
function placeCommunities(aspect, random) {
  const sizes = d3
    .groups(dots.filter((page) => page.home || groupedBySite), (page) => page.home)
    .map(([id, members]) => ({ id, r: (groupedBySite ? 1.35 : 1.6) * Math.sqrt(d3.sum(members, (page) => (page.r + room(page)) ** 2)) }));
  const ties = d3
    .flatRollup(
      edges.filter(({ source, target }) => source.home && target.home && source.home !== target.home),
      (group) => group.length,
      (link) => Math.min(link.source.home, link.target.home),
      (link) => Math.max(link.source.home, link.target.home))
    .map(([source, target, count]) => ({ source, target, count }));
  if (sizes.length === 0) return new Map();
  const tries = d3.range(Math.min(12, 150 / sizes.length)).map(() => packDiscs(sizes, ties, aspect, random));
  const { discs, across, down } = d3.greatest(tries, (packing) => Math.min(packing.across, packing.down));
  // Room that is left over in one direction goes between the discs, where the names need it.
  const [axis, spare] = across > down ? ["x", across / down] : ["y", down / across];
  discs.forEach((disc) => (disc[axis] *= Math.min(1.6, spare)));
  return new Map(discs.map((disc) => [disc.id, disc]));
}

/** Sets each page's radius, and gives the stopped simulation that will set its x and y. */
function layOut(aspect) {
  const best = dots[0]?.authority || 1;
  const share = (page) => Math.sqrt((page.authority ?? 0) / best);
  // Where all dots score alike, full-size dots would hide the links.
  const growth = Math.min(23, 9 + Math.sqrt(dots.length) / 3, 2.6 / d3.mean(dots, share));
  dots.forEach((page) => (page.r = (groupedBySite && !page.folded ? 6 : 2.6) + (groupedBySite ? 18 : growth) * share(page)));
  const random = d3.randomLcg(0.5);
  const discs = placeCommunities(aspect, random);
  const centre = { x: 0, y: 0, r: 16 * Math.sqrt(dots.length) };
  const discOf = (page) => discs.get(page.home) ?? centre;
  for (const page of dots) {
    const [angle, reach] = [2 * Math.PI * random(), Math.sqrt(random()) * discOf(page).r];
    page.x = discOf(page).x + reach * Math.cos(angle);
    page.y = discOf(page).y + reach * Math.sin(angle);
  }
  const pull = ({ source, target }) => {
    const kin = source.home === target.home ? 0.5 : groupedBySite ? 0.005 : source.home && target.home ? 0.03 : 0.12;
    return kin / Math.min(degree(source), degree(target));
  };
  const gravity = (page) => (page.folded ? 0.1 : page.home ? 0.16 : discs.size > 0 ? 0.07 : 0.12);
  const stretch = (page) => (page.home && discs.size > 1 ? 1 : aspect ** 0.6);
  const collide = d3.forceCollide((page) => page.r + room(page) - 1.5);
  // Dots may pass through one another at first, or tangles would never come undone.
  const apart = Object.assign((alpha) => alpha < 0.15 && collide(alpha), { initialize: collide.initialize });
  return d3
    .forceSimulation(dots)
    .alphaDecay(dots.length > 600 ? 0.03 : 0.015)
    .alphaMin(0.005)
    .velocityDecay(0.3)
    .force("links", d3.forceLink(edges).distance((link) => link.source.r + link.target.r + 26).strength(pull))
    .force("charge", d3.forceManyBody().strength((page) => -22 - 3 * page.r).theta(1.1).distanceMax(160 + 12 * Math.sqrt(dots.length)))
    .force("apart", apart)
    .force("x", d3.forceX((page) => discOf(page).x).strength((page) => gravity(page) / stretch(page)))
    .force("y", d3.forceY((page) => discOf(page).y).strength((page) => gravity(page) * stretch(page)))
    .stop();
}

/** The convex outline of a community's pages, less the few that have strayed far. */
function outline(members) {
  const [x, y] = [d3.median(members, (page) => page.x), d3.median(members, (page) => page.y)];
  const distance = (page) => Math.hypot(page.x - x, page.y - y);
  const reach = 2.4 * d3.median(members, distance) + 20;
  const points = members.filter((page) => distance(page) <= reach).flatMap((page) =>
    d3.range(8).map((i) => [
      page.x + page.r * Math.cos((i * Math.PI) / 4),
      page.y + page.r * Math.sin((i * Math.PI) / 4),
    ]));
  return d3.polygonHull(points);
}
