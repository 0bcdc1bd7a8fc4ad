"""AdvCalc interpreters as the course has them: prompts that read standard input."""

import sys

import pytest

# Like the course's starter code, it keeps only the first line of whatever one read gives it,
# reports errors on standard error, and crashes if the input ends before `s`.
PROMPT = """
import os, sys, minilangs
session = minilangs.session("advcalc")
print("Minha calculadora\\n- 1+1\\n")
while True:
    print({mark!r}, end="", flush={flush})
    line = {read}.splitlines()[0]
    if line == "s":
        sys.exit(print("Tchau"))
    result = session.run(line)
    if result.error:
        print(" Error:" + result.error.headline.partition(":")[2], file=sys.stderr)
    else:
        print(" ", result.value)
"""
FORGETFUL, BUFFERED = "os.read(0, 8192).decode()", "sys.stdin.readline()"
CASES = ["definitions/again", "definitions/unknown", "functions/call", "syntax/prompt-goes-on"]


@pytest.mark.parametrize(
    ("mark", "flush", "read"),
    [
        ("? ", True, FORGETFUL),
        ("calc> ", True, FORGETFUL),
        ("? ", False, BUFFERED),
        ("", False, BUFFERED),
    ],
)
def test_a_right_prompt_passes(check, monkeypatch, mark, flush, read):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    code = PROMPT.format(mark=mark, flush=flush, read=read)
    only = [f"--only={case}" for case in CASES]
    checked = check("advcalc", "--stdin", *only, "--", sys.executable, "-c", code)
    assert (checked.status, checked.problems) == (0, {})
    assert len(checked.report["cases"]) == len(CASES)


def test_a_prompt_that_ends_at_an_error_fails(check):
    code = PROMPT.format(mark="? ", flush=True, read=FORGETFUL)
    code = code.replace("file=sys.stderr)", "file=sys.stderr); break")
    only = [f"--only={case}" for case in CASES]
    checked = check("advcalc", "--stdin", *only, "--", sys.executable, "-c", code)
    assert checked.problems == {"syntax/prompt-goes-on": "output"}
