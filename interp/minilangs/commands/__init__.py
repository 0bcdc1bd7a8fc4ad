"""The five commands. They never import Jupyter, and each imports only its own language."""

from minilangs.commands.main import main


def miex() -> int:
    return main("minielixir")


def mdi() -> int:
    return main("minidart")


def bpl() -> int:
    return main("bpl")


def advcalc() -> int:
    return main("advcalc")


def le2() -> int:
    return main("le2")
