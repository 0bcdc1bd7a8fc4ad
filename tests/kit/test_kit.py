"""The parts of the kit that Tiny does not use, and what it says to a language's author."""

from dataclasses import dataclass, replace
from unittest.mock import Mock

import pytest

import minilangs
from minikernels.check.cases.exam import Request, load_exam
from minilangs import kit, registry
from minilangs.runtime.environment import Environment
from minilangs.syntax.scanner import Scanner

LUA = kit.Lexicon(
    keywords=("end",),
    operators=("..", "-"),
    punctuation=(),
    comment="--",
    block_comment=("--[[", "]]"),
    quote='"',
    other_quotes="'",
    escape="\\",
    decimals=True,
)


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        ('"a\\"b" \'c"\'', "string space string"),
        ('"a\\\\"b', "string name"),
        ('"a\\"', "unclosed"),
        ("a--[[ x\n]]b-- y", "name comment name comment"),
        ("--[[ x", "unclosed"),
        ("1..2.5", "number operator number"),
    ],
)
def test_scanning(text, kinds):
    assert [kind for kind, _, _ in Scanner(LUA).pieces(text)] == kinds.split()


def test_escapes_have_their_usual_meanings():
    assert LUA.unquoted('"a\\n\\"\\\\n"') == 'a\n"\\n'
    assert replace(LUA, escape="").unquoted('"a\\n"') == "a\\n"


def test_plain_values_print_at_any_depth():
    values, deep = kit.PlainValues(), []
    for _ in range(100_000):
        deep = [deep]
    assert values.show(deep) == "[" * 100_001 + "]" * 100_001
    assert values.show({"a": (None, True, 1.5, len)}) == "{a:(null, true, 1.5, <function>)}"
    assert values.describe("x").en == 'the string "x"'


class Break(kit.Jump):
    pass


def test_a_jump_closes_blocks_but_never_leaves_its_call():
    env = Environment()

    def leave(jump):
        with env.block(None, "outer"), env.block(None, "inner"):
            raise jump

    assert env.call(None, "f", {}, env.top, leave, kit.Return(7)) == 7
    assert env.frame is env.top
    with pytest.raises(kit.Fault) as raised:
        env.call(None, "f", {}, env.top, leave, Break())
    assert not isinstance(raised.value, kit.Jump)


def test_a_new_name_in_an_outer_frame_hides_what_a_long_search_found():
    env = Environment()
    env.top.names["x"] = 1
    env.enter_block(None, "middle", {})
    middle = env.frame
    for _ in range(30):
        env.enter_block(None, "inner", {})
    assert env.find(None, "x") is env.top
    env.bind(None, "x", 2, middle)
    assert env.find(None, "x") is middle


def test_walking_finds_nodes_in_nested_tuples():
    @dataclass(frozen=True, eq=False)
    class Map(kit.Node):
        entries: tuple

    key, value = Map((), span=None, mark=None), Map((), span=None, mark=None)
    whole = Map(((key, value),), span=None, mark=None)
    assert list(kit.walk(whole)) == [whole, key, value]


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({"name": "Mini Lua"}, "name has only"),
        ({"extension": "tiny"}, "a dot and a word"),
        ({"parser": kit.Parser}, "subclass of Parser with `program`"),
        ({"options": kit.Option("a", "b", "c")}, "a tuple of Option"),
        ({"options": (kit.Option("a", "b", "c", ("d",)),)}, "its own default"),
        ({"evaluator": object}, "subclass of Evaluator with `run`"),
    ],
)
def test_a_wrong_description_is_refused_at_once(tiny, change, says):
    with pytest.raises((TypeError, ValueError), match=says):
        replace(tiny, **change)


def test_a_bug_in_an_evaluator_is_placed_and_loses_nothing(tiny):
    class Buggy(tiny.evaluator):
        def evaluate(self, node):
            return {}["oops"] if node.span.excerpt == "13" else super().evaluate(node)

    session = minilangs.session(replace(tiny, evaluator=Buggy), locale="en")
    error = session.run("x = 5;\noutput 13;").error
    assert (error.kind, error.line) == ("internal", 2)
    assert session.run("output x;").output == "5\n"


def test_tokens_that_a_parser_leaves_are_an_error(tiny):
    class Hasty(tiny.parser):
        def program(self):
            return self.command()

    error = minilangs.run(replace(tiny, parser=Hasty), "output 1 output 2").error
    assert error.headline == "01: Lexema não esperado [output]"


def test_a_collection_can_print_in_another_way():
    class Tables(kit.PlainValues):
        colon, quotes_inside = " = ", True

    assert (Tables().show({1: "a"}), Tables().show("a")) == ('{1 = "a"}', "a")


def test_a_suite_may_mix_cases_and_plain_programs(tiny, tmp_path, monkeypatch):
    (tmp_path / "basics").mkdir()
    files = {"a.toml": "program = 'program x = 1;'", "b.tiny": "program output 1;", "b.out": "1\n"}
    for name, text in files.items():
        (tmp_path / "basics" / name).write_text(text, encoding="utf-8")
    monkeypatch.setattr(registry, "load", lambda name: replace(tiny, suite=tmp_path))
    cases = load_exam(Request(language="tiny")).cases
    assert [case.id for case in cases] == ["basics/a", "basics/b.tiny"]


def test_a_fault_that_would_show_later_names_the_package(tiny, tmp_path, monkeypatch):
    class Unready(tiny.evaluator):
        def __init__(self, console):
            raise KeyError("oops")

    (tmp_path / "help.toml").write_text("topics = 3", encoding="utf-8")
    for change, says in [
        ({"evaluator": Unready}, "KeyError: 'oops', test_kit.py"),
        ({"help": tmp_path / "help.toml"}, "help.toml is not a help file"),
        ({"extension": ".bpl"}, "has the extension .bpl of BPL"),
    ]:
        point = Mock(load=Mock(return_value=replace(tiny, **change)))
        point.name, point.dist.name = "tiny", "their-package"
        monkeypatch.setattr(registry, "entry_points", lambda point=point: [point])
        with pytest.raises(ValueError, match=f"the package their-package .*{says}"):
            minilangs.session("tiny")
