"""Trees, in each handout's terms."""

import pytest

from minilangs import registry
from minilangs.common.source import Source
from minilangs.views import tree_view
from minilangs.views.tree import MOST_LEVELS
from tests.views.viewing import started


def view(language, text, cell=True, most=500, **options):
    return tree_view(started(language, **options), Source(text), cell, most)


def shape(box):
    inside = f"({' '.join(map(shape, box.children))})" if box.children else ""
    return f"{box.role}:" * bool(box.role) + box.label + inside


def boxes(box):
    return [box, *(each for child in box.children for each in boxes(child))]


def test_the_outline_shows_how_the_course_groups():
    assert view("minielixir", "2 * 3 + 4").text == (
        "*  <term>\n├─ 2  <int>\n└─ +  <arith>\n   ├─ 3  <int>\n   └─ 4  <int>\n"
    )
    assert shape(view("minielixir", "2 * 3 + 4", precedence="usual").root) == "+(*(2 3) 4)"


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("minielixir", "if a do 1 2 else end", "if(condition:a do:code(1 2) else:code)"),
        ("minielixir", "for x <- l, x do -x end", "for x(<-:l filter:x do:-(x))"),
        ("minielixir", "f = fn a, b -> hd(a) end", "=(f fn a, b(body:call(function:hd a)))"),
        ("minielixir", 'cond do :a -> {1 : "b"} end', 'cond(->(condition::a { }(:(1 "b"))))'),
        ("minidart", "final var? a = null, b;", "final var?(=(a null) b)"),
        ("minidart", "do a[0]++; while (!b);", "do while(body:++([ ](a index:0)) condition:!(b))"),
        ("minidart", "[...a, if (b) 'c']", "[ ](...(a) if(condition:b then:'c'))"),
        ("minidart", "for (x in keys(m)) print();", "for x(in:keys(m) body:print)"),
        ("bpl", "var v[2]\nv[-1] = f(1) * 2", "program(var v[2] =(v[-1] *(f( )(1) 2)))"),
        ("bpl", "function f(a)\nvar b\nbegin\nend", "function f(a)(var b body:commands)"),
        ("advcalc", "def f(a) = {-a}", "def f(a)(body:{ }(-(a)))"),
        ("advcalc", "if a > 1 then 2 else e", "if(condition:>(a 1) then:2 else:e)"),
        ("le2", "let x = 1 in x / 2", "let(x =(1) in:/(x 2))"),
    ],
)
def test_shapes(language, text, expected):
    assert shape(view(language, text).root) == expected


@pytest.mark.parametrize(
    ("language", "text", "form"),
    [
        (
            "le2",
            "let x = 1, y = x in y - 2",
            'ELet [Def (Ident "x") (EInt 1), Def (Ident "y") (EVar (Ident "x"))] '
            '(ESub (EVar (Ident "y")) (EInt 2))',
        ),
        ("le2", "let in 3", "ELet [] (EInt 3)"),
        ("le2", "x = 1", '[Def (Ident "x") (EInt 1)]'),
        ("advcalc", "a + b * c\n-x", "[+, a, [*, b, c]]\n[*, -1, x]"),
    ],
)
def test_the_handouts_other_notations(language, text, form):
    assert view(language, text).text.endswith(f" form:\n{form}\n")


def test_labels_follow_the_locale():
    assert shape(view("minielixir", "f(1)", locale="pt").root) == "chamada(função:f 1)"


def test_nothing_runs():
    session = started("minielixir")
    assert tree_view(session, Source("x = puts(1 / 0)"), True).error is None
    assert session.evaluator.bindings() == {}


def test_a_cell_form_is_an_error_in_a_file():
    assert view("minidart", "1 + 2", cell=False).error.headline == "01: Fim de arquivo inesperado"


@pytest.mark.parametrize("language", registry.NAMES)
def test_an_empty_cell_has_a_tree(language):
    assert view(language, "").root.children == []


@pytest.mark.parametrize("language", ["minielixir", "minidart", "advcalc", "le2"])
def test_a_deep_tree_is_cut(language):
    deep = view(language, "+".join("1" * 5000))
    assert len(boxes(deep.root)) == 2 * MOST_LEVELS
    assert "too big" in deep.text


def test_a_wide_tree_is_cut_and_says_by_how_much():
    items = view("minidart", f"[{','.join('1' * 5000)}]", most=40).root.children
    assert [item.label for item in items] == [*"1" * 10, "… 4,990 more"]
