"""A case, and the course that it belongs to."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from minilangs.common.phrase import Phrase
from minilangs.language import Language


class FixedBy(StrEnum):
    """Who says that a case's result is the right one."""

    COURSE = "course"  # the handout's text, grammar or transcripts, or a lecturer's own case
    RULING = "ruling"  # we do, where the handout is silent or contradicts itself
    ADDITION = "addition"  # we do, for a form of our own: no other interpreter is given these


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Course:
    """What a course fixes about the way that its interpreters talk."""

    language: Language
    features: Mapping[str, Phrase] = field(default_factory=dict)  # their titles, in order
    headline: re.Pattern[str]  # finds the reference's error message in an output
    fixes_error_text: bool = False
    reads_stdin: bool = False  # whether programs come on standard input
    is_prompt: bool = False  # whether answers come among a banner and prompt marks
    echo_start: str = ""  # of a line that most programs print without being about it
    unfixed_echo: Sequence[str] = ()  # parts of such a line that the course never shows
    unrepeatable: Sequence[str] = ()
    other_extensions: Sequence[str] = ()


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Case:
    feature: str
    name: str
    rule: Phrase
    fixed_by: FixedBy
    program: str
    input: str = ""
    output: str = ""  # all that comes before the error, if there is one
    error: str | None = None  # the reference's headline, or the start of it
    error_says: str = ""  # words that any message for this error must hold
    exact: bool = False  # whether the course's echo lines are compared too
    any_status: bool = False  # whether the exit status is free, though there is no `error`
    # Asked only if all is right but the exit status: does `output` end in an error after all?
    ends_in_error: Callable[[], bool] | None = None
    saved: bytes | None = None  # its `.out` file, where `--exact` can ask for just that
    only_from: str = ""  # "file" or "stdin", if the result depends on where the program is
    options: Mapping[str, Sequence[str]] = field(default_factory=dict)  # those it holds under
    # The rest is asked of the reference interpreters alone.
    warns: bool = False
    cell: bool = False
    earlier: Sequence[str] = ()  # cells that run first
    value: str | None = None

    @property
    def id(self) -> str:
        return f"{self.feature}/{self.name}"

    @property
    def size(self) -> int:
        """How much there is to read, as a measure of how simple the program is."""
        return len(re.findall(r"\w+|\S", self.program))


@dataclass(frozen=True, slots=True, eq=False)
class LeftOut:
    """A program that was not run."""

    feature: str
    name: str
    why: Phrase

    @property
    def id(self) -> str:
        return f"{self.feature}/{self.name}"
