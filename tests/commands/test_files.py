"""Programs and answers as people save them."""
# ruff: noqa: E501

import os
import unicodedata

import pytest

import minilangs
from minilangs.system.files import decode, program_from
from tests.commands.running import ENGLISH, run

# Each prints, then fails on its fourth line; LE2 can only do one or the other.
PROGRAMS = {
    "minielixir": ("ação = 2\n\nputs(ação)\nação / 0\n", "2\n", 4),
    "minidart": ("var ação = 2;\n\nprint(ação);\nação / 0;\n", "2\n", 4),
    "bpl": ("function main()\n var ação\nbegin\n print(ação)\n ação = 1 / 0\nend\n", "0\n", 5),
    "advcalc": ("def ação = 2\n\nação\nação + x\n", "2\n2\n", 4),
    "le2": ("let ação = 2\n\nin ação\n / 0\n", "", 4),
}
SAVED = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16 with a mark": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 little, bare": lambda text: text.encode("utf-16-le"),
    "utf-16 big, bare": lambda text: text.encode("utf-16-be"),
    "windows-1252": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "two encodings": lambda text: text.encode().replace(b" ", b"\xa0", 1),
    "two encodings and a mark": lambda text: text.encode("utf-8-sig").replace(b" ", b"\xa0", 1),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "ctrl+z": lambda text: text.encode() + b"\x1a",
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode("cp1252"),
    "zero-width spaces": lambda text: text.replace(" ", "\u200b \ufeff").encode(),
    "one name decomposed": lambda text: text.replace("ação", unicodedata.normalize("NFD", "ação"), 1).encode(),
}  # fmt: skip


@pytest.mark.parametrize("language", PROGRAMS)
@pytest.mark.parametrize("form", SAVED)
def test_every_form_gives_the_clean_files_result(language, form):
    text, output, line = PROGRAMS[language]
    clean = minilangs.session(language).run(text, cell=False)
    result = minilangs.session(language).run(program_from(SAVED[form](text), "p"), cell=False)
    assert (result.output, result.error.line) == (output, line)
    assert result.error.headline == clean.error.headline


@pytest.mark.parametrize(
    "kept", ["Olá", "à", "Só", "Nú", "É", "CÓDIGO", "SÓ", "NÔMADE", "“a”", "λ", "日本", "😀", "nº"]
)
@pytest.mark.parametrize("stray", ["função", "é", "“a”", "°", "ÇÃO"])
def test_only_stray_bytes_are_read_as_windows_1252(kept, stray):
    line = f'puts("{kept}") # '
    assert decode(line.encode() + stray.encode("cp1252")) == line + stray
    assert decode(stray.encode("cp1252") + line.encode()) == stray + line


@pytest.mark.parametrize("text", ["“É” não", "É\u00a0ação", "“IRMÃ”", "“até…”", "«VOCÊ»", "SÓ… já"])
def test_windows_1252_that_is_in_part_utf_8_by_chance(text):
    assert decode(text.encode("cp1252")) == text


@pytest.mark.parametrize("form", SAVED)
def test_through_a_command_with_an_awkward_path(form, tmp_path):
    path = tmp_path / "lição 1" / "meu código.mdart.txt"
    path.parent.mkdir()
    path.write_bytes(SAVED[form](PROGRAMS["minidart"][0]))
    assert run("minidart", path)[:2] == (1, "2\n04: Operação inválida\n")


@pytest.mark.parametrize(
    "form", ["utf-8 with a mark", "utf-16 with a mark", "windows-1252", "cr", "no final newline"]
)
def test_answers_and_accents_in_the_c_locale(form, tmp_path):
    path = tmp_path / "p.mexs"
    path.write_text('puts([read("é:"), read(""), read("")])', encoding="utf-8")
    plain = {**ENGLISH, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    result = run("minielixir", path, stdin=SAVED[form]("João\nSé\n"), env=plain)
    assert result == (0, "é:[João,Sé,]\n", "")


@pytest.mark.parametrize(
    ("data", "complaint"),
    [
        (bytes(range(256)) * 4, "binary file"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary file"),
        (b"%PDF-1.7\n", "binary file or a document"),
        (b"{\\rtf1 puts(1)}", "Save the program as plain text"),
        (b'{"cells": [], "metadata": {}, "nbformat": 4}', "Jupyter notebook"),
        (None, "is a folder"),
    ],
)
def test_what_is_not_a_program(data, complaint, tmp_path):
    path = tmp_path / "p.mexs"
    os.mkdir(path) if data is None else path.write_bytes(data)
    status, out, err = run("minielixir", path)
    assert (status, out) == (2, "")
    assert complaint in err
