"""A student's interpreter for the checker to test: small parsers over the naive evaluators.

It shares no code with `minilangs`, and `bugs` plants in it the faults that students' work has.
"""

from importlib import import_module

from tests.check.student.bugs import BUGS
from tests.check.student.parsers import PARSERS
from tests.naive.trees import Failure


def interpret(language, bug, program, stdin=""):
    """Give the output and the exit status. Without a bug, `bug` is "none"."""
    module = import_module(f"tests.naive.{language}.evaluator")
    parser, evaluator = PARSERS[language], module.Evaluator
    if bug != "none":
        planted = BUGS[language][bug]
        if getattr(planted, "in_parser", False):
            parser = type("Parser", (planted, parser), {})
        else:
            evaluator = type("Evaluator", (planted, evaluator), {"module": module})
    try:
        tree = parser(program).program()
    except Failure as failure:
        return failure.headline + "\n", 1
    outcome = evaluator({}).run(tree, stdin, cell=False)
    if outcome.headline:
        return outcome.output + outcome.headline + "\n", 1
    return outcome.output, 0
