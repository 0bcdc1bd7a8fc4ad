"""The referees keep to what the suite says that the courses fix, and the writers lose nothing."""

import random
import re

import pytest
from hypothesis import given

from minikernels.check.cases.case import FixedBy
from minikernels.check.generating.trees import parts
from minilangs import Error
from minilangs.syntax.tree import Node
from tests.hunt.hunting import cases_of, reference_of
from tests.naive.seeds import randoms, seeded
from tests.naive.stories import LANGUAGES, invent, trees

pytestmark = pytest.mark.parametrize("language", LANGUAGES)

# Spellings that no grammar draws, and wordings that the hunt does not compare.
NO_CONCERN = re.compile(
    "accents|escapes|spans-lines|line-after-string|underscore$|s-is-a-name"
    "|^printing/|^arithmetic/operand-order"
)


def laid_out(reference, text):
    tree = reference.session().parse(text, cell=False)
    return "" if isinstance(tree, Error) else reference.writer.program(tree)


def test_no_ruling_is_taken_for_fair(language):
    reference = reference_of(language)
    rulings = [case for case in cases_of(language) if case.fixed_by is FixedBy.RULING]
    fair = [case.id for case in rulings if reference.examine(case.program)]
    assert [name for name in fair if not NO_CONCERN.search(name)] == []


def test_most_of_what_the_course_fixes_is_fair(language):
    reference = reference_of(language)
    cases = [c for c in cases_of(language) if c.fixed_by is FixedBy.COURSE and not c.error]
    fair = [case for case in cases if reference.examine(laid_out(reference, case.program))]
    assert len(fair) > 0.75 * len(cases)


def test_programs_are_long_varied_and_as_they_were_written(language, monkeypatch):
    reference = reference_of(language)
    run, errors = reference.dialect.referee.run, []

    def spied(self, *arguments, **named):
        """A slip in a referee would pass for an unfair program."""
        session_run = self.session.run
        self.session.run = lambda *a, **k: errors.append(r := session_run(*a, **k)) or r
        try:
            return run(self, *arguments, **named)
        finally:
            del self.session.run

    monkeypatch.setattr(reference.dialect.referee, "run", spied)
    programs = [reference.invent(random.Random(seed), frozenset()) for seed in range(3)]
    assert not [each.error for each in errors if each.error and each.error.kind == "internal"]
    for program in filter(None, programs):
        assert len(program.text) > 500
        assert reference.examine(program.text).output == program.output
    assert len({each.text for each in programs if each}) >= 2


def shape(part):
    """A tree without its places, and without the braces that a writer may add."""
    if isinstance(part, tuple):
        return [shape(each) for each in part]
    if type(part).__name__ == "Block" and len(getattr(part, "commands", ())) == 1:
        return shape(part.commands[0])
    if isinstance(part, Node):
        return [type(part), *[shape(each) for _, each in parts(part)]]
    return part


@seeded(3)
@given(rng=randoms)
def test_a_tree_is_parsed_back_from_its_text(language, rng):
    story = invent(language, rng, cell=True, changing=True, raw=True)
    for tree, writer in trees(story):
        if not isinstance(tree, Error):
            session = story.session()
            for option in session.language.options:
                session.set(option.name, writer.options[option.name])
            text = writer.program(tree)
            assert shape(session.parse(text)) == shape(tree), text
