"""Slips in the way that a value is written: a number's form, a list's commas, a word's spelling."""

import math
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from difflib import SequenceMatcher
from typing import NamedTuple

from minikernels.check.diagnosing.slips import Key, Kind, Norms, Proof, Slip, words_of
from minikernels.check.judging.judge import Verdict

_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]{1,3})?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|[^\W\d]+|.")
_DECIMAL_COMMA = re.compile(r"-?[0-9]+,[0-9]+")
_LONGEST_LINE = 500
_MOST_SLIPS = 40
_MOST_SKIPPED = 20  # lines that may come before the output


class _Edit(NamedTuple):
    kind: Kind
    key: Key
    start: int  # these two count the printed line's tokens
    end: int
    text: str


def value_slips(verdict: Verdict, norms: Norms) -> Iterator[Slip]:
    actual = verdict.actual
    expected = verdict.expected[:-1] if norms.headline_due(verdict) else verdict.expected
    if len(actual) != len(verdict.expected) and _joined(actual) == _joined(verdict.expected) != "":
        if "" not in actual:  # Blank lines are extra lines.
            yield Slip(Kind.BREAKS, Key("breaks"), verdict.expected)
        return
    found: dict[tuple[Kind, Key], list[str]] = {}
    start = _start_of(expected, actual, len(actual) - len(verdict.expected))
    for at, (due, line) in enumerate(zip(expected, actual[start:], strict=False), start):
        if len(found) > _MOST_SLIPS:
            break  # The output is simply wrong.
        if due == line or len(due + line) > _LONGEST_LINE or norms.course.headline.match(line):
            continue
        tokens = [line] if _DECIMAL_COMMA.fullmatch(line) else _TOKEN.findall(line)
        edits = _edits(_TOKEN.findall(due), tokens, norms)
        for name in dict.fromkeys((edit.kind, edit.key) for edit in edits):
            mended = list(tokens)
            for edit in reversed(edits):
                if (edit.kind, edit.key) == name:
                    mended[edit.start : edit.end] = [edit.text]
            if name not in found:
                found[name] = list(actual)
            found[name][at] = "".join(mended)
    for (kind, key), lines in found.items():
        yield Slip(kind, key, lines)


def _edits(due: list[str], given: list[str], norms: Norms) -> list[_Edit]:
    """Give the changes of form between two lines, or none if a number is lost or added."""
    shapes = [["0" if _value(token) is not None else token for token in t] for t in (due, given)]
    edits = []
    for tag, a, b, c, d in SequenceMatcher(None, shapes[0], shapes[1], False).get_opcodes():
        if tag == "equal":
            for at, (old, new) in enumerate(zip(due[a:b], given[c:d], strict=True), c):
                if old != new and (kind := _number_slip(old, new)):
                    edits.append(_Edit(kind, Key(kind.name), at, at + 1, old))
            continue
        old, new = "".join(due[a:b]), "".join(given[c:d])
        if "0" in shapes[0][a:b]:
            return []
        signless = re.match(r"-\d", "".join(due[b : b + 1])) and given[d][0].isdigit()
        if signless and re.fullmatch(r"[^\w\s]", new):  # as in `~8` for `-8`
            edits.append(_Edit(Kind.NUMBER, Key("sign", new=new), c, d, f"{old}-"))
            continue
        if words_of(old):
            proof = Proof.TWICE if _letters(old) == _letters(new) else Proof.INSTEAD
            if proof is Proof.INSTEAD and words_of(new) and not norms.is_foreign(new):
                continue  # `false` for `true` is a wrong result.
            kind = Kind.SPELLING
        elif re.search(r"\w", new) and not norms.is_foreign(new):
            return []
        else:
            kind, proof, new = Kind.LAYOUT, Proof.TWICE, "".join(shapes[1][c:d])
        # Words that differ only in case or quotes are one slip, whichever words they are.
        same_words = kind is Kind.SPELLING and proof is Proof.TWICE
        key = Key("case") if same_words else Key("text", old, new, proof)
        edits.append(_Edit(kind, key, c, d, old))
    return edits


def _number_slip(old: str, new: str) -> Kind | None:
    due, given = _value(old), _value(new)
    assert due is not None and given is not None
    if due == given:
        return Kind.NUMBER
    places = [len(re.split("[.,]", text)[1]) for text in (old, new) if re.search("[.,]", text)]
    rounding = 0.51 * 10.0 ** -min(places) if len(places) == 2 else 0
    close = places and math.isclose(due, given, rel_tol=1e-5, abs_tol=rounding)
    return Kind.DIGITS if close else None


def _value(token: str) -> Decimal | None:
    token = token.replace(",", ".")
    return Decimal(token) if _NUMBER.fullmatch(token) else None


def _start_of(expected: Sequence[str], actual: Sequence[str], surplus: int) -> int:
    """Find where the output proper starts, among lines that come before and after it."""

    def likeness(start: int) -> int:
        pairs = zip(expected[:_MOST_SKIPPED], actual[start:], strict=False)
        return sum(_content(due) <= _content(line) for due, line in pairs)

    return max(range(max(0, min(surplus, _MOST_SKIPPED)) + 1), key=likeness)


def _content(line: str) -> set[object]:
    line = line[:_LONGEST_LINE]
    return {*map(Decimal, _NUMBER.findall(line)), *words_of(line.casefold())}


def _letters(text: str) -> list[str]:
    return re.findall(r"\w", text.casefold())


def _joined(lines: Sequence[str]) -> str:
    return "".join("".join(lines).split())
