"""The table of tokens."""

import pytest

from minilangs import registry
from minilangs.common.source import Source
from minilangs.views import tokens_view
from tests.views.viewing import started


def view(language, text, most=100, **options):
    return tokens_view(started(language, **options), Source(text), most)


def test_kind_text_and_position():
    assert view("minielixir", 'x<-1 # no\n  puts(:ok, "é😀") y').text == (
        "Kind          Text   Line:column\n"
        "name          x      1:1\n"
        "operator      <-     1:2\n"
        "number        1      1:4\n"
        "built-in      puts   2:3\n"
        "punctuation   (      2:7\n"
        "atom          :ok    2:8\n"
        "punctuation   ,      2:11\n"
        'string        "é😀"  2:13\n'
        "punctuation   )      2:17\n"
        "name          y      2:19\n"
        "end of input         2:20\n"
    )


@pytest.mark.parametrize("language", registry.NAMES)
def test_it_goes_up_to_a_lexical_error_and_gives_the_error_that_a_run_gives(language):
    scanned = view(language, "\n1 @ 2")
    assert [text for _, text, _ in scanned.rows] == ["1", "@"]
    assert scanned.error.headline == started(language).run("\n1 @ 2").error.headline


def test_an_unclosed_string_is_a_lexical_error():
    scanned = view("minidart", "print('a\nb")
    assert scanned.rows[-1] == ("unclosed string", "'a⏎b", "1:7")
    assert scanned.error.headline == "02: Fim de arquivo inesperado"


def test_a_syntax_error_is_no_concern_of_the_scanner():
    assert view("le2", "in in ) +").error is None


def test_line_ends_are_tokens_where_the_grammar_has_them():
    assert view("bpl", "\n\nx\n").rows[:2] == [("name", "x", "3:1"), ("end of line", "⏎", "3:2")]


def test_a_long_table_is_cut_but_a_later_error_is_still_found():
    scanned = view("le2", "1 " * 2000 + "@", most=3, locale="pt")
    assert len(scanned.rows) == 3
    assert scanned.text.endswith("São mostrados só os primeiros 3 de 2.001 lexemas.\n")
    assert scanned.error.kind == "lexical"


def test_control_characters_do_not_reach_the_terminal():
    assert [text for _, text, _ in view("minidart", "'\x1b[2J' \x07").rows] == ["'�[2J'", "U+0007"]
