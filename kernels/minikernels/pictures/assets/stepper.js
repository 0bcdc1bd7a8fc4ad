// The stepper: one set of controls, over a stage for each trace.

const ICONS = {
  first: "M2 2h2v12H2zM14 2v12L5 8z",
  back: "M12 2v12L3 8z",
  forward: "M4 2v12l9-6z",
  last: "M12 2h2v12h-2zM2 2v12l9-6z",
};
// Page Up and Page Down are what a presenter's remote control sends.
const KEYS = { ArrowLeft: -1, ArrowUp: -1, PageUp: -1, ArrowRight: 1, ArrowDown: 1, PageDown: 1, Home: -Infinity, End: Infinity };
// In `em`: the height that the type is sized to leave, the least that works, and a stage's least width.
const ROOMY = 34;
const LOWEST = 22;
const SLIMMEST = 23;
const SMALLEST_TYPE = 12;

class Stepper {
  constructor(live, { traces, partings, labels }) {
    Object.assign(this, { live, labels, position: 0, byLine: false });
    this.frame = new Frame(live, labels.stepper, () => this.fit());
    this.stages = traces.map((trace) => new Stage(unpack(trace, labels), (stage, line) => this.goToLine(stage, line)));
    // How far each stage is ahead of the controls: runs may come to their parting at different steps.
    this.leads = new Map();
    this.row = make("div", "stages", ...this.stages.map((stage) => stage.element));
    const notice = traces.find((trace) => trace.notice)?.notice;
    live.replaceChildren(
      this.controls(),
      ...partings.map((parting) => this.parting(parting)),
      this.row,
      ...(notice ? [make("p", "notice", ...spoken(notice))] : []));
    live.tabIndex = 0;
    live.addEventListener("keydown", (event) => this.press(event));
    // A pane keeps the focus only if Tab brought it there, so that after a click the keys step.
    live.addEventListener("pointerup", () => document.activeElement.matches(".mk-scroll") && live.focus({ preventScroll: true }));
    this.show(0);
    this.frame.fit();
  }

  controls() {
    const { labels } = this;
    this.buttons = Object.entries({ first: -Infinity, back: -1, forward: 1, last: Infinity }).map(([name, move]) => {
      const word = make("span", "word", labels[name]);
      const element = button(name, labels[name], () => this.move(move), move === 1 && word, icon(ICONS[name]), move === -1 && word);
      return { element, move };
    });
    const byLine = button("by-line", labels.byLine, () => byLine.setAttribute("aria-pressed", this.byLine = !this.byLine));
    byLine.setAttribute("aria-pressed", false);
    this.slider = Object.assign(make("input", ""), { type: "range", min: 0 });
    this.slider.setAttribute("aria-label", labels.step);
    this.slider.oninput = () => this.show(Number(this.slider.value));
    this.counter = make("span", "counter");
    this.counter.style.minWidth = `${spoken(labels.position, this.last, this.last)[0].length - 2}ch`;
    const progress = make("div", "progress", this.slider, this.counter);
    return make("div", "controls", ...this.buttons.map(({ element }) => element), byLine, progress, this.frame.fullScreenButton(labels.fullScreen));
  }

  parting({ steps, why }) {
    const go = () => {
      const [position] = Object.values(steps);
      this.leads = new Map(Object.entries(steps).map(([stage, step]) => [this.stages[stage], step - position]));
      this.go(position);
    };
    return make("div", "parting", make("div", "note", ...spoken(why)), button("jump", this.labels.toParting, go));
  }

