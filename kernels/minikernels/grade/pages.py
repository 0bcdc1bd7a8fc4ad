"""The class's page and each student's. They are trees of elements, so users' text stays text."""

import statistics
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from urllib.parse import quote
from xml.etree.ElementTree import Element, tostring

from minikernels.check.reporting import findings
from minikernels.check.text import printable
from minikernels.grade.records import SHEET, Finding, Record
from minikernels.grade.sheet import Scheme, decimal
from minikernels.grade.status import Status
from minikernels.grade.submissions import student
from minilangs.common.phrase import Phrase

_MOST_RULES = 15
_OPEN_CAUSES = 5
_SHADES = (0.25, 0.5, 0.75, 1)  # the shares at which a cell's colour changes
_KEY = ("< 25%", "< 50%", "< 75%", "< 100%", "100%")
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
_DIFFERENCE = {"    - ": "expected", "    + ": "actual"}

_CLASS = Phrase("{language}: the class", "{language}: a turma")
_SUMMARY = Phrase(
    "Submissions: {count}. Graded: {graded}. Could not be run: {zeros}. Without a grade: {open}.",
    "Entregas: {count}. Corrigidas: {graded}. Não executaram: {zeros}. Sem nota: {open}.",
)
_MEDIAN = Phrase("Median grade: {grade} of {scale}.", "Nota mediana: {grade} de {scale}.")
_HEAT = Phrase("Cases passed in each feature", "Casos corretos em cada recurso")
_SUBMISSION = Phrase("Submission", "Entrega")
_GRADE = Phrase("Grade", "Nota")
_PASSED = Phrase("Passed", "Passou")
_CASES = Phrase("Cases", "Casos")
_FEATURE = Phrase("Feature", "Recurso")
_WEIGHT = Phrase("Weight", "Peso")
_MEAN = Phrase("Mean of the graded", "Média das corrigidas")
_RULES = Phrase("The rules that most of the class broke", "As regras que a turma mais violou")
_RULE = Phrase("Rule", "Regra")
_BROKEN_BY = Phrase("Broken by", "Violada por")
_OF = Phrase("{count} of {total}", "{count} de {total}")
_NO_RULES = Phrase(
    "No rule was broken by more than one submission.",
    "Nenhuma regra foi violada por mais de uma entrega.",
)
_NOTES = Phrase("Notes on submissions", "Observações sobre as entregas")
_RESULT = Phrase(
    "Grade: {grade} of {scale}. Cases passed: {passed} of {total}.",
    "Nota: {grade} de {scale}. Casos corretos: {passed} de {total}.",
)
_NO_GRADE = Phrase("There is no grade yet.", "Ainda não há nota.")
_ALL_PASS = Phrase("Every case that counts passes.", "Todos os casos que contam passam.")
_CAUSES = Phrase("What to mend", "O que corrigir")
_SPOILS = Phrase("cases: {count}", "casos: {count}")
_LOG = Phrase("How it was built and started", "Como foi compilado e iniciado")

Child = Element | Phrase | str


