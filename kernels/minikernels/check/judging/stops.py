"""Why it is pointless to run more cases, and what to do about it."""

from dataclasses import dataclass
from enum import StrEnum

from minikernels.check.judging.judge import Verdict
from minilangs.common.phrase import Phrase


class Reason(StrEnum):
    CANNOT_START = "cannot-start"
    IGNORES_PROGRAM = "ignores-program"
    HANGS = "hangs"


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Stop:
    reason: Reason
    title: Phrase  # what is wrong
    advice: Phrase  # what to do, which may name options of `check`
    example: Verdict
