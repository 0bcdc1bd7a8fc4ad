"""A slip is one way in which one output differs. Seen in many cases, it is systematic."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from minikernels.check.cases.case import Case, Course
from minikernels.check.judging.judge import Verdict


class Kind(Enum):
    """Where two explain the same cases, the earlier is taken."""

    LINE_FIXED = auto()
    LINE_OFF = auto()
    LINE_WRONG = auto()
    WORDING = auto()
    OTHER_WORDS = auto()
    NUMBER = auto()
    DIGITS = auto()
    LAYOUT = auto()
    SPELLING = auto()
    BREAKS = auto()
    BEFORE = auto()
    AFTER = auto()
    BEFORE_ERROR = auto()
    AFTER_ERROR = auto()
    AMONG = auto()
    STATUS = auto()


class Proof(Enum):
    """What it takes to believe that a slip is systematic, and not a bug that looks like it."""

    TWICE = auto()  # It could hardly be a wrong result, so two cases are enough.
    INSTEAD = auto()  # What it replaces is seldom printed.
    OFTEN = auto()  # A good part of all the cases show it.
    LAST_RESORT = auto()  # Likewise, and nothing more exact explains them.


class Key(NamedTuple):
    """What the slips of one systematic difference have in common."""

    topic: str
    old: str = ""
    new: str = ""
    proof: Proof = Proof.TWICE


@dataclass(frozen=True, slots=True, eq=False)
class Slip:
    kind: Kind
    key: Key
    mended: Sequence[str]  # the whole output, without this slip
    is_evidence: bool = True  # or else the case is too wrong to prove anything


class Norms:
    """What right interpreters print, going by all the cases."""

    def __init__(self, course: Course, cases: Sequence[Case]) -> None:
        self.course = course
        self.words = {word for case in cases for word in words_of(case.output)}
        self.lines = {line for case in cases for line in case.output.splitlines()}
        self.messages = {message_of(case.error) for case in cases if case.error}

    def is_foreign(self, text: str) -> bool:
        """Whether no program's result would look like this."""
        if not re.search(r"\w", text):
            return text not in self.lines or not text
        return not self.words.issuperset(words_of(text))

    def headline_due(self, verdict: Verdict) -> str:
        return (verdict.case.error or "") if self.course.fixes_error_text else ""


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", text)


def message_of(headline: str) -> frozenset[str]:
    """Give an error's own words, without case, accents or the source that it quotes."""
    plain = unicodedata.normalize("NFD", re.sub(r"\[.*\]", "", headline).casefold())
    return frozenset(words_of(plain.encode("ascii", "ignore").decode()))
