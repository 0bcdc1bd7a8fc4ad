"""`minikernels grade`: check every interpreter that a class handed in, and write a grade sheet.

`submissions` reads what was handed in, and `kinds` finds its programs. An `attempt` has `builder`
build them in `isolation`, `choosing` pick one, and the checker judge it. `grader` makes `records`
of that, for `sheet` and `pages`.
"""

from minikernels.grade.command import main

__all__ = ["main"]
