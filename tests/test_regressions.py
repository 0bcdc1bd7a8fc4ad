"""Small programs that the engine once got wrong, or that sit on the edge of such a case."""

import pytest

import minilangs

# Halfway between the largest 32-bit float and 2^128. A double cannot tell it from its neighbours.
OVERFLOW = 2**128 - 2**103


@pytest.mark.parametrize(
    ("literal", "value"),
    [(OVERFLOW - 1, "3.4028235E38"), (OVERFLOW, "Infinity"), (OVERFLOW + 1, "Infinity")],
)
def test_advcalc_rounds_a_literal_once_at_the_edge_of_overflow(literal, value):
    assert minilangs.run("advcalc", str(literal)).value == value
