// The arrows over the diagram, drawn once the boxes have their places.

// An arrow's `way` is "left" or "right" to go round that side of the scopes, or "across" to a list.
function drawArrows(diagram, arrows) {
  diagram.querySelector("svg")?.remove();
  const column = diagram.querySelector(".mk-group, .mk-fold");
  const em = parseFloat(getComputedStyle(diagram).fontSize);
  const sides = placeIn(diagram, column);
  const gutter = { left: sides.left, right: diagram.offsetWidth - sides.right };
  const layer = svg("svg", { "aria-hidden": "true" });
  for (const { from, to, way, kind, hue } of arrows) {
    const [one, other] = [placeIn(diagram, from), placeIn(diagram, to)];
    const rise = (other.top + other.bottom - one.top - one.bottom) / 2;
    // Scopes that share a row are in order from left to right.
    if (way === "left" && Math.abs(rise) < em) continue;
    const shift = way === "left" ? 0.25 * em : 0;
    const [x0, x1] = way === "across" ? [one.right, other.left] : [sides[way], sides[way]];
    const y0 = (one.top + one.bottom) / 2 - shift;
    const y1 = y0 + rise + 2 * shift;
    const tail = x1 + (way === "right" ? 0.5 : -0.5) * em;
    const bulge = Math.min(1.15 * gutter[way], 0.9 * em + Math.abs(rise) / 9);
    const turn = { left: tail - bulge + 0.3 * em, right: tail + bulge - 0.3 * em, across: tail - 1.6 * em }[way];
    const group = svg("g", { class: `mk-arrow mk-${kind}` });
    if (hue) group.style.setProperty("--hue", hue);
    group.append(
      svg("path", { d: `M${x0} ${y0}C${turn} ${y0} ${turn} ${y1} ${tail} ${y1}` }),
      svg("polygon", { points: `${x1},${y1} ${tail},${y1 - 0.3 * em} ${tail},${y1 + 0.3 * em}` }),
    );
    layer.append(group);
  }
  diagram.append(layer);
}
