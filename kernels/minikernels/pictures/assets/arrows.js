// The arrows over the diagram, drawn once the boxes have their places.

function svg(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

// An arrow's `way` is "left" or "right" to go round that side of a column, or "across" to the next.
function drawArrows(diagram, arrows) {
  diagram.querySelector("svg")?.remove();
  const origin = diagram.getBoundingClientRect();
  const em = parseFloat(getComputedStyle(diagram).fontSize);
  const side = (element, which) => element.getBoundingClientRect()[which] - origin.left;
  const middle = (element) => {
    const box = element.getBoundingClientRect();
    return box.top + box.height / 2 - origin.top;
  };
  const layer = svg("svg", { "aria-hidden": "true" });
  for (const { from, to, way, kind, hue, shift = 0 } of arrows) {
    const x0 = side(from, way === "left" ? "left" : "right");
    const x1 = side(to, way === "right" ? "right" : "left");
    const y0 = middle(from) - shift * em;
    const y1 = middle(to) + shift * em;
    const heading = way === "right" ? -1 : 1;
    const tail = x1 - heading * 0.5 * em;
    const bulge = Math.min(2.1 * em, 0.9 * em + Math.abs(y1 - y0) / 9);
    const turn = {
      left: Math.min(x0, tail) - bulge,
      right: Math.max(x0, tail) + bulge,
      across: tail - 1.6 * em,
    }[way];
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
