"""`minikernels check`: try any interpreter on programs whose right results are known.

Each folder is one phase: `cases` supplies the programs, `running` runs them, `judging` decides,
`diagnosing` finds the causes, `generating` hunts for more, and `reporting` tells.
Nothing here imports Jupyter.
"""

from minikernels.check.command import main

__all__ = ["main"]
