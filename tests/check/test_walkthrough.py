"""The manual's way from a failing report to a passing one works as written."""

import re
import sys
from pathlib import Path

PAGE = (Path(__file__).parents[2] / "docs" / "checker.md").read_text(encoding="utf-8")


def blocks(kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE)


def test_the_reports_are_those_shown(check, tmp_path):
    [interpreter], [fix] = blocks("python"), blocks("diff")
    lines, fixed = [line[2:] for line in fix.splitlines()], interpreter
    for wrong, right in zip(lines[::2], lines[1::2], strict=True):
        fixed = fixed.replace(wrong, right)
    steps = [block for block in blocks("console") if "mine.py" in block]
    path = tmp_path / "mine.py"
    for step, code, status in zip(steps, [interpreter, fixed, fixed], [1, 0, 0], strict=True):
        path.write_text(code, encoding="utf-8")
        call, _, shown = step.partition("\n")
        checked = check(*call.split()[3:-2], sys.executable, "-S", "-Xutf8", path)
        assert checked.status == status
        assert checked.out.endswith(shown.removeprefix("...\n"))
