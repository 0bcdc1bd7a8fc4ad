// The frame of a live picture: starting it, fitting it to the room, and full screen.

const FULL_SCREEN = "M1 1h5v2H3v3H1zM10 1h5v5h-2V3h-3zM1 10h2v3h3v2H1zM13 10h2v5h-5v-2h3z";
const TALL = 10000;

// Some front ends run a script away from its output; then, any picture not yet started is ours.
function start(kind, begin) {
  const selector = `[data-picture="${kind}"]`;
  const own = document.currentScript?.closest(selector);
  for (const root of own ? [own] : document.querySelectorAll(selector)) {
    const live = root.querySelector(".mk-live");
    const data = root.querySelector('script[type="application/json"]');
    if (!data || !(own || live.hidden)) continue;
    live.hidden = false;
    begin(live, JSON.parse(data.textContent));
  }
}

class Frame {
  // `fit` is called whenever the room for the picture may have changed.
  constructor(live, label, fit) {
    this.live = live;
    this.fit = () => live.offsetWidth && fit();
    live.setAttribute("role", "group");
    live.setAttribute("aria-label", label);
    live.dataset.preventSwipe = "";
    const gauges = [make("div", ""), make("div", "gauge")];
    live.before(...gauges);
    const observer = new ResizeObserver(() => requestAnimationFrame(this.fit));
    for (const gauge of gauges) observer.observe(gauge);
    for (const event of ["fullscreenchange", "toggle"]) live.addEventListener(event, () => this.changed());
    live.addEventListener("keydown", (event) => {
      // The notebook or the deck would take these keys too.
      const presses = event.target.matches("button, [role=button]") && !event.shiftKey && ["Enter", " "].includes(event.key);
      if (presses || (this.full && event.key === "Escape")) event.stopPropagation();
    });
  }

  get slide() {
    return this.live.closest(".reveal .slides section");
  }

  get full() {
    return document.fullscreenElement === this.live || Boolean(this.live.popover && this.live.matches(":popover-open"));
  }

  fullScreenButton(label) {
    this.button = button("screen", label, () => this.toggle(), icon(FULL_SCREEN));
    this.button.setAttribute("aria-pressed", false);
    return this.button;
  }

  // Where the screen is not to be had, as on an iPhone, the window will do.
  async toggle() {
    const { live } = this;
    if (this.full) return live.popover ? live.hidePopover() : document.exitFullscreen();
    let paper = live.parentElement;
    while (paper && !getComputedStyle(paper).backgroundColor.startsWith("rgb(")) paper = paper.parentElement;
    live.style.setProperty("--paper", paper ? getComputedStyle(paper).backgroundColor : "Canvas");
    try {
      await live.requestFullscreen();
    } catch {
      live.popover = "auto";
      live.showPopover();
    }
  }

  changed() {
    const { live, full } = this;
    if (!full) live.removeAttribute("popover");
    live.classList.toggle("mk-full", full);
    this.button?.setAttribute("aria-pressed", full);
    this.fit();
  }

  // How tall the picture can be and still be seen whole. Only when it is too tall does that show.
  room() {
    const { live, slide } = this;
    if (this.full) return innerHeight;
    const { height } = live.style;
    live.style.height = `${TALL}px`;
    const rooms = [];
    for (let outer = live.parentElement; outer && outer !== document.body; outer = outer.parentElement) {
      if (/auto|scroll/.test(getComputedStyle(outer).overflowY) && outer.clientHeight < TALL) rooms.push(outer.clientHeight);
    }
    // An iframe with nothing that scrolls, such as Colab's, grows with what is in it.
    rooms.push(rooms.length || window.top === window ? innerHeight : screen.availHeight * 0.7);
    const room = slide ? slide.closest(".slides").offsetHeight - (slide.scrollHeight - TALL) : Math.min(...rooms) - 16;
    live.style.height = height;
    return room;
  }

  bringIntoView() {
    if (!this.slide && !this.full) this.live.scrollIntoView({ block: "nearest" });
  }
}
