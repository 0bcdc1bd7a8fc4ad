"""Grades from records, and the table that a spreadsheet opens."""

import csv
import io
import re
from collections import Counter
from collections.abc import Mapping, Sequence

from minikernels.check.cases.exam import Exam
from minikernels.check.refusal import Refusal
from minikernels.check.text import printable
from minikernels.grade.records import Record
from minilangs.common.phrase import Phrase

_FIRST = ("submission", "status", "passed", "total", "grade")
_LAST = ("notes", "page", "log")
# What a spreadsheet would take for a formula, a date, a truth value, or a number that it rewrites.
_NOT_TEXT = re.compile(
    r"\s*[=+@-].*|(?![1-9]\d{0,10}\Z)[\s.,(]*\d[\d\s.,:/%()e+-]*|true|false|verdadeiro|falso",
    re.IGNORECASE | re.DOTALL,
)

_NO_FEATURE = Phrase(
    "`--weight` names `{name}`, but the features that count are: {names}.",
    "`--weight` indica `{name}`, mas os recursos que contam são: {names}.",
)
_NO_WEIGHT = Phrase("Some feature must weigh more than 0.", "Algum recurso deve pesar mais que 0.")


class Scheme:
    """How much each case is worth."""

    def __init__(self, exam: Exam, weights: Mapping[str, float], scale: float) -> None:
        self.exam = exam
        self.scale = scale
        self.totals = Counter(case.feature for case in exam.counted)
        self.weights = {feature: weights.get(feature, 1) for feature in self.totals}
        for name in weights.keys() - self.totals.keys():
            raise Refusal(_NO_FEATURE(name=name, names=", ".join(self.totals)))
        if not any(self.weights.values()):
            raise Refusal(_NO_WEIGHT)

    def passed(self, record: Record, feature: str | None = None) -> int | None:
        if not record.status.has_grade:
            return None
        return sum(record.passed.values()) if feature is None else record.passed.get(feature, 0)

    def grade(self, record: Record) -> float | None:
        if not record.status.has_grade:
            return None
        return self.scale * self._worth(record.passed) / self._worth(self.totals)

    def _worth(self, counts: Mapping[str, int]) -> float:
        return sum(self.weights[feature] * count for feature, count in counts.items())


def decimal(number: float | None, locale: str, form: str = ".2f") -> str:
    written = "" if number is None else format(number, form)
    return written.replace(".", ",") if locale == "pt" else written


def as_csv(records: Sequence[Record], scheme: Scheme, locale: str) -> str:
    """Write the sheet. Excel reads UTF-8 only after a mark, and in Brazil parts cells at `;`."""
    out = io.StringIO()
    out.write("\ufeff")
    writer = csv.writer(out, delimiter=";" if locale == "pt" else ",")
    features = [f"feature {name}" if name in _FIRST + _LAST else name for name in scheme.totals]
    writer.writerow(map(_text, [*_FIRST, *features, *_LAST]))
    for record in records:
        writer.writerow(
            [
                _text(record.name),
                record.status,
                scheme.passed(record),
                scheme.totals.total(),
                decimal(scheme.grade(record), locale),
                *(scheme.passed(record, feature) for feature in scheme.totals),
                _text(" ".join(note.say(locale) for note in record.notes)),
                record.page,
                record.log_file,
            ]
        )
    return out.getvalue()


def _text(cell: str) -> str:
    """Keep a cell text, even where a spreadsheet is also told to part cells at `,` or `;`."""
    cell = re.sub(r"[\n\t]", " ", printable(cell))
    cell = re.sub(r"""(?<=[,;])(?=[\s"]*[=+@-])""", "'", cell)
    return f"'{cell}" if _NOT_TEXT.fullmatch(cell) else cell
