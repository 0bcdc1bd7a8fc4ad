"""Generated sessions, and a second opinion on what the two engines share.

`stories.py` draws cells from the checker's grammars, to which each `wild.toml` adds all that the
checker must leave out. Each `evaluator.py` was written from the handouts and not from `minilangs`:
it checks the operators, values and printing that both engines use, and it is the back end of the
students' interpreters in `tests/check/student` and `tests/hunt`.
"""
