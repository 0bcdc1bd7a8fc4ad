"""The languages for which there are random programs."""

from minikernels.check.generating import advcalc, bpl, le2, minidart, minielixir

DIALECTS = {
    "minielixir": minielixir.DIALECT,
    "minidart": minidart.DIALECT,
    "bpl": bpl.DIALECT,
    "advcalc": advcalc.DIALECT,
    "le2": le2.DIALECT,
}
