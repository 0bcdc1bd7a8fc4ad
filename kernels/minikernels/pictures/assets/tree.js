// A tree that folds and zooms. Its boxes are copies of the still drawing's.

const ZOOM = 1.25;
const LEAST_SCALE = 0.05;
const MOST_SCALE = 4;
// Under a folded box hangs the count of what it holds.
const TAG = 12;
const LOWEST = 320;

class Tree {
  constructor(live, { boxes, sizes, scales, labels }) {
    Object.assign(this, { live, sizes, scales, touched: false });
    this.frame = new Frame(live, labels.title, () => this.fit());
    this.svg = live.parentElement.querySelector(".mk-still svg").cloneNode(true);
    this.svg.removeAttribute("style");
    this.svg.setAttribute("role", "group");
    this.edges = this.svg.querySelector("path") ?? svg("path", {});
    const elements = this.svg.querySelectorAll("g");
    const waiting = [];
    this.boxes = boxes.map(([count, half, fewestInBands, role], index) => {
      const parts = waiting.splice(waiting.length - count);
      const size = parts.reduce((sum, part) => sum + part.size, 1);
      waiting.push({ element: elements[index], parts, half, fewestInBands, role, size, folded: false });
      return waiting.at(-1);
    });
    [this.root] = waiting;
    const inOrder = (box, level) => [Object.assign(box, { level }), ...box.parts.flatMap((part) => inOrder(part, level + 1))];
    this.svg.replaceChildren(this.edges, ...inOrder(this.root, 0).map((box) => this.prepare(box)));

    this.view = pane("div", "view", labels.title);
    this.view.append(this.svg);
    // The notebook or the deck would take the keys that scroll.
    this.view.onkeydown = (event) => /^(Arrow|Page)/.test(event.key) && this.overflows(event.key) && event.stopPropagation();
    this.view.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.zoom(this.scale * ZOOM ** -Math.max(-1, Math.min(1, event.deltaY / 50)));
    }, { passive: false });
    const foldTo = (level) => () => this.change(() => { this.foldBelow(level); this.scale = this.fitting(false); });
    live.replaceChildren(
      make("div", "controls",
        button("", labels.smaller, () => this.zoom(this.scale / ZOOM), icon("M2 7h12v2H2z")),
        button("", labels.larger, () => this.zoom(this.scale * ZOOM), icon("M2 7h5V2h2v5h5v2H9v5H7V9H2z")),
        button("", labels.fit, () => this.zoom(this.fitting(true))),
        button("", labels.fold, foldTo(1)),
        button("", labels.unfold, foldTo(Infinity)),
        this.frame.fullScreenButton(labels.fullScreen),
        make("span", "hint", labels.hint)),
      this.view);
    this.place();
    this.zoomTo(scales[1]);
    this.frame.fit();
  }

  prepare(box) {
    const { element } = box;
    if (!box.parts.length) return element;
    const name = [...element.querySelectorAll("text")].map((text) => text.textContent).join(" ");
    for (const [key, value] of Object.entries({ role: "button", tabindex: 0, "aria-label": name })) element.setAttribute(key, value);
    const tag = svg("text", { class: "mk-tag", y: this.sizes.height + TAG - 1 });
    tag.textContent = `▾ ${box.size - 1}`;
    element.append(tag);
    element.onclick = () => this.toggle(box);
    element.onkeydown = (event) => {
      if (event.shiftKey || !["Enter", " "].includes(event.key)) return;
      event.preventDefault();
      this.toggle(box);
    };
    return element;
  }

  // Until it is touched, a tree is folded as little as lets it be read without scrolling.
  fit() {
    const { live, view, frame } = this;
    live.style.maxHeight = "";
    const room = Math.max(frame.room(), LOWEST);
    this.room = room - placeIn(live, view).top - (frame.full ? 16 : 0);
    Object.assign(live.style, { maxHeight: `${room}px`, height: frame.full ? "100%" : "" });
    if (!this.touched) {
      let level = Math.max(...this.boxes.map((box) => box.level));
      do this.foldBelow(level); while (level-- > 1 && this.height * this.scales[0] > this.room);
    }
    this.zoomTo(this.fitting(false));
  }

  // The scale at which all is in view; unless `whatever`, no smaller than can be read.
  fitting(whatever) {
    const [readable, usual] = this.scales;
    const largest = this.frame.full ? 2 : this.frame.slide ? Math.max(1.4, usual) : usual;
    const across = (this.view.offsetWidth - 18) / this.width;
    const whole = Math.min(largest, across, (this.room - 2) / this.height);
    if (whatever || whole >= readable) return whole;
    return Math.max(readable, Math.min(1, across));
  }

  overflows(key) {
    const { view } = this;
    return /Left|Right/.test(key) ? view.scrollWidth > view.clientWidth : view.scrollHeight > view.clientHeight;
  }

  foldBelow(level) {
    for (const box of this.boxes) box.folded = box.level >= level && box.parts.length > 0;
    this.place();
  }

  toggle(box) {
    this.change(() => {
      box.folded = !box.folded;
      // What opens, opens whole if it is small.
      const open = (each) => { each.folded = false; each.parts.forEach(open); };
      if (!box.folded && box.size <= 12) open(box);
      this.place();
    }, box.element);
  }

  // Make a change, and keep a box where it was on the screen, as far as scrolling can.
  change(action, anchor) {
    const { view } = this;
    const before = anchor && placeIn(view, anchor);
    this.touched = true;
    action();
    this.zoomTo(this.scale);
    if (!anchor) return;
    const after = placeIn(view, anchor);
    view.scrollBy(after.left - before.left, after.top - before.top);
  }

  zoom(scale) {
    const { view } = this;
    const middle = [view.scrollLeft + view.clientWidth / 2, view.scrollTop + view.clientHeight / 2].map((at) => at / this.scale);
    this.touched = true;
    this.zoomTo(scale);
    view.scrollTo(middle[0] * this.scale - view.clientWidth / 2, middle[1] * this.scale - view.clientHeight / 2);
  }

  zoomTo(scale) {
    this.scale = Math.max(LEAST_SCALE, Math.min(MOST_SCALE, scale));
    this.svg.setAttribute("width", Math.floor(this.width * this.scale));
    this.svg.setAttribute("height", Math.floor(this.height * this.scale));
  }

  place() {
    const { root, sizes } = this;
    const { row, height, role, margin } = sizes;
    arrange(root, sizes);
    const [left, right] = extent(root);
    this.width = Math.round(right - left) + 2 * margin;
    this.height = (root.outline.length - 1) * row + height + 2 * margin + TAG;
    this.svg.setAttribute("viewBox", `0 0 ${this.width} ${this.height}`);
    const shown = new Set();
    const edges = [];
    const put = (box, x, y) => {
      shown.add(box);
      box.element.setAttribute("transform", `translate(${Math.round(x)} ${y})`);
      if (box.parts.length) box.element.setAttribute("aria-expanded", !box.folded);
      for (const part of box.folded ? [] : box.parts) {
        const [partX, partY] = [x + part.across, y + part.rows * row];
        const top = partY - role * part.role;
        edges.push(`M${x} ${y + height}`, box.banded ? `V${partY - role - 4}H${partX}V${top}` : `L${partX} ${top}`);
        put(part, partX, partY);
      }
    };
    put(root, margin - left, margin);
    for (const box of this.boxes) box.element.style.display = shown.has(box) ? "" : "none";
    this.edges.setAttribute("d", edges.join(""));
  }
}

start("tree", (live, data) => new Tree(live, data));
