"""Random programs in LE2."""

from collections.abc import Sequence
from pathlib import Path

from minikernels.check.generating.dialect import Dialect
from minikernels.check.generating.le2.referee import LE2Referee
from minikernels.check.generating.le2.writer import LE2Writer


def _file(cells: Sequence[str]) -> str:
    """A program prints one number, so make it of all the cells. The first has the definitions."""
    return f"let {cells[0]} in {_combined(cells[1:])}" if cells[1:] else ""


def _combined(cells: Sequence[str]) -> str:
    half = len(cells) // 2
    if not half:
        return f"({cells[0]})"
    return f"({_combined(cells[:half])} {'+-'[len(cells) % 2]} {_combined(cells[half:])})"


DIALECT = Dialect(
    grammar=Path(__file__).with_name("grammar.toml"),
    writer=LE2Writer,
    referee=LE2Referee,
    file=_file,
    operators=[["+", "-", "*", "/"]],
)
