"""Where an expected and an actual text part, for `%%expect` and the checker."""

from collections.abc import Sequence


def common_start(one: Sequence[str], other: Sequence[str]) -> int:
    """Count the characters, or the lines, with which both begin."""
    pairs = enumerate(zip(one, other, strict=False))
    return next((i for i, (a, b) in pairs if a != b), min(len(one), len(other)))
