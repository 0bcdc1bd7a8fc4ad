"""The report for programs: JSON for graders, and JUnit XML for continuous integration."""

import json
from xml.etree import ElementTree

from minikernels.check.judging.judge import Verdict
from minikernels.check.judging.results import Outcome, Results
from minikernels.check.reporting import findings
from minikernels.check.reporting.report import Report
from minikernels.check.text import printable


def as_json(results: Results, locale: str) -> str:
    exam = results.exam
    document = {
        "language": exam.course.language.name,
        "command": list(results.command),
        "strict": exam.strict,
        "passed": results.passed,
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


def as_junit(results: Results, locale: str) -> str:
    """One `testsuite` for the run. Notes and programs left out are `skipped`."""
    language = results.exam.course.language.name
    counts, report = results.tally(results.verdicts), Report(results, locale)
    root = ElementTree.Element("testsuites")
    suite = _add(
        root,
        "testsuite",
        name=language,
        tests=len(results.verdicts) + len(results.left_out) + bool(results.not_run),
        failures=counts[Outcome.FAILED],
        errors=int(bool(results.not_run)),
        skipped=counts[Outcome.NOTE] + len(results.left_out),
        time=f"{sum(verdict.seconds for verdict in results.verdicts):.3f}",
    )
    for verdict in results.verdicts:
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
        test = _add(suite, "testcase", classname=language, name="interrupted")
        _add(test, "error", message=remarks[-1])
    if remarks:
        _add(suite, "system-out").text = "\n".join(remarks)
    ElementTree.indent(root)
    return f'<?xml version="1.0"?>\n{ElementTree.tostring(root).decode("ascii")}\n'


def _add(parent: ElementTree.Element, tag: str, **attributes: object) -> ElementTree.Element:
    texts = {name: printable(str(value)) for name, value in attributes.items()}
    return ElementTree.SubElement(parent, tag, texts)
