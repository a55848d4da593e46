// Writes names on the map, most important first, each in the first place where it covers no other.

class Labels {
  constructor(context, width, height, theme) {
    Object.assign(this, { context, width, height, theme });
    const zoomButtons = { x: 0, y: height - 54, width: groupedBySite ? 330 : 146, height: 54 };
    this.taken = [zoomButtons];
  }

  /** Keeps later labels off a dot. */
  avoid(x, y, r) {
    this.taken.push({ x: x - 0.8 * r, y: y - 0.8 * r, width: 1.6 * r, height: 1.6 * r, dot: true });
  }

  /** A community's name on a tag in its colour, above or below its region. */
  community(community, [left, right], [top, bottom]) {
    const { context, theme } = this;
    if (right < 0 || left > this.width || bottom < 0 || top > this.height) return;
    const small = this.width < 560 || leading.length > 6;
    const crowded = this.width < 560 && leading.length > 4;
    // A label that is a list of words loses whole words.
    const text = clip(community.name, crowded ? 18 : small ? 32 : 40).replace(/,[^,]*…$/, "");
    context.font = `600 ${small ? 12 : 14}px ${theme.sans}`;
    const [width, height] = [context.measureText(text).width + 20, small ? 21 : 25];
    const x = Math.max(4, Math.min(this.width - width - 4, (left + right - width) / 2));
    const [above, below] = [top - height - 4, bottom + 4];
    const sides = top + bottom < 1.1 * this.height ? [above, below] : [below, above];
    const places = [...sides, (top + bottom - height) / 2].map((y) => [x, Math.max(4, Math.min(this.height - height - 4, y))]);
    const box = this.claim(places, width, height);
    if (!box) return;
    context.beginPath();
    context.roundRect(box.x, box.y, width, height, height / 2);
    const { l, a, b } = d3.lab(selection.tag ? "#67635a" : community.colour);
    context.fillStyle = d3.lab(Math.min(46, l), a, b);
    context.fill();
    context.fillStyle = "#fff";
    context.fillText(text, box.x + 10, box.y + height / 2 + 1);
    return box;
  }

  /** A page's name beside its dot. Tells whether there was room. */
  page(page, x, y, r, strong) {
    const { context, theme } = this;
    // A site's name after the title is dropped rather than cut.
    const text = clip(page.label, this.width < 560 ? 22 : 30).replace(/(.{10}) [-–|]( .*)?…$/, "$1");
    context.font = `${strong ? 700 : 400} ${this.width < 560 ? 11 : 12}px ${theme.sans}`;
    const [width, height] = [context.measureText(text).width + 6, 17];
    if (this.taken.some((box) => !box.dot && x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height)) return false;
    const box = this.claim(
      [[x + r, y - height / 2], [x - r - width, y - height / 2], [x - width / 2, y - r - height], [x - width / 2, y + r]],
      width, height) ?? (groupedBySite && this.claim([[x - width / 2, y - height / 2], [x - width / 2, y + r]], width, height, true));
    if (!box) return false;
    this.avoid(x, y, r);
    context.beginPath();
    context.roundRect(box.x, box.y + 1, width, height - 2, 4);
    Object.assign(context, { fillStyle: theme.panel, globalAlpha: 0.82 });
    context.fill();
    Object.assign(context, { fillStyle: theme.ink, globalAlpha: 1 });
    context.fillText(text, box.x + 3, box.y + height / 2 + 1);
    return true;
  }

  /** A site's name matters more than a clear view of the dots around it, so it may cover those. */
  claim(places, width, height, overDots = false) {
    const free = ([x, y]) =>
      x >= 0 && y >= 0 && x + width <= this.width && y + height <= this.height &&
      this.taken.every((box) => (overDots && box.dot) || x >= box.x + box.width || box.x >= x + width || y >= box.y + box.height || box.y >= y + height);
    const place = places.find(free);
    if (!place) return null;
    const box = { x: place[0], y: place[1], width, height };
    this.taken.push(box);
    return box;
  }
}
