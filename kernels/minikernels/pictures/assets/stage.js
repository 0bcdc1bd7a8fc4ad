// One trace at one step: its caption, program, output and scopes, each in view within its pane.

// In `em`. A narrower stage has its panes one above another.
const NARROW = 38;

class Stage {
  constructor(trace, goToLine) {
    const { labels } = trace;
    this.trace = trace;
    this.last = trace.steps.length - 1;
    this.position = 0;
    this.printed = 0;
    this.whole = false;

    this.caption = make("div", "caption");
    this.caption.setAttribute("aria-live", "polite");
    this.count = make("span", "count");
    this.listing = new Listing(trace, (line) => goToLine(this, line));
    this.output = pane("pre", "output", labels.output);
    this.output.style.setProperty("--lines", trace.output.join("").trimEnd().split("\n").length);
    this.context = pane("pre", "context", labels.context);
    this.scopes = pane("div", "scopes", labels.scopes);
    this.collections = pane("div", "collections", labels.collections);
    this.diagram = make("div", "diagram", this.scopes, this.collections);
    this.showAll = button("all", labels.showAll, () => this.open(!this.whole));
    const section = (name, body, extra) => make("div", `section ${name}-section`, make("div", "heading", labels[name], extra), body);
    this.element = make("div", "stage",
      trace.title && make("div", "stage-title", make("samp", "", trace.title), this.count),
      this.caption,
      make("div", "panes",
        make("div", "", section("program", this.listing.element), trace.output.length && section("output", this.output)),
        make("div", "", trace.steps[0].context && section("context", this.context), section("scopes", this.diagram, this.showAll))));

    this.scopes.onclick = ({ target }) => target.matches(".mk-opens") && this.open(true, target.dataset.scope);
    this.scopes.onscroll = this.collections.onscroll = () => drawArrows(this.diagram, this.arrows);
  }

  // Ask for the height of the tallest diagram, so that nothing moves from step to step.
  measure() {
    const { element, diagram, trace } = this;
    element.classList.toggle("mk-narrow", element.offsetWidth < NARROW * parseFloat(getComputedStyle(element).fontSize));
    const scrolled = this.scopes.scrollTop;
    this.listing.show(trace.steps[0]);
    diagram.style.flex = "0 0 0";
    const heights = [fullestStep(trace), this.last].map((position) => {
      this.put(new Diagram(trace, position).draw(DENSITIES[0]));
      return Math.max(this.scopes.scrollHeight, this.collections.scrollHeight);
    });
    diagram.style.flex = "";
    element.style.setProperty("--fullest", `${Math.min(Math.max(...heights) + 8, 900)}px`);
    this.scopes.scrollTop = scrolled;
  }

  show(position) {
    const { trace } = this;
    const step = trace.steps[position];
    if (position !== this.position) this.printed = trace.steps[Math.min(this.position, position - 1)]?.printed ?? 0;
    this.position = position;
    this.element.dataset.kind = step.kind;
    this.count.replaceChildren(...spoken(trace.labels.position, position, this.last));

    const note = { start: trace.labels.keys, error: trace.explanation }[step.kind] ?? step.note;
    this.caption.replaceChildren(
      step.code ? make("samp", "what", step.code) : make("div", "what", ...spoken(step.note)),
      make("div", "note", ...(step.code || note !== step.note ? spoken(note) : [])));
    this.context.textContent = step.context;

    const printed = (from, to) => trace.output.slice(from, to).join("");
    const fresh = printed(this.printed, position === this.last ? undefined : step.printed);
    this.output.replaceChildren(printed(0, this.printed), make("span", "fresh", fresh));
    this.output.scrollTop = this.output.scrollHeight;

    this.listing.show(step);
    this.drawDiagram();
  }

  // Draw the scopes as roomily as lets them be seen.
  drawDiagram() {
    const { scopes, collections } = this;
    const diagram = new Diagram(this.trace, this.position);
    for (const density of this.whole ? [WHOLE] : DENSITIES) {
      const drawn = diagram.draw(density);
      this.put(drawn);
      const seen = reveal(scopes, drawn.needed);
      this.showAll.hidden = density === DENSITIES[0] && !scopes.querySelector(".mk-opens");
      if (scopes.scrollHeight <= scopes.clientHeight || (density.scrolls && seen)) break;
    }
    this.showAll.setAttribute("aria-pressed", this.whole);
    reveal(collections, [collections.querySelector(".mk-changed"), collections.querySelector(".mk-active")]);
    drawArrows(this.diagram, this.arrows);
  }

  put({ scopes, collections, arrows }) {
    this.scopes.replaceChildren(...scopes);
    this.collections.replaceChildren(...collections);
    this.collections.hidden = !collections.length;
    this.arrows = arrows;
  }

  // Draw every scope in full from now on, and go to one of them; or go back to fitting them in.
  open(whole, scope) {
    this.whole = whole;
    this.drawDiagram();
    reveal(this.scopes, [this.scopes.querySelector(`[data-scope="${scope}"]`)]);
    if (!this.element.contains(document.activeElement) || this.showAll.hidden) this.element.closest(".mk-live").focus({ preventScroll: true });
  }
}
