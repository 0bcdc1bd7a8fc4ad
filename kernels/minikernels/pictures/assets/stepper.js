// The stepper: its controls, and the panes that follow them.

const ICONS = {
  first: "M2 2h2v12H2zM14 2v12L5 8z",
  back: "M12 2v12L3 8z",
  forward: "M4 2v12l9-6z",
  last: "M12 2h2v12h-2zM2 2v12l9-6z",
};
// Page Up and Page Down are what a presenter's remote control sends.
const KEYS = { ArrowLeft: -1, ArrowUp: -1, PageUp: -1, ArrowRight: 1, ArrowDown: 1, PageDown: 1, Home: -Infinity, End: Infinity };

class Stepper {
  constructor(live, trace) {
    this.trace = trace;
    this.last = trace.steps.length - 1;
    const { labels } = trace;
    const section = (title, pane) => make("div", "section", make("div", "heading", title), pane);
    this.caption = make("div", "caption");
    this.caption.setAttribute("aria-live", "polite");
    this.listing = make("div", "listing scroll");
    this.output = make("pre", "output scroll");
    this.context = make("pre", "context");
    this.scopes = make("div", "scroll");
    this.panes = make("div", "panes",
      make("div", "", section(labels.program, this.listing), trace.output.length && section(labels.output, this.output)),
      make("div", "", trace.steps[0].context && section(labels.context, this.context), section(labels.scopes, this.scopes)));
    live.replaceChildren(this.controls(), this.caption, this.panes, trace.notice && make("p", "notice", ...spoken(trace.notice)));
    Object.assign(live, { hidden: false, tabIndex: 0, role: "group", ariaLabel: labels.stepper });
    live.addEventListener("keydown", (event) => this.press(event));
    this.show(0);
    new ResizeObserver(() => drawArrows(this.diagram.element, this.diagram.arrows)).observe(this.scopes);
  }

  controls() {
    const { labels } = this.trace;
    this.buttons = Object.entries({ first: -Infinity, back: -1, forward: 1, last: Infinity }).map(([name, move]) => {
      const icon = svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" });
      icon.append(svg("path", { d: ICONS[name] }));
      const button = make("button", name, move === 1 && labels[name], icon, move === -1 && labels[name]);
      Object.assign(button, { type: "button", title: labels[name], onclick: () => this.show(this.position + move) });
      return { button, move };
    });
    this.slider = Object.assign(make("input", ""), { type: "range", min: 0, max: this.last, ariaLabel: labels.step });
    this.slider.oninput = () => this.show(Number(this.slider.value));
    this.counter = make("span", "counter");
    this.counter.style.minWidth = `${spoken(labels.position, this.last, this.last)[0].length}ch`;
    return make("div", "controls", ...this.buttons.map(({ button }) => button), this.slider, this.counter);
  }

  press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const move = KEYS[event.key];
    const clicks = event.target.tagName === "BUTTON" && !event.shiftKey && ["Enter", " "].includes(event.key);
    // The notebook would take these keys too, and move to another cell.
    if (move || clicks) event.stopPropagation();
    if (!move) return;
    event.preventDefault();
    const { steps } = this.trace;
    let next = this.position + move;
    if (event.shiftKey) while (this.calls(steps[next]) > this.calls(steps[this.position])) next += move;
    this.show(next);
  }

  calls(step) {
    return step ? chain(this.trace, step.scope, "caller").filter((scope) => this.trace.scopes[scope].kind === "call").length : 0;
  }

  show(wanted) {
    const { trace } = this;
    const position = this.position = Math.max(0, Math.min(this.last, wanted));
    const step = trace.steps[position];
    // The panes never shrink, so that what is below them does not jump at every step.
    this.panes.style.minHeight = position ? `${this.panes.offsetHeight}px` : "";
    this.panes.parentElement.dataset.kind = step.kind;
    this.slider.value = position;
    this.slider.style.setProperty("--done", `${100 * position / this.last}%`);
    this.counter.replaceChildren(...spoken(trace.labels.position, position, this.last));
    for (const { button, move } of this.buttons) button.ariaDisabled = position === (move < 0 ? 0 : this.last);

    const note = { start: trace.labels.keys, error: trace.explanation }[step.kind] ?? step.note;
    this.caption.replaceChildren(
      step.code ? make("samp", "what", step.code) : make("div", "what", ...spoken(step.note)),
      make("div", "note", ...(step.code || note !== step.note ? spoken(note) : [])));

    this.listing.replaceChildren(...drawListing(trace, step));
    reveal(this.listing, this.listing.querySelector(".mk-now"));

    const before = position ? trace.steps[position - 1].printed : 0;
    const printed = (from, to) => trace.output.slice(from, to).join("");
    const fresh = printed(before, position === this.last ? undefined : step.printed);
    this.output.replaceChildren(printed(0, before), make("span", "fresh", fresh));
    this.output.scrollTop = this.output.scrollHeight;

    this.context.textContent = step.context;
    this.diagram = new Diagram(trace, position).draw();
    this.scopes.replaceChildren(this.diagram.element);
    drawArrows(this.diagram.element, this.diagram.arrows);
    reveal(this.scopes, this.diagram.focus);
  }
}

// Some front ends run a script away from its output; then, any stepper not yet started is ours.
const own = document.currentScript?.closest(".mk-stepper");
for (const root of own ? [own] : document.querySelectorAll(".mk-stepper")) {
  const live = root.querySelector(".mk-live");
  const data = root.querySelector('script[type="application/json"]');
  if (data && (own || live.hidden)) {
    new Stepper(live, unpack(JSON.parse(data.textContent)));
    root.querySelector(".mk-still")?.remove();
  }
}
