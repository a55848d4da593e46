// Paints the map on a canvas, which stays quick with thousands of pages where SVG would not.

class Painter {
  constructor(canvas) {
    this.canvas = canvas;
    this.context = canvas.getContext("2d");
    this.view = d3.zoomIdentity;
    /** The scale at which the whole map fits. */
    this.fitted = 1;
    this.regions = [];
    this.tags = [];
    this.linksByColour = d3.group(edges, ({ source, target }) => (source.home && source.home === target.home ? source.colour : null));
    // Each leading community's best page is named first. After those, a weaker community's pages get a lift.
    const firsts = new Map(leading.map(({ id }) => [id, dots.find((page) => page.home === id && !page.leaf)]));
    const claim = (page) => (page.authority ? page.authority / (firsts.get(page.home) ?? dots[0]).authority ** 0.8 : 0);
    // So is the most linked-to page outside them, often a portal that they all cite.
    const stray = d3.greatest(dots.filter((page) => !page.home), (page) => page.citedBy.length);
    this.labelOrder = d3.sort(dots, (page) => page !== firsts.get(page.home) && page !== stray, (page) => -claim(page));
  }

  resize(width, height) {
    const density = devicePixelRatio;
    Object.assign(this, { width, height });
    Object.assign(this.canvas, { width: Math.round(width * density), height: Math.round(height * density) });
    Object.assign(this.context, { lineJoin: "round", textBaseline: "middle" }).scale(density, density);
  }

  /** Outlines the leading communities, once the pages have their places. */
  settle() {
    const byHome = d3.group(dots.filter((dot) => !dot.folded), (page) => page.home);
    this.regions = leading.filter(({ id }) => byHome.has(id)).map((community) => ({ community, hull: outline(byHome.get(community.id)) }));
  }

  /** A page's centre and radius on the screen. Dots grow more slowly than the map, and so part. */
  spot(page) {
    const { k } = this.view;
    return [...this.view.apply([page.x, page.y]), Math.max(1.6, page.r * Math.min(k, Math.sqrt(k * this.fitted)))];
  }

  /** Draws everything; a sketch leaves out links and names, to keep up with movement. */
  paint(sketch) {
    const style = getComputedStyle(this.canvas);
    this.theme = Object.fromEntries(["ink", "soft", "panel", "sans"].map((name) => [name, style.getPropertyValue(`--${name}`)]));
    const page = dotOf(selection.page);
    const group = selection.community ?? selection.kind;
    const lit = page ? new Set([page, ...page.citedBy, ...page.cites]) : group ? new Set(dotsIn(group)) : null;
    this.context.clearRect(0, 0, this.width, this.height);
    this.paintRegions(lit);
    if (!sketch) this.paintLinks(lit);
    this.paintPages(lit);
    this.context.globalAlpha = 1;
    if (!sketch) this.paintLabels(lit);
  }

  paintRegions(lit) {
    const { context } = this;
    for (const { community, hull } of this.regions) {
      const points = hull.map((point) => this.view.apply(point));
      const [x, y] = d3.polygonCentroid(points);
      const padded = points.map(([px, py]) => {
        const grow = 1 + 11 / (Math.hypot(px - x, py - y) || 1);
        return [x + (px - x) * grow, y + (py - y) * grow];
      });
      context.beginPath();
      d3.line().curve(d3.curveBasisClosed).context(context)(padded);
      context.globalAlpha = lit && community !== selection.community ? 0.03 : 0.09;
      context.fillStyle = selection.tag ? "#808080" : community.colour;
      context.fill();
    }
  }