class Pages:
    def __init__(self, scheme: Scheme, locale: str) -> None:
        self._scheme = scheme
        self._course = scheme.exam.course
        self._locale = locale
        self._style = Path(__file__).with_name("pages.css").read_text(encoding="utf-8")

    def of_class(self, records: Sequence[Record]) -> str:
        tag, title = self._tag, _CLASS(language=self._course.language.title)
        graded = [record for record in records if record.status is Status.GRADED]
        grades = [grade for grade in map(self._scheme.grade, records) if grade is not None]
        summary = _SUMMARY(
            count=len(records),
            graded=len(graded),
            zeros=len(grades) - len(graded),
            open=len(records) - len(grades),
        )
        if grades:
            summary += _MEDIAN(**self._out_of(statistics.median(grades)))
        notes = [
            tag("li", self._link(record), ": ", *self._notes(record))
            for record in records
            if record.notes
        ]
        return self._page(
            title,
            tag("h1", title),
            tag("p", summary, " ", tag("a", SHEET, href=SHEET)),
            tag("h2", _HEAT),
            tag("p", *(tag("span", words, class_=f"key shade{n}") for n, words in enumerate(_KEY))),
            tag("div", self._heat_map(records, graded), class_="wide"),
            tag("h2", _RULES),
            self._rules(graded),
            *([tag("h2", _NOTES), tag("ul", *notes)] if notes else []),
        )

    def of_student(self, record: Record) -> str:
        """Write a page that stands alone, and tells nothing of the others."""
        tag, scheme, name = self._tag, self._scheme, student(record.name)
        grade, passed, total = scheme.grade(record), scheme.passed(record), scheme.totals.total()
        result = _NO_GRADE
        if grade is not None:
            result = _RESULT(**self._out_of(grade), passed=passed, total=total)
        parts = [
            tag("p", self._course.language.title, class_="dim"),
            tag("h1", name),
            tag("p", result + _ALL_PASS if passed == total else result, class_="result"),
        ]
        if record.status is not Status.GRADED:
            parts.append(tag("p", tag("strong", record.status.label), class_="status"))
        if record.notes:
            parts.append(tag("p", *self._notes(record)))
        if record.status is Status.GRADED:
            parts.append(self._features(record))
        if record.findings:
            causes = [self._cause(each, n < _OPEN_CAUSES) for n, each in enumerate(record.findings)]
            parts += [tag("h2", _CAUSES), tag("ol", *causes)]
        if record.log:
            parts += [tag("h2", _LOG), tag("pre", record.log)]
        return self._page(name, *parts)

    def _heat_map(self, records: Sequence[Record], graded: Sequence[Record]) -> Element:
        tag, scheme, totals = self._tag, self._scheme, self._scheme.totals
        names = [tag("th", tag("span", self._title(each)), class_="feature") for each in totals]
        counts = [tag("td", str(count)) for count in (totals.total(), *totals.values())]
        head = [
            tag("tr", tag("th", _SUBMISSION), tag("td", _GRADE), tag("td", _PASSED), *names),
            tag("tr", tag("th", _CASES), tag("td"), *counts, class_="dim"),
        ]
        rows = []
        for record in records:
            grade, passed = scheme.grade(record), scheme.passed(record)
            cells = [self._cell(record.passed.get(each, 0), each) for each in totals]
            if record.status is not Status.GRADED:
                label = record.status.label
                cells = [tag("td", label, class_="status", colspan=str(len(totals)))]
            figures = [self._decimal(grade), self._decimal(passed, "d")]
            link = tag("th", self._link(record))
            rows.append(tag("tr", link, *(tag("td", each) for each in figures), *cells))
        parts = [tag("thead", *head), tag("tbody", *rows)]
        if graded:
            means = [
                self._cell(statistics.mean(each.passed.get(name, 0) for each in graded), name)
                for name in totals
            ]
            parts.append(tag("tfoot", tag("tr", tag("th", _MEAN, colspan="3"), *means)))
        return tag("table", *parts, class_="heat")

    def _rules(self, graded: Sequence[Record]) -> Element:
        tag, cases = self._tag, {case.id: case for case in self._scheme.exam.cases}
        counts = Counter(case for record in graded for case in record.broken)
        common = [case for case, count in counts.items() if count >= min(2, len(graded))]
        common.sort(key=lambda case: (-counts[case], cases[case].size))
        rows = [
            tag(
                "tr",
                tag("td", _OF(count=counts[case], total=len(graded))),
                tag("th", *self._prose(cases[case].rule), " ", tag("span", case, class_="dim")),
            )
            for case in common[:_MOST_RULES]
        ]
        head = tag("thead", tag("tr", tag("td", _BROKEN_BY), tag("th", _RULE)))
        return tag("table", head, tag("tbody", *rows)) if rows else tag("p", _NO_RULES)

    def _features(self, record: Record) -> Element:
        tag, scheme = self._tag, self._scheme
        columns = 4 if set(scheme.weights.values()) != {1} else 3
        head = [tag("th", _FEATURE), *(tag("td", each) for each in (_PASSED, _CASES, _WEIGHT))]
        rows = [
            [
                tag("th", self._title(feature)),
                self._cell(record.passed.get(feature, 0), feature),
                tag("td", str(total)),
                tag("td", self._decimal(scheme.weights[feature], "g")),
            ]
            for feature, total in scheme.totals.items()
        ]
        body = tag("tbody", *(tag("tr", *row[:columns]) for row in rows))
        return tag("table", tag("thead", tag("tr", *head[:columns])), body)

    def _cause(self, finding: Finding, is_open: bool) -> Element:
        tag = self._tag
        lines = [
            tag("span", line, class_=_DIFFERENCE[line[:6]]) if line[:6] in _DIFFERENCE else line
            for line in finding.example.say(self._locale).splitlines(keepends=True)
        ]
        count = tag("span", _SPOILS(count=finding.count), class_="dim")
        summary = tag("summary", *self._prose(finding.title), " ", count)
        opened = {"open": ""} if is_open else {}
        return tag("li", tag("details", summary, tag("pre", *lines), **opened))

    def _cell(self, passed: float, feature: str) -> Element:
        share = passed / self._scheme.totals[feature]
        shade = f"shade{sum(share >= step for step in _SHADES)}"
        figure = self._decimal(round(passed, 1), "g")
        return self._tag("td", figure, class_=shade, title=f"{feature}: {share:.0%}")

    def _link(self, record: Record) -> Element:
        return self._tag("a", student(record.name), href=quote(record.page), title=record.name)

    def _notes(self, record: Record) -> Iterator[Child]:
        for note in record.notes:
            yield from (*self._prose(note), " ")

    def _prose(self, phrase: Phrase) -> Iterator[Child]:
        for number, part in enumerate(phrase.say(self._locale).split("`")):
            yield self._tag("code", part) if number % 2 else part

    def _title(self, feature: str) -> Phrase:
        return findings.title(self._course, feature)

    def _out_of(self, grade: float) -> dict[str, str]:
        return {"grade": self._decimal(grade), "scale": self._decimal(self._scheme.scale, "g")}

    def _decimal(self, number: float | None, form: str = ".2f") -> str:
        return decimal(number, self._locale, form)

    def _page(self, title: Phrase | str, *body: Element) -> str:
        tag = self._tag
        head = [
            tag("meta", charset="utf-8"),
            tag("meta", **{"http-equiv": "Content-Security-Policy", "content": _POLICY}),
            tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
            tag("title", title),
            tag("style", self._style),
        ]
        lang = "pt-BR" if self._locale == "pt" else "en"
        page = tag("html", tag("head", *head), tag("body", *body), lang=lang)
        return f"<!doctype html>\n{tostring(page, encoding='unicode', method='html')}\n"

    def _tag(self, name: str, /, *children: Child, **attributes: str) -> Element:
        element = Element(name, {key.rstrip("_"): printable(v) for key, v in attributes.items()})
        for child in children:
            if isinstance(child, Element):
                element.append(child)
                continue
            text = printable(child if isinstance(child, str) else child.say(self._locale))
            if len(element):
                element[-1].tail = (element[-1].tail or "") + text
            else:
                element.text = (element.text or "") + text
        return element
