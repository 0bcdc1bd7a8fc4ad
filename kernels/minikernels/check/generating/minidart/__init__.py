"""Random programs in miniDart."""

from pathlib import Path

from minikernels.check.generating.dialect import Dialect
from minikernels.check.generating.minidart.referee import DartReferee
from minikernels.check.generating.minidart.writer import DartWriter

DIALECT = Dialect(
    grammar=Path(__file__).with_name("grammar.toml"),
    writer=DartWriter,
    referee=DartReferee,
    operators=[
        ["+", "-", "*", "/", "%"],
        ["==", "!=", "<", ">", "<=", ">="],
        ["&&", "||"],
        ["++", "--"],
    ],
)
