"""Running a student's code where it can do no harm.

`view` decides which files it sees, `sandbox` starts bubblewrap with that view, and `supervisor`
runs inside. `workspace` is what a grader uses, and is all that is left with `--no-sandbox`.
"""