  paintLinks(lit) {
    const [page, community] = [dotOf(selection.page), selection.community];
    const ink = (count) => Math.max(0.05, Math.min(0.6, (11 * (this.view.k / this.fitted) ** 0.4) / Math.sqrt(count + 1)));
    for (const [colour, group] of this.linksByColour) {
      this.stroke(group, (!selection.tag && colour) || "#808080", ink(edges.length) * (selection.tag ? 0.35 : colour ? 1 : groupedBySite ? 0.2 : 0.6) * (lit ? 0.2 : 1), 0.8);
    }
    if (page) {
      this.stroke(page.cites.map((target) => ({ source: page, target })), this.theme.soft, 0.6, 1, [3, 3]);
      this.stroke(page.citedBy.map((source) => ({ source, target: page })), page.home ? page.colour : this.theme.soft, 0.65, 1);
    } else if (community) {
      const inner = edges.filter(({ source, target }) => lit.has(source) && lit.has(target));
      this.stroke(inner, community.colour, ink(inner.length) * 0.8, 0.8);
    }
  }

  stroke(group, strokeStyle, globalAlpha, lineWidth, dashes = []) {
    const { context, view } = this;
    Object.assign(context, { strokeStyle, globalAlpha, lineWidth }).setLineDash(dashes);
    // One path of many crossing lines is slow to fill, and would not darken where they gather.
    for (const { source, target } of group.filter((edge) => isShown(edge.source) && isShown(edge.target))) {
      context.beginPath();
      context.moveTo(view.applyX(source.x), view.applyY(source.y));
      context.lineTo(view.applyX(target.x), view.applyY(target.y));
      context.stroke();
    }
    context.setLineDash([]);
  }

  paintPages(lit) {
    const { context } = this;
    for (const page of d3.reverse(dots.filter(isShown))) {
      const [x, y, r] = this.spot(page);
      const shown = !lit || lit.has(page);
      const chosen = page === dotOf(selection.page);
      context.beginPath();
      context.arc(x, y, r, 0, 2 * Math.PI);
      context.globalAlpha = !shown ? 0.2 : page.leaf ? 0.5 : 1;
      context.fillStyle = (shown && !selection.tag && selection.community?.colour) || page.colour;
      context.strokeStyle = chosen ? this.theme.ink : this.theme.panel;
      context.lineWidth = chosen ? 2.5 : Math.min(1.2, r / 4);
      context.fill();
      context.stroke();
    }
  }

  paintLabels(lit) {
    const labels = new Labels(this.context, this.width, this.height, this.theme);
    const chosen = dotOf(selection.page);
    if (chosen) labels.page(chosen, ...this.spot(chosen), true);
    const candidates = (lit ? dots.filter((page) => lit.has(page)) : this.labelOrder)
      .filter(isShown)
      .map((page) => [page, ...this.spot(page)])
      .filter(([, x, y]) => x > 0 && y > 0 && x < this.width && y < this.height);
    const wanted = (this.width * this.height * Math.min(2.5, Math.sqrt(this.view.k / this.fitted))) / (groupedBySite ? 7000 : candidates.length > 40 ? 40000 : 9000);
    candidates.slice(0, groupedBySite && candidates.length < 100 ? 100 : Math.min(10, wanted)).forEach(([, x, y, r]) => labels.avoid(x, y, r));
    this.tags = (lit ? [] : this.regions).map(({ community, hull }) => {
      const extent = (axis) => d3.extent(hull, (point) => this.view.apply(point)[axis]).map((end, i) => end + (i ? 8 : -8));
      return { community, box: labels.community(community, extent(0), extent(1)) };
    });
    let placed = 0;
    for (const [page, x, y, r] of candidates.slice(0, 2 * wanted)) {
      if (placed < wanted && page !== chosen && labels.page(page, x, y, r + 1, false)) placed++;
    }
  }

  /** The page, or the community's tag, at a point on the screen. */
  find([x, y], slack) {
    const tag = this.tags.find(({ box }) => box && x >= box.x && y >= box.y && x <= box.x + box.width && y <= box.y + box.height);
    if (tag) return { community: tag.community };
    const gap = (page) => {
      const [px, py, r] = this.spot(page);
      return Math.hypot(px - x, py - y) - r;
    };
    const page = d3.least(dots.filter(isShown), gap);
    return page && gap(page) <= slack ? { page } : {};
  }
}
