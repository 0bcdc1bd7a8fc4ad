"""The handouts' examples, the rulings and the public programs."""

import pytest

import minilangs
from tests import shared
from tests.commands.running import run

pytestmark = pytest.mark.parametrize("engine", ["compiler", "evaluator"])


@pytest.mark.parametrize(("language", "case"), shared.cases("file"))
def test_file(language, case, engine, tmp_path):
    path = tmp_path / "program"
    path.write_text(case["program"], encoding="utf-8")
    settings = [word for setting in case.get("set", []) for word in ("--set", setting)]
    status, out, err = run(
        language, path, *settings, f"--set=engine={engine}", stdin=case.get("stdin", "")
    )
    if "error" in case:
        assert status == 1
        assert out.startswith(case["stdout"] + case["error"])
        assert out.count("\n") == case["stdout"].count("\n") + 1
    else:
        assert (status, out) == (0, case["stdout"])
    if "warns" in case:
        assert ("Warning:" in err) == case["warns"]


@pytest.mark.parametrize(("language", "case"), shared.cases("notebook"))
def test_cells(language, case, engine):
    written, answers = [], []
    session = minilangs.session(language, write=written.append, read=lambda _: answers.pop(0))
    session.set("engine", engine)
    for cell in case["cells"]:
        answers[:] = cell.get("stdin", [])
        written.clear()
        result = session.run(cell["code"])
        assert ("".join(written), result.value) == (cell.get("stdout", ""), cell.get("value"))
        assert str(result.error).startswith(cell.get("error", "None"))


@pytest.mark.parametrize(("language", "path"), shared.public_programs())
def test_public_program(language, path, engine):
    expected = path.with_suffix(".out").read_text(encoding="utf-8")
    _, out, _ = run(language, path, f"--set=engine={engine}")
    assert out.startswith(expected) if expected.endswith("ERRO: linha ") else out == expected
