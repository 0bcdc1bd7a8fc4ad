"""The form of what a language says about a student's mistakes."""

from collections.abc import Sequence
from dataclasses import dataclass

from minilangs.common.phrase import Phrase


@dataclass(frozen=True, slots=True, eq=False)
class Advice:
    hints: Sequence[tuple[str, Phrase]] = ()  # each with a pattern for a line that has an error
