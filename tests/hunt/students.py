"""Students' interpreters for the hunt: the checker's right one, with a class mixed in.

    python -m tests.hunt.students LANGUAGE NAME [FILE]

NAME is in `bugs.BUGS` or `contrary.CONTRARY`, or is `none`.
Without a file, the program is on standard input.
"""

import sys
from importlib import import_module

from tests.check.student.parsers import PARSERS
from tests.hunt.bugs import BUGS
from tests.hunt.contrary import CONTRARY
from tests.naive.trees import Failure, OutOfFuel


class Tireless:
    def step(self):
        self.steps += 1
        if self.steps > 200_000 or self.depth > self.stack_size:
            raise OutOfFuel

    stack_size = 60


def interpret(language, name, program, stdin="", prompt=False):
    """Give the output and the exit status. A prompt goes on after an error."""
    module = import_module(f"tests.naive.{language}.evaluator")
    parser, evaluator = PARSERS[language], (Tireless, module.Evaluator)
    mixins = {"none": [], **CONTRARY[language]}.get(name)
    for mixin in [BUGS[language][name]] if mixins is None else mixins:
        if getattr(mixin, "in_parser", False):
            parser = type("Parser", (mixin, parser), {})
        else:
            evaluator = (mixin, *evaluator)
    machine = type("Evaluator", evaluator, {"module": module})({})
    output, status = "", 0
    for entry in program.splitlines() if prompt else [program]:
        if prompt and entry == "s":
            break
        try:
            outcome = machine.run(parser(entry).program(), stdin, cell=False)
            output, headline = output + outcome.output, outcome.headline
        except Failure as failure:
            headline = failure.headline
        except (OutOfFuel, RecursionError):
            headline = "StackOverflowError"
        if headline:
            output, status = output + headline + "\n", int(not prompt)
    return output, status


if __name__ == "__main__":
    language, name, *path = sys.argv[1:]
    with open(path[0] if path else 0, encoding="utf-8") as file:
        text = file.read()
    answers = sys.stdin.read() if path else ""
    printed, status = interpret(language, name, text, answers, language == "advcalc" and not path)
    sys.stdout.buffer.write(printed.encode())
    sys.exit(status)
