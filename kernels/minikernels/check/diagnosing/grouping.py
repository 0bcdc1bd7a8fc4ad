"""Grouping failures by what their programs use, and what the programs that pass do not."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import combinations

from minikernels.check.cases.case import Course
from minikernels.check.diagnosing.constructs import constructs
from minikernels.check.diagnosing.differences import is_right
from minikernels.check.diagnosing.slips import words_of
from minikernels.check.judging.judge import JVM_NOTE, Problem, Verdict
from minikernels.check.text import lines_of

# Where an interpreter crashed, as Java, Lua, Python and Haskell say it.
_SITE = re.compile(r'\w\.(?:java|kt|lua|hs|js|rs|go|c|cpp):\d+|\w\.py", line \d+')
_MOST_PAIRED = 80  # constructs
# Of the cases that use something, the part that must fail for it to be blamed.
_IF_SIMPLEST_FAILS, _OTHERWISE = 0.4, 0.7
# Of the likeness of two programs: the least that joins their failures, what one folder adds,
# and by how much a program that passes must be likelier to keep them apart.
_ALIKE, _SAME_FEATURE, _MARGIN = 0.35, 0.2, 0.15
_FEW = 5  # failures, among which some pair of constructs is shared by chance

Uses = Mapping[Verdict, frozenset[str]]


def groups(course: Course, verdicts: Sequence[Verdict]) -> list[list[Verdict]]:
    """Part the failures among some verdicts by their likely cause, the simplest first in each."""
    if all(map(is_right, verdicts)):
        return []
    uses = {each: constructs(course.language, each.case.program) for each in verdicts}
    verdicts = sorted(verdicts, key=lambda each: _weight(each, uses))
    sites = {each: "" if is_right(each) else _crash_site(each, course) for each in verdicts}
    labels = {
        each: uses[each] | {f"{each.case.feature}/", sites[each] or _said_instead(each)} - {""}
        for each in verdicts
    }
    found = []
    for crashed in (False, True):  # A crash is seldom the same bug as a wrong result.
        some = [each for each in verdicts if is_right(each) or bool(sites[each]) == crashed]
        found += _with_neighbours(_Blame(some, uses, labels).groups(), some, uses)
    return found


class _Blame:
    """A set of cases is an integer, with a bit for each. The lowest is the simplest program."""

    def __init__(self, verdicts: Sequence[Verdict], uses: Uses, labels: Uses) -> None:
        """A case's labels are what it uses, its feature, and how it ended."""
        self.verdicts = verdicts
        self.uses = uses
        self.weight = {each: _weight(each, uses) for each in verdicts}
        self.passed = self._where(is_right)
        self.errors = self._where(lambda each: each.case.error is not None)
        self.unchecked = self._where(lambda each: each.problem is Problem.NO_ERROR)
        self.users: dict[str, int] = {}
        for i, verdict in enumerate(verdicts):
            for name in labels[verdict]:
                self.users[name] = self.users.get(name, 0) | 1 << i

    def groups(self) -> list[list[Verdict]]:
        left = self._where(lambda each: not is_right(each))
        groups = []
        while blamed := max(self._suspects(left), default=(0, 0, 0))[2]:
            # A case that expects an error comes last: its rule is not about the construct.
            groups.append(
                self._members(blamed & ~self.errors) + self._members(blamed & self.errors)
            )
            left &= ~blamed
        # A narrower suspect may have left out some users of a broken construct that it implies.
        for group in groups:
            failed = left | self._where(group.__contains__)
            shared = frozenset.intersection(*(self.uses[each] for each in group))
            for name in sorted(shared):
                users = self.users[name] & ~self.errors
                if users & left & ~self.unchecked and self._is_broken(users, failed, group[0]):
                    group += self._members(users & left)
                    left &= ~users
        return groups + [[verdict] for verdict in self._members(left)]

    def _is_broken(self, users: int, failed: int, example: Verdict) -> bool:
        return (
            self._simplest(users & failed) is example
            and self._simplest_fails(users, failed)
            and self._part(users, failed) >= _IF_SIMPLEST_FAILS
        )

    def _suspects(self, left: int) -> Iterator[tuple[float, int, int]]:
        """Give each set of failures that could have one cause, after its merit."""
        singles = {users for users in self.users.values() if (users & left).bit_count() > 1}
        likeliest = sorted(singles, key=lambda users: (-self._part(users, left), users))
        pairs = {a & b for a, b in combinations(likeliest[:_MOST_PAIRED], 2)} - singles
        for users in (*singles, *pairs):
            # That a program ends in the right error shows little about what it uses.
            for sort in (~self.errors, self.errors):
                failed = users & sort & left
                if not failed:
                    continue
                part = self._part(users & sort, left)
                if part < _IF_SIMPLEST_FAILS:
                    continue
                if users in singles and self._simplest_fails(users & sort, left):
                    if sort != self.errors:
                        failed |= users & left & ~self.unchecked
                elif part < _OTHERWISE or self._may_be_chance(failed):
                    continue
                if failed.bit_count() > 1:
                    yield failed.bit_count() * part**2, users in singles, failed

    def _part(self, users: int, left: int) -> float:
        failed = (users & left).bit_count()
        return failed / (failed + (users & self.passed).bit_count())

    def _may_be_chance(self, failed: int) -> bool:
        """Whether these are a few failures, of several features, that do not even end alike."""
        if failed.bit_count() > _FEW:
            return False
        members = self._members(failed)
        endings = {tuple(each.actual) if _gave_up(each) else each for each in members}
        return len({each.case.feature for each in members}) > 1 and len(endings) > 1

    def _where(self, holds: Callable[[Verdict], bool]) -> int:
        return sum(holds(verdict) << i for i, verdict in enumerate(self.verdicts))

    def _simplest_fails(self, users: int, left: int) -> bool:
        simplest, failure = (self._simplest(users & each) for each in (left | self.passed, left))
        return self.weight[failure] <= self.weight[simplest] + 1

    def _simplest(self, cases: int) -> Verdict:
        return self.verdicts[(cases & -cases).bit_length() - 1]

    def _members(self, cases: int) -> list[Verdict]:
        return [verdict for i, verdict in enumerate(self.verdicts) if cases >> i & 1]


