"""Talking to an interpreter that is a prompt, and finding its answers in what it prints."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from minikernels.check.cases.case import Course
from minikernels.check.running.process import Launcher
from minikernels.check.text import lines_of, readings


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Dialogue:
    mark: str = ""  # printed before each entry; none if the interpreter is no prompt
    farewell: str = ""  # the entry that ends a session, if it takes one
    greeting: frozenset[str] = frozenset()  # the lines that it prints for no program at all
    waits: bool = False  # whether each line is typed only once the mark is shown

    @property
    def cue(self) -> bytes:
        return self.mark.encode() if self.waits else b""

    def typed(self, program: str) -> bytes:
        """Give the standard input that runs a program."""
        if self.farewell:
            program = f"{program.rstrip()}\n{self.farewell}\n".lstrip("\n")
        return program.encode()

    def answers(self, text: str) -> list[str]:
        """Give the lines of an output, without banner, prompt marks and indentation."""
        lines = lines_of(text)
        if not self.mark:
            return lines
        mark = self.mark.strip()
        first = next((i for i, line in enumerate(lines) if line.lstrip().startswith(mark)), 0)
        unmarked = (_unmarked(line, mark) for line in lines[first:])
        return [line for line in unmarked if line and line not in self.greeting]


def usual_dialogue(course: Course) -> Dialogue:
    return Dialogue(mark=course.language.prompt if course.is_prompt else "")


def meet(course: Course, command: Sequence[str], launcher: Launcher) -> Dialogue:
    """Learn how a prompt on standard input talks, from a session that only leaves it."""
    usual = usual_dialogue(course)
    if not course.is_prompt:
        return usual
    farewell = course.language.exit_words[0]
    leave = f"{farewell}\n".encode()
    run = launcher.run(command, leave)
    if run.trouble or run.status:
        return usual
    text = next(readings(run.stdout))
    mark = _mark_in(text, usual.mark)
    # The AdvCalc course's starter code makes a new buffered reader for each line, and so loses
    # any line that is sent early. But a prompt that is not flushed cannot be waited for.
    patience = min(launcher.seconds, 1 + 5 * run.seconds)
    waits = mark in text and not (
        launcher.run(command, leave, cue=mark.encode(), seconds=patience).trouble
    )
    greeting = frozenset(_unmarked(line, mark.strip()) for line in lines_of(text))
    return Dialogue(mark=mark, farewell=farewell, greeting=greeting, waits=waits)


def _mark_in(greeting: str, usual: str) -> str:
    """Find the prompt mark, which starts the greeting's last line. A goodbye may follow it."""
    last = greeting.rstrip("\r\n").rpartition("\n")[2]
    if arrow := re.match(r"\S*> ?", last):
        return arrow[0]
    return last if last.strip() and usual not in last and greeting.endswith(last) else usual


def _unmarked(line: str, mark: str) -> str:
    start = 0
    while line.startswith((mark, " ", "\t"), start):
        start += len(mark) if line.startswith(mark, start) else 1
    return line[start:]
