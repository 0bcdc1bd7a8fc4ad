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

// Scroll a pane, and not the page, until one of its elements can be seen.
function reveal(pane, element) {
  if (!element) return;
  const outer = pane.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  const below = Math.max(0, inner.bottom + 12 - outer.bottom);
  pane.scrollTop += Math.min(below, inner.top - 12 - outer.top);
}
