// Building the page. A program's text only ever becomes text nodes.
// Code goes in `samp` elements, because every front end has styles of its own for `code`.

function make(tag, classes, ...children) {
  const element = document.createElement(tag);
  mark(element, classes);
  element.append(...children.filter(Boolean));
  return element;
}

// `classes` is a list of our class names without their prefix, separated by spaces.
function mark(element, classes) {
  element.classList.add(...classes.split(" ").filter(Boolean).map((name) => `mk-${name}`));
}

// Fill in a message's blanks, and set what is in backticks as code.
function spoken(message, ...blanks) {
  const filled = blanks.length ? message.replace(/\{(\d)\}/g, (_, index) => blanks[index]) : message;
  return filled.split("`").map((part, index) => (index % 2 ? make("samp", "", part) : part));
}

function svg(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

function icon(outline) {
  const element = svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" });
  element.append(svg("path", { d: outline }));
  return element;
}

function button(classes, label, onclick, ...face) {
  const element = Object.assign(make("button", classes, ...(face.length ? face : [label])), { type: "button", title: label, onclick });
  element.setAttribute("aria-label", label);
  return element;
}

// A pane that scrolls, and so must be within the keyboard's reach.
function pane(tag, classes, label) {
  const element = make(tag, `${classes} scroll`);
  element.tabIndex = 0;
  element.setAttribute("role", "group");
  element.setAttribute("aria-label", label);
  return element;
}

// An element's place within another, in the page's own pixels: a slide is scaled to its window.
function placeIn(outer, element) {
  const origin = outer.getBoundingClientRect();
  const scale = origin.width / outer.offsetWidth || 1;
  const box = element.getBoundingClientRect();
  const [left, right] = [box.left, box.right].map((x) => (x - origin.left) / scale);
  const [top, bottom] = [box.top, box.bottom].map((y) => (y - origin.top) / scale);
  return { left, right, top, bottom };
}

// Scroll a pane, and not the page, to as many of these as fit, the first before all. Say if all do.
function reveal(scroller, elements) {
  const [first, ...others] = elements.filter(Boolean).map((element) => placeIn(scroller, element));
  if (!first) return true;
  const room = scroller.clientHeight;
  let { top, bottom } = first;
  let all = bottom - top <= room;
  for (const other of others) {
    const wider = [Math.min(top, other.top), Math.max(bottom, other.bottom)];
    if (wider[1] - wider[0] <= room) [top, bottom] = wider;
    else all = false;
  }
  const margin = Math.max(0, Math.min(40, (room - (bottom - top)) / 2));
  scroller.scrollTop += Math.min(Math.max(0, bottom + margin - room), top - margin);
  return all;
}
