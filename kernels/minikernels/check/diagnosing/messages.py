"""Slips in an error's message: its line number and its wording."""

import re
from collections.abc import Iterator, Sequence

from minikernels.check.diagnosing.slips import Key, Kind, Norms, Proof, Slip, message_of, words_of
from minikernels.check.judging.judge import Problem, Verdict
from minikernels.check.judging.stops import STACK_TRACE

_LINE = re.compile(r"^[^\[\d]*?(-?\d{1,9})")
_QUOTED = re.compile(r"\[(.+)\]")


def nearest(headline: str, lines: Sequence[str]) -> int | None:
    """Find the line that is most like an error's headline, if any has half of its words."""
    wanted = message_of(headline)
    scores = [(len(wanted & message_of(line)), line == headline) for line in lines]
    best = max(scores, default=(0, False))
    return scores.index(best) if 2 * best[0] >= len(wanted) > 0 else None


def message_slips(verdict: Verdict, norms: Norms) -> Iterator[Slip]:
    case, lines = verdict.case, verdict.actual
    if case.error is None:
        return
    headline = norms.headline_due(verdict)
    if any(_is_another(line, case.error, case.program, norms) for line in lines if headline):
        return
    at = nearest(headline, lines)
    if at is None:
        crashed = headline and STACK_TRACE.search(verdict.stdout + verdict.stderr)
        if verdict.problem is Problem.WRONG_ERROR and not crashed:
            output = verdict.expected[:-1] if headline else verdict.expected
            # Where the course's words come elsewhere, these are more likely those of a crash.
            said = " ".join(words_of(_QUOTED.sub("", case.error))) if headline else ""
            key = Key("other words", said, proof=Proof.INSTEAD if said else Proof.TWICE)
            yield Slip(Kind.OTHER_WORDS, key, [*output, case.error])
        return

    def slip(kind: Kind, key: Key, line: str) -> Slip:
        return Slip(kind, key, [*lines[:at], line, *lines[at + 1 :]])

    line = lines[at]
    due, given = _LINE.match(headline), _LINE.match(line)
    if due and given and int(due[1]) != int(given[1]):
        renumbered = _numbered(given, int(due[1]))
        if int(given[1]) <= 1:
            yield slip(Kind.LINE_FIXED, Key("line", new=str(int(given[1]))), renumbered)
        offset = int(given[1]) - int(due[1])
        yield slip(Kind.LINE_OFF, Key("line off", new=f"{offset:+}"), renumbered)
        yield slip(Kind.LINE_WRONG, Key("line"), renumbered)
        headline = _numbered(due, int(given[1]))
    if line != headline:
        yield slip(Kind.WORDING, Key("wording"), headline)


def _is_another(line: str, headline: str, program: str, norms: Norms) -> bool:
    """Whether a line tells of a different error, and not of this one in different words."""
    words, wanted = message_of(line), message_of(headline)
    if not wanted <= words:
        return any(message <= words for message in norms.messages if message)
    quoted, due = _QUOTED.search(line), _QUOTED.search(headline)
    return bool(quoted and due and quoted[1] != due[1] and quoted[1] in program)


def _numbered(found: re.Match[str], number: int) -> str:
    width = len(found[1]) if found[1].startswith("0") else 0
    return f"{found.string[: found.start(1)]}{number:0{width}}{found.string[found.end(1) :]}"
