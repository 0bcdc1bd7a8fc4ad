"""`--exact` judges as a course's script does: both streams together, byte for byte."""

import pytest

ERROR = "1\n02: Operação inválida\n"
CASE = "minidart", "--exact", "--only", "errors/error-stops"


WRITE = """
import os
for stream, data in {!r}:
    with open(stream, "wb", closefd=False) as file:
        file.write(data)
raise SystemExit(3)
"""


@pytest.fixture
def printing(python):
    return lambda *writes: python(WRITE.format(writes))


def test_either_stream_will_do_and_any_status(check, printing):
    assert check(*CASE, "--", *printing((1, b"1\n"), (2, ERROR[2:].encode()))).status == 0


@pytest.mark.parametrize(
    ("writes", "title", "shown"),
    [
        ([(1, ERROR.replace("\n", "\r\n").encode())], "line ends", r"+ 1\r\n"),
        ([(1, ERROR.replace("\n", " \n").encode())], "Only spaces", r"+ 1 \n"),
        ([(1, ERROR.rstrip().encode())], "last line's end", r"- 02: Operação inválida\n"),
        ([(1, ERROR.encode("cp1252"))], "another encoding", r"Opera\xe7\xe3o"),
        ([(1, ERROR.encode("ascii", "replace"))], "letters are lost", "Opera??o"),
        ([(1, ERROR.encode()), (2, b"at Main\n")], "", "+ at Main"),
    ],
)
def test_what_is_otherwise_forgiven_fails_and_is_shown(check, printing, writes, title, shown):
    checked = check(*CASE, "--", *printing(*writes))
    assert (checked.status, checked.report["score"]) == (1, {"passed": 0, "total": 1})
    [cause] = checked.report["causes"]
    assert title in cause["title"]
    assert shown in checked.out
    assert check(*CASE[:1], *CASE[2:], "--", *printing(*writes)).status == 0


def test_an_out_file_is_taken_as_it_is_unless_powershell_saved_it(check, printing, folder):
    outputs = {"unix": b"1\n", "dos": b"1\r\n", "powershell": "1\r\n".encode("utf-16")}
    path = folder({f"{n}.le2": "1" for n in outputs} | {f"{n}.out": o for n, o in outputs.items()})
    checked = check("le2", "--exact", "--cases", path, "--", *printing((1, b"1\n")))
    assert checked.problems == {"mine/dos.le2": "output"}


def test_our_own_error_text_is_still_not_asked_for(check, printing, tmp_path):
    only = "--only", "arrays/read-past-the-end"
    assert check("bpl", *only, "--export", tmp_path / "out").status == 0
    for cases in (only, ("--cases", tmp_path / "out")):
        assert check("bpl", "--exact", *cases, "--", *printing((1, b"1\nErro\n"))).status == 0
        assert check("bpl", "--exact", *cases, "--", *printing((1, b"1 \nErro\n"))).status == 1


def test_our_commands_pass_when_quiet(check, reference):
    words = "minidart", "--exact", "--only", "final/assign", "--", *reference("mdi")
    assert check(*words, "--quiet").status == 0
    assert check(*words).status == 1
