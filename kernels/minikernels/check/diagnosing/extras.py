"""Slips that add whole lines: a banner, an echo, a debugging line, an explanation."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import takewhile

from minikernels.check.diagnosing.messages import nearest
from minikernels.check.diagnosing.slips import Key, Kind, Norms, Proof, Slip
from minikernels.check.judging.judge import Verdict
from minikernels.check.text import lines_of


def extra_slips(verdict: Verdict, norms: Norms) -> Iterator[Slip]:
    lines = verdict.actual
    # Where a line's wording is free, the judge expects whatever stands there, even an extra line.
    fixed = {line.strip() for line in lines_of(f"{verdict.case.output}{verdict.case.error or ''}")}
    is_prompt = norms.course.is_prompt
    expected = [line for line in verdict.expected if not is_prompt or line in fixed]
    if (at := nearest(norms.headline_due(verdict), lines)) is not None:
        expected[-1] = lines[at]  # Its own slips are another matter.
    matched = _matched(expected, lines)
    whole = len(matched) == len(expected)
    places = _places(verdict, matched, whole, norms)

    def without(dropped: Collection[int]) -> list[str]:
        return [line for i, line in enumerate(lines) if i not in dropped]

    # Text that no program prints is known by its first word, wherever it comes.
    foreign = [i for i in places if norms.is_foreign(lines[i])]
    shapes: dict[str, list[int]] = {}
    for i in foreign:
        shapes.setdefault(_shape(lines[i]), []).append(i)
    for shape, found in list(shapes.items())[:20]:
        yield Slip(places[found[0]], Key("starts", new=shape), without(set(found)), whole)

    for place in dict.fromkeys(places.values()):
        there = [i for i in places if places[i] is place]
        if whole and (texts := set(there).intersection(foreign)):
            yield Slip(place, Key("any text", place.name), without(texts))
        # A line that looks like a result is more likely a bug's, unless it comes all the time.
        outer = there[0] if place is Kind.BEFORE else there[-1]
        if place is not Kind.AMONG and (whole or len(lines) > len(expected)):
            yield Slip(place, Key("one line", place.name, "", Proof.OFTEN), without({outer}), whole)
    if not whole:  # A dump's lines vary, so take what is foreign at either end.
        surplus = max(0, len(lines) - len(expected))
        ends = {Kind.BEFORE: range(len(lines)), Kind.AFTER: range(len(lines))[::-1]}
        for place, order in ends.items():
            if dump := set(takewhile(set(foreign).__contains__, order[:surplus])):
                yield Slip(place, Key("any text", place.name), without(dump), is_evidence=False)
    elif places:
        key = Key("any lines", proof=Proof.LAST_RESORT)
        yield Slip(next(iter(places.values())), key, without(places))


def _matched(expected: Sequence[str], lines: Sequence[str]) -> list[int]:
    """Give the positions of those expected lines that were printed, in their order."""
    found: list[int] = []
    printed = set(lines)
    for line in expected:
        start = found[-1] + 1 if found else 0
        if line in printed:
            try:
                found.append(lines.index(line, start))
            except ValueError:
                printed.remove(line)
    return found


def _places(verdict: Verdict, matched: Sequence[int], whole: bool, norms: Norms) -> dict[int, Kind]:
    """Say where each line that was not expected stands. An error's message is never one."""
    lines, is_error = verdict.actual, verdict.case.error is not None
    has_headline = whole and bool(norms.headline_due(verdict))
    first, last = (matched[0], matched[-1]) if matched else (0, -1)
    if not whole:  # Then all that is certain is which lines are outermost.
        first, last = 1, len(lines) - 2
    output_ends = matched[-2] if has_headline and len(matched) > 1 else -1
    places, echo = {}, norms.course.echo_start
    for i in sorted(set(range(len(lines))).difference(matched)):
        is_echo = echo and lines[i].startswith(echo)
        if is_echo or norms.course.headline.match(lines[i]):
            continue
        if has_headline and i > output_ends:
            places[i] = Kind.AFTER_ERROR if i > last else Kind.BEFORE_ERROR
        elif i <= last or (i == 0 and not whole and len(lines) > 1):
            places[i] = Kind.BEFORE if i < first else Kind.AMONG
        elif not is_error and not verdict.status:
            places[i] = Kind.AFTER
    return places


def _shape(line: str) -> str:
    start = re.match(r"\W{0,3}[^\W\d]*", re.sub(r"\d+", "", line[:80]).strip())
    return start[0] if start else ""
