"""Random programs in miniElixir."""

from pathlib import Path

from minikernels.check.generating.dialect import Dialect
from minikernels.check.generating.minielixir.referee import ElixirReferee
from minikernels.check.generating.minielixir.writer import ElixirWriter

DIALECT = Dialect(
    grammar=Path(__file__).with_name("grammar.toml"),
    writer=ElixirWriter,
    referee=ElixirReferee,
    file=";\n".join,
    operators=[["+", "-", "*", "/"], ["==", "!=", "<", ">", "<=", ">="], ["&&", "||"]],
)