def _with_neighbours(
    found: Iterable[list[Verdict]], verdicts: Sequence[Verdict], uses: Uses
) -> list[list[Verdict]]:
    """Join a group of one or two to that of the program most like its own, if that one fails."""
    groups = list(found)
    users = Counter(name for verdict in verdicts for name in uses[verdict])
    rarity = {name: math.log(len(verdicts) / count) + 0.01 for name, count in users.items()}

    def likeness(one: Verdict, other: Verdict) -> float:
        shared, either = uses[one] & uses[other], uses[one] | uses[other]
        part = math.fsum(rarity[n] for n in shared) / math.fsum(rarity[n] for n in either)
        return part + _SAME_FEATURE * (one.case.feature == other.case.feature)

    for group in sorted(groups, key=len):
        if len(group) > 2:
            continue
        first = group[0]
        others = (each for each in verdicts if each not in group)
        nearest = max(
            others, key=lambda each: likeness(first, each) - _MARGIN * is_right(each), default=first
        )
        home = next((each for each in groups if nearest in each), group)
        alike = _gave_up(first) == _gave_up(nearest) and likeness(first, nearest) >= _ALIKE
        near = len(group) == 1 or first.case.feature == nearest.case.feature
        if alike and near and home is not group:
            home += group
            if len(home) <= 2 * len(group):  # The larger group keeps its example.
                home.sort(key=lambda each: (each.case.error is not None, _weight(each, uses)))
            group.clear()
    return [group for group in groups if group]


def _gave_up(verdict: Verdict) -> bool:
    """Whether a run ended where it should not have, as opposed to going wrong."""
    if verdict.problem is Problem.OUTPUT:
        return bool(verdict.status or not verdict.actual)
    return verdict.problem is not Problem.NO_ERROR


def _crash_site(verdict: Verdict, course: Course) -> str:
    """Give where in its own source the interpreter crashed, and with what words, if it says."""
    lines = [line for line in lines_of(verdict.stderr) if not JVM_NOTE.match(line)]
    framed = sorted(lines, key=lambda line: "java.base" in line)  # the student's frames first
    sites = [site for line in framed for site in _SITE.findall(line[:500])]
    if not sites or course.headline.search(verdict.stdout + verdict.stderr):
        return ""  # All of a course's errors may be thrown from one place.
    innermost = -1 if lines[0].startswith("Traceback") else 0
    quoted = set(words_of(verdict.case.program))
    words = [word for word in words_of(lines[innermost]) if word not in quoted]
    return " ".join([sites[innermost], *words[:8]])


def _said_instead(verdict: Verdict) -> str:
    """Give how the text starts that came on standard error in place of an error's message."""
    lines = [line for line in lines_of(verdict.stderr) if not JVM_NOTE.match(line)]
    if verdict.problem is not Problem.WRONG_ERROR or verdict.actual or not lines:
        return ""
    return "said " + " ".join(words_of(lines[0])[:3])


def _weight(verdict: Verdict, uses: Uses) -> float:
    """Measure how far from simple a program is: more by its variety than by its length."""
    return len(uses[verdict]) + verdict.case.size / 4
