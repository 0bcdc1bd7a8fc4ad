"""`minikernels grade`: check every interpreter that a class handed in, and write a grade sheet.

`submissions` reads what was handed in, `kinds` finds its programs, `isolation` runs them, and
`grader` puts these together around the checker. `records` keeps the results for `sheet` and
`pages`.
"""

from minikernels.grade.command import main

__all__ = ["main"]
