"""Learning the systematic differences from the outputs, and judging again without them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from minikernels.check.diagnosing.extras import extra_slips
from minikernels.check.diagnosing.messages import message_slips, nearest
from minikernels.check.diagnosing.slips import Key, Kind, Norms, Proof, Slip
from minikernels.check.diagnosing.values import value_slips
from minikernels.check.judging.judge import CUT_SHORT, Judge, Problem, Verdict
from minikernels.check.text import lines_of, with_accents

_MOST_KEYS, _MOST_LINES = 60, 3000
_OFTEN, _OFTEN_PART = 5, 1 / 4  # cases, and their part of all that could show the slip
_EXTRA_LINES = (Kind.BEFORE, Kind.AFTER, Kind.BEFORE_ERROR, Kind.AFTER_ERROR, Kind.AMONG)


@dataclass(slots=True, eq=False)
class Difference:
    """Slips that come from one place in the interpreter, as far as the outputs tell."""

    kind: Kind
    keys: list[Key]
    spoiled: list[Verdict] = field(default_factory=list)


class Mender:
    """Knows one interpreter's systematic differences."""

    def __init__(self, judge: Judge, verdicts: Sequence[Verdict]) -> None:
        self._judge = replace(judge, exact=False)
        self._norms = Norms(judge.course, [each.case for each in verdicts])
        self._verdicts = verdicts
        self._texts = [
            (f"{each.case.output}{each.case.error or ''}", each.stdout + each.stderr)
            for each in verdicts
        ]
        self._keys: list[Key] = []  # in the order in which they are mended
        failed = [each for each in verdicts if each.problem not in (None, *CUT_SHORT)]
        self._trails = {each: self._trail(each, []) for each in failed}
        self.differences = _joined(self._learn())

    def mended(self, verdict: Verdict, but: Difference | None = None) -> Verdict:
        """Judge a case as if the differences, or all but one of them, were mended."""
        if verdict.problem is None or verdict.problem in CUT_SHORT:
            return verdict
        trail = self._trails.get(verdict) or self._trail(verdict, self._keys)
        if but:  # A broader key must not mend it either.
            others = trail.keys.difference(but.keys)
            return self._trail(verdict, [key for key in self._keys if key in others]).verdict
        return trail.verdict if trail.keys or is_right(trail.verdict) else self._lenient(verdict)

    def _lenient(self, verdict: Verdict) -> Verdict:
        """Judge a case by its lines, even if the run was judged by its bytes."""
        return self._judge.again(verdict, lines_of(verdict.stdout), verdict.status)

    def _learn(self) -> list[Difference]:
        """Take the slip that the most cases prove, mend it, and look at the outputs again."""
        trails = self._trails
        kinds: dict[Key, Kind] = {}
        while len(self._keys) < _MOST_KEYS and (best := self._best(list(trails.values()))):
            self._keys.append(best[0])
            kinds.setdefault(*best)
            for trail in trails.values():
                self._mend(trail, self._keys)
        return [
            Difference(kind, [key], [each for each, trail in trails.items() if key in trail.keys])
            for key, kind in kinds.items()
        ]

    def _trail(self, verdict: Verdict, keys: Sequence[Key]) -> "_Trail":
        start = self._plain(verdict)
        trail = _Trail(start, self._slips(start))
        for count in range(len(keys)):
            self._mend(trail, keys[: count + 1])
        return trail

    def _best(self, trails: Sequence["_Trail"]) -> tuple[Key, Kind] | None:
        seen: dict[Key, list[Kind]] = {}
        for trail in trails:
            for key, slip in trail.slips.items():
                if slip.is_evidence:
                    seen.setdefault(key, []).append(slip.kind)
        kinds = {key: Counter(each).most_common(1)[0][0] for key, each in seen.items()}

        def rank(key: Key) -> tuple[bool, float, int]:
            # One rule for most of the wrong line numbers says more than "they are wrong".
            count = len(seen[key]) * (0.75 if key == Key("line") else 1)
            return key.proof is not Proof.LAST_RESORT, count, -kinds[key].value

        ranked = sorted(seen, key=rank, reverse=True)
        return next(
            ((k, kinds[k]) for k in ranked if self._is_proved(k, kinds[k], len(seen[k]))), None
        )

    def _is_proved(self, key: Key, kind: Kind, count: int) -> bool:
        again = kind is Kind.OTHER_WORDS and any(key.topic == each.topic for each in self._keys)
        if count < 2 and not again:
            return False
        if key.proof is Proof.TWICE:
            return True
        if key.proof is Proof.INSTEAD:
            return count > 2 * sum(key.old in due and key.old in said for due, said in self._texts)
        about_errors = kind in (Kind.BEFORE_ERROR, Kind.AFTER_ERROR)
        could = sum((each.case.error is not None) == about_errors for each in self._verdicts)
        return count >= could > 2 or count >= max(_OFTEN, _OFTEN_PART * could)

    def _mend(self, trail: "_Trail", keys: Sequence[Key]) -> None:
        """Mend the last key's slip, and then any earlier one that this brings to light."""
        # To drop one line twice would be to drop a line that a bug printed.
        waiting = [keys[-1], *(key for key in keys if key.proof is not Proof.OFTEN)]
        for key in waiting:
            if slip := trail.slips.get(key):
                status = 0 if slip.kind is Kind.STATUS else trail.verdict.status
                trail.verdict = self._judge.again(trail.verdict, slip.mended, status)
                trail.slips = self._slips(trail.verdict)
                trail.keys.add(key)

    def _slips(self, verdict: Verdict) -> dict[Key, Slip]:
        if is_right(verdict) or len(verdict.actual) > _MOST_LINES:
            return {}
        if verdict.problem is Problem.STATUS:
            return {Key("status"): Slip(Kind.STATUS, Key("status"), verdict.actual)}
        finders = (message_slips, value_slips, extra_slips)
        return {slip.key: slip for find in finders for slip in find(verdict, self._norms)}

    def _plain(self, verdict: Verdict) -> Verdict:
        """Take away what is never a failure: lost accents, and an error on the other stream."""
        headline = self._norms.headline_due(verdict)
        due = f"{verdict.case.output} {headline}"
        lines = self._judge.dialogue.answers(with_accents(verdict.stdout, due))
        stderr = lines_of(with_accents(verdict.stderr, due))
        if nearest(headline, lines) is None and (at := nearest(headline, stderr)) is not None:
            lines = [*lines, stderr[at]]
        return self._judge.again(verdict, lines, verdict.status)


