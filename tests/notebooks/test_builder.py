"""Reading a handout's source, and building it."""

import pytest

from notebooks import build, layout
from notebooks.handout import SourceError, read

HEADER = '+++\nkernel = "minidart"\n[pt]\nset = "grupo"\n"a b" = "c d"\n+++\n'
TITLE = "<!-- en -->\n# Sets\n<!-- pt -->\n# Conjuntos\n"
CELL = "```cell\n%set locale=en\nvar set = 'a b', sets = 1;\n[set, sets]\n```\n"


def handout(tmp_path, text):
    path = tmp_path / "sets.md"
    path.write_text(text, encoding="utf-8")
    return read(path)


def test_the_glossary_changes_whole_words_of_code_and_no_magic(tmp_path):
    sets = handout(tmp_path, HEADER + TITLE + CELL)
    title, code, _ = layout.notebook(sets, "pt", [sets]).cells
    assert title.source == "# Conjuntos"
    assert code.source == "%set locale=pt\nvar grupo = 'c d', sets = 1;\n[grupo, sets]"


def test_a_fence_of_any_other_kind_is_prose(tmp_path):
    sets = handout(tmp_path, HEADER + TITLE + "```text\nsum = a\n```\n" + CELL)
    assert sets.blocks[0].text["pt"] == "# Conjuntos\n```text\nsum = a\n```"


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (TITLE + CELL, "sets.md:1: expected a header"),
        ("+++\nkernel = le2\n+++\n" + TITLE, "in the header"),
        (HEADER + "# Sets\n" + TITLE + CELL, "expected `<!-- en -->`"),
        (HEADER + TITLE, "no code has the glossary's a b, set"),
        (HEADER + "<!-- en -->\n# Sets\n" + CELL, "sets.md:7: this `en` is out of place"),
        (HEADER + TITLE + CELL + "Stray prose\n", "sets.md:11: expected this fence to close"),
        (HEADER + TITLE + CELL + "```text\n1\n```\n", "sets.md:11: expected this fence to close"),
        (HEADER + TITLE + CELL + "```exercise\n%%expect 1\n0\n```\n", "`exercise` is out of"),
        (HEADER + TITLE + CELL + "```exercise\n0\n```\n```solution\n1\n```\n", "its `%%expect`"),
    ],
)
def test_a_slip_in_a_source_is_named(tmp_path, text, complaint):
    with pytest.raises(SourceError) as caught:
        handout(tmp_path, text)
    assert complaint in str(caught.value)


@pytest.fixture
def building(tmp_path, monkeypatch):
    def run(text):
        monkeypatch.setattr(build, "FOLDER", tmp_path)
        monkeypatch.setattr(build, "read_all", lambda: [handout(tmp_path, text)])
        return build.main([])

    return run


def test_building_again_changes_no_byte(building, tmp_path, capsys):
    text = HEADER + TITLE + CELL + "```cell\n%%trace\nprint(set);\n```\n"
    assert (building(text), building(text)) == (0, 0)
    verdicts = [line.split()[-1] for line in capsys.readouterr().out.splitlines()]
    assert verdicts == ["written", "written", "unchanged", "unchanged"]
    assert "[c d, 1]" in (tmp_path / "pt" / "sets.ipynb").read_text(encoding="utf-8")


def test_a_notebook_with_a_failing_cell_is_not_saved(building, tmp_path, capsys):
    assert building(HEADER + TITLE + CELL + "```cell\n1 / 0\n```\n") == 1
    assert "Operação inválida" in capsys.readouterr().err
    assert not list(tmp_path.rglob("*.ipynb"))
