// Placing the boxes of a tree, as `layout.py` does, with the folded ones as leaves.

// Give each shown box its `across` and `rows` from its parent, and its subtree's `outline`.
function arrange(box, sizes) {
  const parts = box.folded ? [] : box.parts;
  for (const part of parts) arrange(part, sizes);
  sideBySide(box, parts, sizes);
  const [left, right] = extent(box);
  box.banded = parts.length >= box.fewestInBands && right - left > sizes.page;
  if (box.banded) inBands(box, parts, sizes);
}

function extent({ outline }) {
  return [Math.min(...outline.map(([left]) => left)), Math.max(...outline.map(([, right]) => right))];
}

function sideBySide(box, parts, { gap }) {
  const outline = [];
  for (const part of parts) {
    const overlaps = part.outline.slice(0, outline.length).map(([left], row) => outline[row][1] - left + gap);
    Object.assign(part, { across: overlaps.length ? Math.max(...overlaps) : 0, rows: 1 });
    part.outline.forEach(([left, right], row) => { outline[row] = [outline[row]?.[0] ?? part.across + left, part.across + right]; });
  }
  const middle = (parts.at(-1)?.across ?? 0) / 2;
  for (const part of parts) part.across -= middle;
  box.outline = [[-box.half, box.half], ...outline.map((ends) => ends.map((end) => end - middle))];
}

function inBands(box, parts, { page, indent }) {
  const outline = box.outline = [[-box.half, box.half]];
  let [top, used] = [1, 0];
  for (const part of parts) {
    const [left, right] = extent(part);
    if (used && box.half + used + indent + right - left > page) [top, used] = [outline.length, 0];
    Object.assign(part, { across: used + indent - left, rows: top });
    used = part.across + right;
    outline.length = Math.max(outline.length, top + part.outline.length);
    outline.fill([0, used], top);
  }
}
