// The program, with the step's expression marked. Offsets count code points.

function drawListing(trace, step) {
  const open = chain(trace, step.scope, "caller").map((scope) => trace.scopes[scope]);
  const calls = [...new Set(open.filter((scope) => scope.kind === "call" && scope.opener).map((scope) => scope.opener))];
  const drawn = trace.sources.map(([name, rows], source) => {
    const span = step.span?.source === source ? step.span : null;
    const waiting = calls.filter((call) => call.source === source);
    const title = source ? name : trace.labels.thisCell;
    const parts = trace.sources.length > 1 ? [make("div", "source-name", title)] : [];
    // An error at the end of the input lies beyond every row; the last row takes it.
    const rowOf = (offset) => Math.max(0, rows.findLastIndex((row) => row[1] <= offset));
    const [first, last] = span ? [rowOf(span.start), rowOf(Math.max(span.start, span.end - 1))] : [];
    rows.forEach((row, index) => {
      const before = rows[index - 1]?.[0];
      if (row[0] > before + 1) parts.push(make("div", "row", make("span", "line-number", "⋮")));
      const code = drawRow(trace, row, span, waiting);
      if (index === last && step.value && !["bind", "change"].includes(step.kind)) code.append(make("span", "bubble", step.value.text));
      const number = make("span", "line-number", row[0] === before ? "" : `${row[0]}`);
      parts.push(make("div", index === first ? "row now" : "row", number, code));
    });
    return parts;
  });
  return [...drawn.slice(1), drawn[0]].flat();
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