  // Keep the page's size of type, or more in full screen, unless a smaller lets more be seen.
  fit() {
    const { live, stages, frame } = this;
    const [room, width] = [frame.room(), live.offsetWidth / stages.length];
    live.style.fontSize = "";
    const usual = parseFloat(getComputedStyle(live).fontSize);
    const stacked = stages.length > 1 && width < SLIMMEST * SMALLEST_TYPE * 0.8;
    const wanted = Math.min(frame.full ? Math.max(usual, live.offsetWidth / 58) : usual, width / SLIMMEST);
    live.classList.toggle("mk-stacked", stacked);
    let em = this.setType(wanted);
    if (live.offsetHeight > room) {
      const narrow = width < (NARROW + 2) * em;
      const roomy = narrow ? Math.max(room / (ROOMY + 8), Math.min(room / ROOMY, width / (NARROW + 2))) : room / ROOMY;
      em = this.setType(Math.min(em, Math.max(roomy, em * room / live.offsetHeight)));
    }
    // There is a line to spare, for a long caption.
    const height = Math.min(live.offsetHeight + 1.5 * em, Math.max(room, LOWEST * em));
    live.style.height = `${frame.full ? room : height}px`;
    this.show(this.position);
  }

  // This leaves the stepper as tall as it would like to be.
  setType(size) {
    const { live } = this;
    const em = Math.max(SMALLEST_TYPE, size);
    live.style.fontSize = `${em}px`;
    live.classList.toggle("mk-cramped", live.offsetWidth < (NARROW + 6) * em);
    for (const stage of this.stages) stage.measure();
    live.style.height = "auto";
    return em;
  }

  lead(stage) {
    return this.leads.get(stage) ?? 0;
  }

  // The stage that goes on the longest, and so the one whose lines and calls are stepped by.
  get longest() {
    return this.stages.reduce((one, other) => (other.last - this.lead(other) > one.last - this.lead(one) ? other : one));
  }

  get last() {
    return this.longest.last - this.lead(this.longest);
  }

  press(event) {
    const move = KEYS[event.key];
    if (!move || event.ctrlKey || event.metaKey || event.altKey) return;
    // Past either end, a deck gets its keys back.
    if (this.frame.slide && !this.frame.full && Math.abs(move) === 1 && this.position === (move < 0 ? 0 : this.last)) {
      event.target.blur();
      return;
    }
    // The notebook would take these keys too, and move to another cell.
    event.stopPropagation();
    if (event.target.matches(".mk-scroll") && !["ArrowLeft", "ArrowRight"].includes(event.key)) return;
    event.preventDefault();
    // What has the focus in a diagram is about to be drawn again.
    if (event.target.matches(".mk-opens")) this.live.focus({ preventScroll: true });
    this.move(move, event.shiftKey);
  }

  move(move, overCalls = false) {
    const stage = this.longest;
    const { steps } = stage.trace;
    const passed = (at) => (overCalls && steps[at].calls > steps[stage.position].calls) || (this.byLine && !endsVisit(steps, at));
    let next = stage.position + move;
    while (next > 0 && next < stage.last && passed(next)) next += move;
    this.go(this.position + next - stage.position);
  }

  // After the last time that a line runs comes the first.
  goToLine(stage, line) {
    const { steps } = stage.trace;
    const begins = (step) => step.begun.includes(line);
    let next = steps.findIndex((step, at) => at > stage.position && begins(step));
    if (next < 0) next = steps.findIndex(begins);
    while (this.byLine && steps[next].visit && !endsVisit(steps, next)) next++;
    if (next <= this.lead(stage)) this.leads.clear();
    this.go(next - this.lead(stage));
  }

  go(position) {
    this.show(position);
    this.frame.bringIntoView();
  }

  show(wanted) {
    if (wanted <= 0) this.leads.clear();
    const { last, slider } = this;
    const position = this.position = Math.max(0, Math.min(last, wanted));
    Object.assign(slider, { max: last, value: position });
    slider.style.setProperty("--done", `${100 * position / last}%`);
    this.counter.replaceChildren(...spoken(this.labels.position, position, last));
    for (const { element, move } of this.buttons) element.setAttribute("aria-disabled", position === (move < 0 ? 0 : last));
    for (const stage of this.stages) stage.show(Math.max(0, Math.min(stage.last, position + this.lead(stage))));
  }
}

// Stepping by line stops where a line has done its work.
function endsVisit(steps, at) {
  return Boolean(steps[at].visit) && steps[at].visit !== steps[at + 1]?.visit;
}

start("stepper", (live, data) => new Stepper(live, data));