@dataclass(slots=True, eq=False)
class _Trail:
    """One case, on its way to being mended."""

    verdict: Verdict
    slips: dict[Key, Slip]
    keys: set[Key] = field(default_factory=set)  # of those mended so far


def is_right(verdict: Verdict) -> bool:
    return verdict.problem in (None, Problem.ACCENTS)


def _joined(differences: Sequence[Difference]) -> list[Difference]:
    """Join those of a sort that mostly come together, such as a list's two brackets."""
    joined: list[Difference] = []
    for new in differences:
        old = next((old for old in joined if _belong_together(old, new)), None)
        if old:
            old.keys += new.keys
            old.spoiled = list(dict.fromkeys([*old.spoiled, *new.spoiled]))
        else:
            joined.append(new)
    return joined


def _belong_together(one: Difference, other: Difference) -> bool:
    kinds = {one.kind, other.kind}
    extra = kinds.issubset(_EXTRA_LINES)
    if (extra and len(kinds) == 1) or kinds == {Kind.OTHER_WORDS}:
        return True
    shared = len(set(one.spoiled).intersection(other.spoiled))
    alike = len(kinds) == 1 or extra or kinds == {Kind.LAYOUT, Kind.SPELLING}
    return alike and 2 * shared >= min(len(one.spoiled), len(other.spoiled))
