"""Asking for views as a kernel does, and reading them back."""

from html.parser import HTMLParser

import minilangs
from minikernels import pictures
from minilangs.common.source import Source
from minilangs.views import trace_view
from minilangs.views.steps import Binding

# One program for each language, about the idea that the language exists to teach.
LESSONS = {
    "minielixir": """\
x = 1
show = fn -> puts(x) end
twice = fn x -> show() end
twice(2)""",
    "minidart": """\
var a = [1, 2];
var b = a;
final var c = [...a];
b[0] = 9;
print(a);""",
    "bpl": """\
function show()
begin
  print(x)
end
function scale(x)
begin
  show()
end
function main()
  var x
begin
  x = 5
  scale(50)
end""",
    "advcalc": """\
def tax(rate) = {def on(price) = price * rate; on}
def vat = tax(0.25)
def bill(rate) = vat(40)
bill(9)""",
    "le2": "let x = 2, y = let x = 10 in x + 1 in x * y",
}
FACTORIAL = """\
fat = fn n ->
  if n <= 1 do
    1
  else
    n * fat(n - 1)
  end
end
puts(fat({}))"""


def started(language, *earlier, **options):
    session = minilangs.session(language, **{"locale": "en", **options})
    for number, cell in enumerate(earlier, 1):
        assert session.run(Source(cell, f"[{number}]")).error is None
    return session


def traced(session, text, stdin=None, view=trace_view, cell=True):
    source = Source(text)
    return view(session, source, lambda probe: session.run(source, stdin, probe=probe, cell=cell))


def pictured(view, session, text, stdin=None):
    if view == "trace":
        return traced(session, text, stdin, pictures.trace)
    return getattr(pictures, view)(session, Source(text))


def told(view):
    """Each step's code and note, as one string."""
    return [f"{caption.code} | {caption.note}".strip(" |") for caption in view.trace.captions[1:]]


def replay(trace):
    """Give each step with what the diagram then holds, by (scope, name) and by number."""
    names, collections = {}, {}
    for step in trace.steps:
        for edit in step.edits:
            if isinstance(edit, Binding):
                names[edit.scope, edit.name] = edit.held
            else:
                collections[edit.number] = edit
        yield step, names, collections


class Markup(HTMLParser):
    """`text` is what a reader sees where scripts and styles are dropped."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text, self.scripts = [], set(), "", []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= {name for name, _ in attributes}

    def handle_data(self, data):
        if self.cdata_elem == "script":
            self.scripts.append(data)
        elif self.cdata_elem is None:
            self.text += data
