"""Telling a new bug from those that are known, and keeping the known ones out of programs.

A bug is known by the features of the programs that show it. The evidence is thin: it is a guess
that two programs which share most of their features fail for one reason.
"""

from collections import Counter
from collections.abc import Iterable, Set


class KnownBugs:
    def __init__(self, passing: Iterable[Set[str]], failing: Iterable[Set[str]]) -> None:
        """Both are the features of the suite's cases."""
        failed = sorted(filter(None, failing), key=len)
        self._passes = Counter(feature for features in passing for feature in features)
        self._fails = Counter(feature for features in failed for feature in features)
        self._bugs: list[Set[str]] = []
        for features in failed:
            if features.isdisjoint(self.avoided):
                self._bugs.append(features)

    @property
    def avoided(self) -> Set[str]:
        """For each bug, the feature that is least often seen to work."""
        return {min(bug, key=self._innocence) for bug in self._bugs if bug}

    def is_new(self, features: Set[str]) -> bool:
        """Hear of a failing program. If it is an old bug's, that is narrowed to what both share."""
        for at, bug in enumerate(self._bugs):
            shared = bug & features
            if bug == features or 2 * len(shared) > min(len(bug), len(features)) > 0:
                self._bugs[at] = shared
                return False
        self._bugs.append(features)
        return True

    def _innocence(self, feature: str) -> tuple[int, int, int, str]:
        return self._passes[feature], -self._fails[feature], len(feature), feature
