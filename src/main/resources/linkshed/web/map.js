// The map's movement: the layout as it settles, zoom, pointer and keys.

function showMap() {
  const frame = d3.select("#map");
  const canvas = frame.select("canvas");
  const painter = new Painter(canvas.node());
  const zoom = d3.zoom().clickDistance(4);
  const measure = () => painter.resize(frame.node().clientWidth, frame.node().clientHeight);
  measure();
  const simulation = layOut(painter.width / painter.height || 1);
  const settled = () => simulation.alpha() < simulation.alphaMin();

  /** The view that shows some pages, with room for the communities' names. */
  function viewOf(shown, closest) {
    const [left, right] = [d3.min(shown, (page) => page.x - page.r), d3.max(shown, (page) => page.x + page.r)];
    const [top, bottom] = [d3.min(shown, (page) => page.y - page.r), d3.max(shown, (page) => page.y + page.r)];
    const k = Math.max(0.01, Math.min(closest, (painter.width - Math.min(90, painter.width / 10)) / (right - left), (painter.height - 92) / (bottom - top)));
    return d3.zoomIdentity.translate(painter.width / 2, painter.height / 2).scale(k).translate(-(left + right) / 2, -(top + bottom) / 2);
  }
  const wholeView = () => viewOf(dots.filter((dot) => !dot.folded || selection.unfolded), 2.6);
  const glide = () => canvas.transition().duration(calm ? 0 : 450);

  function fit() {
    const view = wholeView();
    painter.fitted = view.k;
    zoom.scaleExtent([view.k / 2, view.k * 40]);
    canvas.interrupt().call(zoom.transform, view);
  }

  zoom
    // A plain wheel or one finger scrolls the document, which the map would otherwise trap.
    .filter((event) => (event.type === "wheel" ? event.ctrlKey || event.metaKey : event.touches ? event.touches.length > 1 : !event.button))
    .wheelDelta((event) => Math.max(-0.5, Math.min(0.5, -event.deltaY * (event.deltaMode ? 0.15 : 0.02))))
    .on("zoom", ({ transform }) => {
      painter.view = transform;
      hideTip();
      painter.paint(!settled() || edges.length > 5000);
    })
    .on("end", () => settled() && edges.length > 5000 && painter.paint(false));
  canvas.call(zoom);

  function advance() {
    const deadline = performance.now() + 60;
    while (!settled() && performance.now() < deadline) simulation.tick();
    if (settled()) painter.settle();
    if (settled() || !calm) fit();
    if (!settled()) return setTimeout(advance);
    frame.attr("aria-busy", "false");
    if (selection.page || selection.community) approachSelection();
  }
  setTimeout(advance);

  function approachSelection() {
    const page = dotOf(selection.page);
    const shown = page ? [page, ...page.cites, ...page.citedBy].filter(isShown) : selection.community && dotsIn(selection.community);
    glide().call(zoom.transform, shown?.length ? viewOf(shown, 3 * painter.fitted) : wholeView());
  }

  new ResizeObserver(() => {
    if (frame.node().clientWidth === painter.width && frame.node().clientHeight === painter.height) return;
    measure();
    fit();
  }).observe(frame.node());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => painter.paint(!settled()));

  selection.events.on("change.map", (reveal) => {
    painter.paint(!settled());
    if (!reveal) return;
    if (settled()) approachSelection();
    // On a narrow screen the details lie below the map, and need the room.
    frame.node().scrollIntoView({ block: matchMedia("(max-width: 860px)").matches ? "start" : "nearest" });
  });

  const scale = (factor) => () => glide().call(zoom.scaleBy, factor);
  const pan = (x, y) => () => canvas.call(zoom.translateBy, (60 * x) / painter.view.k, (60 * y) / painter.view.k);
  const step = (by) => () => {
    const place = selection.page ? pages.indexOf(selection.page.best ?? selection.page) + by : Math.min(by, 0);
    select({ page: pages.at(place % pages.length), reveal: true });
  };
  const showAll = () => glide().call(zoom.transform, wholeView());
  d3.select("#zoom-in").on("click", scale(1.7));
  d3.select("#zoom-out").on("click", scale(1 / 1.7));
  d3.select("#zoom-fit").on("click", showAll);
  listenToKeys(canvas, {
    "+": scale(1.7), "=": scale(1.7), "-": scale(1 / 1.7), 0: showAll, n: step(1), p: step(-1),
    arrowleft: pan(1, 0), arrowright: pan(-1, 0), arrowup: pan(0, 1), arrowdown: pan(0, -1),
    escape: () => select({ reveal: true }),
  });
  listenToPointer(canvas, painter);
  d3.select("#unfold").property("hidden", !dots.some((dot) => dot.folded)).select("input").on("change", (event) => {
    selection.unfolded = event.target.checked;
    fit();
  });
}

function listenToKeys(canvas, actions) {
  canvas.on("keydown", (event) => {
    const action = actions[event.key.toLowerCase()];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}

function listenToPointer(canvas, painter) {
  canvas
    .on("click", (event) => select(painter.find(d3.pointer(event), event.pointerType === "touch" ? 16 : 6)))
    .on("pointerleave", hideTip)
    .on("pointermove", (event) => {
      if (event.pointerType === "touch" || event.buttons) return;
      const { page, community } = painter.find(d3.pointer(event), 6);
      canvas.classed("pointing", Boolean(page || community));
      if (page) showTip(page, painter);
      else hideTip();
    });
}

function hideTip() {
  d3.select("#tip").property("hidden", true);
}

function showTip(page, painter) {
  const tip = d3.select("#tip").property("hidden", false).text("");
  tip.append("strong").attr("dir", "auto").text(clip(page.label, 90));
  if (page.title && !groupedBySite) tip.append("span").attr("class", "clipped").text(shortAddress(page.name));
  const scores = page.authority == null ? "outside the base set" : `authority ${decimal(page.authority)}${groupedBySite ? "" : ` · hub ${decimal(page.hub)}`}`;
  tip.append("span").attr("class", "clipped").text(scores);
  const [x, y, r] = painter.spot(page);
  const { offsetWidth: width, offsetHeight: height } = tip.node();
  tip.style("left", `${Math.max(4, Math.min(painter.width - width - 4, x - width / 2))}px`);
  tip.style("top", `${y - r - height - 8 > 0 ? y - r - height - 8 : y + r + 8}px`);
}
