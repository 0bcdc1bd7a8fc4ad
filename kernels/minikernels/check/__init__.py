"""`minikernels check`: try any interpreter on programs whose right results are known.

`cases` and `folder` supply the programs, `runner` runs them through `process`, `judge` decides,
and `report` and `formats` tell. Nothing here imports Jupyter.
"""

from minikernels.check.command import main

__all__ = ["main"]
