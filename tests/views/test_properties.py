"""On generated programs, tracing changes nothing and the diagram tells the truth."""

from xml.etree import ElementTree

import pytest
from hypothesis import given

from minilangs.common.source import Source
from minilangs.views import tree_view
from tests.naive.seeds import randoms, seeded
from tests.naive.stories import LANGUAGES, invent
from tests.views.viewing import pictured, replay, started, traced


def outcome(result):
    error = result.error and (result.error.headline, result.error.line)
    return result.output, result.value, error, result.warnings


def owner_by_the_diagram(trace, names, step):
    """Search as a student would, with nothing but the picture."""
    scope = step.scope
    while scope is not None:
        private = scope != step.scope and step.name in trace.scopes[scope].private
        if (scope, step.name) in names and not private:
            break
        scope = trace.scopes[scope].parent
    return scope


def check_diagram(view, session):
    trace, values = view.trace, session.evaluator.values
    for step, names, collections in replay(trace):
        if step.kind == "lookup":
            assert step.search.owner == owner_by_the_diagram(trace, names, step)
        if step.kind in ("lookup", "bind") and step.value and step.span.excerpt == step.name:
            held = names[step.search.owner, step.name]
            assert held == step.value or held.collection in collections
    for name, value in session.evaluator.bindings().items():
        held = names.get((0, name))
        if held and held.collection:
            assert collections[held.collection].size in (values.contents(value).size, -1)
        elif held and not session.evaluator.definition(value) and "≈" not in held.text:
            assert held.text == values.brief(value)


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_traced_run_gives_what_a_plain_run_gives(language):
    steps = []

    @seeded(8)
    @given(randoms)
    def check(rng):
        story = invent(language, rng)
        plain, watched = (started(language, **story.options) for _ in range(2))
        for scene in story.scenes():
            expected = plain.run(scene.text, story.stdin, cell=story.cell)
            if story.cell and rng.random() < 0.3:
                watched.run(scene.text, story.stdin)
                continue
            watched.set("max-steps", rng.choice([1, 7, 300, 300, 300]))
            view = traced(watched, scene.text, story.stdin, cell=story.cell)
            assert outcome(view.result) == outcome(expected), scene.text
            check_diagram(view, watched)
            steps.append(len(view.trace.steps))

    check()
    assert max(steps) > 20


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_tree_can_be_drawn(language):
    @seeded(4)
    @given(randoms)
    def check(rng):
        story = invent(language, rng)
        session = started(language, **story.options)
        for scene in story.scenes():
            view = tree_view(session, Source(scene.text), True)
            assert view.error is None or view.error.kind != "internal"
            if view.root:
                svg = pictured("tree", session, scene.text).data["image/svg+xml"]
                assert ElementTree.fromstring(svg).tag.endswith("svg")

    check()
