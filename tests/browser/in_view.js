// Press "Next" to the end of a stepper, and list what is not wholly in view at each step.
(live, { parts, stride }) => {
  const clips = new Map();
  // The boxes that cut off what is inside an element, as they are at this step.
  const clipsOf = (element) => {
    if (element === document.body) return [{ top: 0, left: 0, bottom: innerHeight, right: innerWidth }];
    if (!clips.has(element)) {
      const own = getComputedStyle(element).overflow === "visible" ? [] : [element.getBoundingClientRect()];
      clips.set(element, [...own, ...clipsOf(element.parentElement)]);
    }
    return clips.get(element);
  };
  const whole = (element) => {
    const box = element?.getBoundingClientRect();
    const within = (outer) => box.top >= outer.top - 1 && box.bottom <= outer.bottom + 1 && box.left >= outer.left - 1 && box.right <= outer.right + 1;
    return box?.width > 0 && box.height > 0 && clipsOf(element.parentElement).every(within);
  };
  const all = (root, selector) => [...root.querySelectorAll(selector)];
  const lastCharacter = (pane) => {
    const texts = [pane.firstChild, pane.lastChild?.firstChild].filter((node) => node?.data?.trim());
    if (!texts.length) return [];
    const [range, end] = [document.createRange(), texts.at(-1).data.trimEnd().length];
    range.setStart(texts.at(-1), end - 1);
    range.setEnd(texts.at(-1), end);
    return [{ getBoundingClientRect: () => range.getBoundingClientRect(), parentElement: pane }];
  };
  // Read from the caption's own words, and not from what the stepper means to show.
  const named = (stage) => {
    const note = stage.querySelector(".mk-note").textContent;
    const titles = all(stage, ".mk-note samp").filter((name) => /\b(in|of|scope|call) $/.test(name.previousSibling?.data)).map((name) => name.textContent);
    if (note.includes("at the top level")) titles.push("top level");
    const box = (title) => all(stage, ".mk-title").findLast((each) => each.textContent === title)?.closest(".mk-scope");
    return stage.dataset.kind === "error" ? [] : titles.map(box);
  };
  const wanted = {
    controls: () => all(live, ".mk-controls button, .mk-controls input, .mk-counter"),
    caption: (stage) => all(stage, ".mk-caption"),
    code: (stage) => all(stage, "mark, .mk-bubble"),
    current: (stage) => [stage.querySelector(".mk-current")],
    named,
    unfolded: (stage) => all(stage, ".mk-fold").map(() => null),
    output: (stage) => all(stage, ".mk-output").flatMap(lastCharacter),
  };
  const missed = [];
  const slider = live.querySelector("input");
  const last = Number(slider.max);
  for (let step = (last - 1) % stride + 1; step <= last; step += stride) {
    if (stride > 1) Object.assign(slider, { value: step - 1 }).oninput();
    live.querySelector(".mk-forward").click();
    clips.clear();
    for (const stage of all(live, ".mk-stage")) {
      for (const part of parts ?? Object.keys(wanted)) if (!wanted[part](stage).every(whole)) missed.push(`${step}: ${part}`);
    }
  }
  return { steps: Number(slider.value), missed };
}
