"""Random programs in AdvCalc."""

from pathlib import Path

from minikernels.check.generating.advcalc.referee import CalcReferee
from minikernels.check.generating.advcalc.writer import CalcWriter
from minikernels.check.generating.dialect import Dialect

DIALECT = Dialect(
    grammar=Path(__file__).with_name("grammar.toml"),
    writer=CalcWriter,
    referee=CalcReferee,
    operators=[["+", "-", "*", "/", "%"], ["=", "!=", "<", ">", "<=", ">="]],
)
