// The program, with the step's expression marked. Offsets count code points.

const LONGEST_BADGE = 18;

class Listing {
  constructor(trace, goToLine) {
    const { sources, labels } = trace;
    const visited = new Set(trace.steps.flatMap((step) => step.begun));
    this.trace = trace;
    this.element = pane("div", "listing", labels.program);
    this.elision = gap();
    this.rows = [];
    // Earlier cells come first.
    for (const source of [...sources.keys()].slice(1).concat(0)) {
      const [name, rows] = sources[source];
      if (sources.length > 1) this.element.append(make("div", "source-name", source ? name : labels.thisCell));
      rows.forEach((row, index) => {
        const [number, before] = [row[0], rows[index - 1]?.[0]];
        if (number > before + 1) this.element.append(gap());
        const element = make("div", "row", make("span", "line-number", number === before ? "" : `${number}`), make("samp", ""));
        if (visited.has(`${source}:${number}`)) {
          mark(element, "runs");
          element.title = labels.toLine;
          element.onclick = () => getSelection().toString() || goToLine(`${source}:${number}`);
        }
        this.element.append(element);
        this.rows.push({ element, row, source, index, plain: false });
      });
    }
  }

  show(step) {
    const { trace } = this;
    const open = chain(trace, step.scope, "caller").map((scope) => trace.scopes[scope]);
    const calls = [...new Set(open.filter((scope) => scope.kind === "call" && scope.opener).map((scope) => scope.opener))];
    const marked = [];
    this.elision.remove();
    for (const each of this.rows) {
      const { element, source, index } = each;
      const here = (span) => span?.source === source && span.first <= index && index <= span.last;
      const [span, waiting] = [here(step.span) ? step.span : null, calls.filter(here)];
      const plain = !span && !waiting.length;
      if (plain && each.plain) continue;
      each.plain = plain;
      element.hidden = false;
      element.classList.toggle("mk-now", index === span?.first);
      element.lastChild.replaceWith(drawRow(trace, each.row, span, waiting));
      if (span) marked.push(element);
    }
    if (step.value && !["bind", "change"].includes(step.kind)) {
      const letters = Array.from(step.value.text);
      if (letters.length > LONGEST_BADGE) letters.splice(LONGEST_BADGE - 1, Infinity, "…");
      marked.at(-1)?.querySelector("mark")?.after(make("span", "bubble", letters.join("")));
    }
    this.reveal(marked);
  }

  // Scroll to the marked code. If it is taller than the pane, leave out some of its middle.
  reveal(rows) {
    const { element } = this;
    const middle = rows.slice(1, -1);
    if (middle.length && !reveal(element, rows)) {
      middle.at(-1).after(this.elision);
      const excess = placeIn(element, rows.at(-1)).bottom - placeIn(element, rows[0]).top - element.clientHeight + 2;
      const end = placeIn(element, middle.at(-1)).bottom;
      for (const row of middle.filter((row) => end - placeIn(element, row).bottom < excess)) row.hidden = true;
    }
    const shown = rows.filter((row) => !row.hidden);
    reveal(element, [...shown.flatMap((row) => [...row.querySelectorAll("mark, .mk-bubble")]), ...shown]);
  }
}

function gap() {
  return make("div", "row", make("span", "line-number", "⋮"));
}

function drawRow(trace, [, offset, text, colours], span, waiting) {
  const within = (range, at) => range.start <= at && at < range.end;
  const characters = Array.from(text);
  const indent = text.search(/\S|$/);
  const code = make("samp", "");
  let marked = null;
  let piece = null;
  let previous = "";
  characters.forEach((character, index) => {
    const at = offset + index;
    const inside = span && index >= indent && within(span, at);
    const classes = `${trace.kinds[colours.charCodeAt(index) - 97]} token${waiting.some((call) => within(call, at)) ? " waiting" : ""}`;
    if (inside && !marked) code.append(marked = make("mark", ""));
    if (`${inside}${classes}` !== previous) (inside ? marked : code).append(piece = make("span", classes));
    previous = `${inside}${classes}`;
    piece.textContent += character;
  });
  return code;
}
