"""The report for programs: JSON, JUnit XML for continuous integration, and Gradescope's results."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from xml.etree import ElementTree

from minikernels.check.diagnosing.causes import Cause
from minikernels.check.judging.judge import Verdict
from minikernels.check.judging.results import Outcome, Results
from minikernels.check.reporting import findings
from minikernels.check.reporting.findings import Search
from minikernels.check.reporting.report import Report
from minikernels.check.text import printable


@dataclass(frozen=True, slots=True, eq=False)
class Findings:
    """All that a report tells."""

    results: Results
    causes: Sequence[Cause]
    search: Search | None

    @property
    def interrupted(self) -> bool:
        return self.results.interrupted or bool(self.search and self.search.interrupted)

    @property
    def passed(self) -> bool:
        found = self.search and self.search.found
        return self.results.passed and not (found or self.interrupted)


def as_json(told: Findings, locale: str) -> str:
    results, search = told.results, told.search
    exam = results.exam
    document = {
        "language": exam.course.language.name,
        "command": list(results.command),
        "strict": exam.strict,
        "passed": told.passed,
        "exact": exam.exact,
        "score": asdict(results.score),
        "stopped": results.stop and results.stop.reason,
        "causes": [
            {
                "title": cause.title.say(locale),
                "cases": [verdict.case.id for verdict in cause.cases],
                "example": cause.example.case.id,
            }
            for cause in told.causes
        ],
        "found": [_json_case(each, results, locale) for each in (search.found if search else ())],
        "random": search and {"seed": search.seed, "programs": search.programs},
        "counts": results.tally(results.verdicts),
        "not_run": results.not_run,
        "features": {name: results.tally(each) for name, each in results.by_feature().items()},
        "remarks": [remark.say(locale) for remark in findings.remarks(results)],
        "left_out": [{"id": each.id, "why": each.why.say(locale)} for each in results.left_out],
        "cases": [_json_case(verdict, results, locale) for verdict in results.verdicts],
    }
    return json.dumps(document, indent=2) + "\n"


def _json_case(verdict: Verdict, results: Results, locale: str) -> dict[str, object]:
    case = verdict.case
    return {
        "id": case.id,
        "feature": case.feature,
        "rule": case.rule.say(locale),
        "fixed_by": case.fixed_by,
        "outcome": results.outcome(verdict),
        "problem": verdict.problem,
        "program": case.program,
        "input": case.input,
        "expected_output": case.output,
        "expected_error": case.error,
        "stdout": verdict.stdout,
        "stderr": verdict.stderr,
        "exit_status": verdict.status,
        "seconds": round(verdict.seconds, 3),
    }


def as_gradescope(told: Findings, locale: str) -> str:
    """One point for each case that counts. The usual report comes above them."""
    results = told.results
    report = Report(results, locale)
    verdicts = {} if results.stop else {verdict.case: verdict for verdict in results.verdicts}
    tests = []
    for case in results.exam.counted:
        verdict = verdicts.get(case)
        passed = verdict is not None and results.outcome(verdict) is not Outcome.FAILED
        details = report.details(verdict) if verdict and not passed else [case.rule.say(locale)]
        tests.append(
            {
                "name": case.id,
                "score": int(passed),
                "max_score": 1,
                "status": "passed" if passed else "failed",
                "output": "\n".join(details),
                "output_format": "text",
                "tags": [case.feature],
            }
        )
    document = {
        "score": results.score.passed,
        "output": report.text(told.causes, told.search),
        "output_format": "text",
        "tests": tests,
    }
    return json.dumps(document, indent=2) + "\n"


def gradescope_refusal(why: str) -> str:
    """Give no points, and say why. With no file, the service would blame the autograder."""
    return json.dumps({"score": 0, "output": why, "output_format": "text"}, indent=2) + "\n"


def as_junit(told: Findings, locale: str) -> str:
    """One `testsuite` for the run. Notes and programs left out are `skipped`."""
    results = told.results
    verdicts = [*results.verdicts, *(told.search.found if told.search else ())]
    language = results.exam.course.language.name
    counts, report = results.tally(verdicts), Report(results, locale)
    root = ElementTree.Element("testsuites")
    suite = _add(
        root,
        "testsuite",
        name=language,
        tests=len(verdicts) + len(results.left_out) + bool(results.not_run),
        failures=counts[Outcome.FAILED],
        errors=int(bool(results.not_run)),
        skipped=counts[Outcome.NOTE] + len(results.left_out),
        time=f"{sum(verdict.seconds for verdict in results.verdicts):.3f}",
    )
    for verdict in verdicts:
        case, outcome = verdict.case, results.outcome(verdict)
        names = {"classname": f"{language}.{case.feature}", "name": case.name}
        test = _add(suite, "testcase", **names, time=f"{verdict.seconds:.3f}")
        if outcome is not Outcome.PASSED:
            tag = "failure" if outcome is Outcome.FAILED else "skipped"
            detail = _add(test, tag, message=case.rule.say(locale))
            detail.text = "\n".join(report.details(verdict))
    for each in results.left_out:
        test = _add(suite, "testcase", classname=f"{language}.{each.feature}", name=each.name)
        _add(test, "skipped", message=each.why.say(locale))
    remarks = [printable(remark.say(locale)) for remark in findings.remarks(results)]
    if results.not_run:  # Or else half a run would look like a success.
        test = _add(
            suite, "testcase", classname=language, name="stopped" if results.stop else "interrupted"
        )
        _add(test, "error", message=remarks[0 if results.stop else -1])
    if remarks:
        _add(suite, "system-out").text = "\n".join(remarks)
    ElementTree.indent(root)
    return f'<?xml version="1.0"?>\n{ElementTree.tostring(root).decode("ascii")}\n'


def _add(parent: ElementTree.Element, tag: str, **attributes: object) -> ElementTree.Element:
    texts = {name: printable(str(value)) for name, value in attributes.items()}
    return ElementTree.SubElement(parent, tag, texts)
