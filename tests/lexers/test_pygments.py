import re
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pygments import lexers
from pygments.token import Comment, Error, Keyword, Name, Number, Operator, String, Text

import minilexers
from minikernels.cells.magics import read_cell
from minilangs import registry
from tests.lexers.samples import SAMPLES

each_language = pytest.mark.parametrize("name", registry.NAMES)


def tokens(name, text):
    found = lexers.get_lexer_by_name(name).get_tokens(text)
    return [(kind, word) for kind, word in found if word.strip()]


def texts(name):
    lexicon = registry.load(name).lexicon
    parts = [*lexicon.keywords, *lexicon.operators, *lexicon.punctuation, lexicon.comment]
    parts += ["%", "%%", "%set", "\n", "\n", " ", "'", '"', "1.", "é"]
    return st.lists(st.sampled_from(parts) | st.text(max_size=3), max_size=20).map("".join)


@each_language
def test_pygments_finds_the_lexer_by_alias_mime_type_and_file_name(name):
    file = f"program{registry.load(name).extension}"
    found = {
        type(lexers.get_lexer_by_name(name)),
        type(lexers.get_lexer_for_mimetype(f"text/x-{name}")),
        type(lexers.get_lexer_for_filename(file)),
        type(lexers.get_lexer_for_filename(file, SAMPLES[name])),
    }
    assert [lexer.language for lexer in found] == [name]
    assert found.pop().__name__ in minilexers.__all__


def test_boogie_keeps_its_own_bpl_files():
    boogie = "procedure Inc(x: int) returns (y: int) ensures y > x; { y := x + 1; }"
    assert lexers.get_lexer_for_filename("inc.bpl", boogie).name == "Boogie"


def test_prose_is_not_guessed_to_be_a_program():
    assert lexers.guess_lexer("just some words").name == "Text only"


@each_language
def test_every_word_of_the_tables_is_coloured(name):
    lexicon = registry.load(name).lexicon
    for words, kind in [
        (lexicon.keywords, Keyword),
        (lexicon.constants, Keyword.Constant),
        (lexicon.builtins, Name.Builtin),
        (lexicon.operators, Operator),
    ]:
        assert tokens(name, " ".join(["x", *words]))[1:] == [(kind, word) for word in words]


@each_language
def test_a_valid_cell_has_no_error_token(name):
    assert Error not in dict(tokens(name, SAMPLES[name]))


@pytest.mark.parametrize(
    ("name", "text", "kind"),
    [
        ("minielixir", ":ação", String.Symbol),
        ("minielixir", '"two\n# lines"', String),
        ("minielixir", "ending", Name),
        ("minielixir", "&", Error),
        ("minidart", "'still being typed\n", String),
        ("minidart", "// note", Comment.Single),
        ("advcalc", "2.50", Number),
        ("le2", "x''", Name),
    ],
)
def test_one_token(name, text, kind):
    assert tokens(name, text) == [(kind, text)]


def test_a_magic_is_coloured_only_before_the_program():
    assert tokens("advcalc", "# %not\n %input it's\n7\n%set") == [
        (Comment.Single, "# %not"),
        *[(Operator, "%"), (Keyword, "input"), (Text, " it's")],
        *[(Number, "7"), (Operator, "%"), (Name, "set")],
    ]


@each_language
def test_the_magics_are_those_that_the_kernel_sees(name):
    comment = registry.load(name).lexicon.comment
    cell = f"\n{comment} note\n\u200b %%time\n\t%nonsense 1\n\nx\n%vars"
    coloured = [word for kind, word in tokens(name, cell) if kind is Keyword]
    assert coloured == [line.name.lstrip("%") for line in read_cell(cell, comment).magics]
    assert coloured == ["time", "nonsense"]


@each_language
@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(data=st.data())
def test_tokens_join_back_into_the_text(name, data):
    text = data.draw(texts(name))
    joined = ""
    for offset, _, word in lexers.get_lexer_by_name(name).get_tokens_unprocessed(text):
        assert word
        assert offset == len(joined)
        joined += word
    assert joined == text


def test_pygmentize_colours_a_file(tmp_path):
    file = tmp_path / "program.bpl"
    file.write_text(SAMPLES["bpl"], encoding="utf-8")
    command = [sys.executable, "-m", "pygments", "-f", "html", str(file)]
    html = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout
    assert '<span class="k">fi</span>' in html


def test_nbconvert_colours_its_html():
    from nbconvert import HTMLExporter
    from nbformat import v4

    info = {"name": "minidart", "pygments_lexer": "minidart"}
    cell = v4.new_code_cell("final $a = '<b>';")
    notebook = v4.new_notebook(cells=[cell], metadata={"language_info": info})
    html, _ = HTMLExporter(template_name="basic").from_notebook_node(notebook)
    assert re.search(r'<span class="k">final</span>.*<span class="s">.{1,6}&lt;b&gt;', html)
