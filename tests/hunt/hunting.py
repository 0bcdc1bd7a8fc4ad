"""Hunts in this process, where a student's interpreter starts in no time."""

import functools
from unittest import mock

from minikernels.check.cases.case import FixedBy
from minikernels.check.cases.suite import load_course, suite_for
from minikernels.check.generating.dialects import DIALECTS
from minikernels.check.generating.hunt import hunt
from minikernels.check.generating.programs import Reference
from minikernels.check.judging.dialogue import usual_dialogue
from minikernels.check.judging.judge import Judge
from minikernels.check.running.process import Run
from minilangs import registry
from minilangs.runtime.options import Options
from tests.hunt.students import interpret

HUNT = "minikernels.check.generating.hunt"


@functools.cache
def course_of(language):
    return load_course(registry.load(language))


def options_of(language, **settings):
    options = Options(course_of(language).language.options)
    for name, value in settings.items():
        options.set(name, value)
    return options


def reference_of(language, **settings):
    course = course_of(language)
    options = options_of(language, **settings)
    return Reference(course, DIALECTS[language], options, course.reads_stdin)


@functools.cache
def cases_of(language):
    course = course_of(language)
    cases = suite_for(course, options_of(language), course.reads_stdin)
    # The naive evaluator refuses to guess at chance.
    return [case for case in cases if "random" not in case.program]


class Student:
    def __init__(self, language, name):
        self.language, self.name, self.course = language, name, course_of(language)
        self.judge = Judge(course=self.course, dialogue=usual_dialogue(self.course))
        self.runs = 0

    def verdict(self, case):
        self.runs += 1
        output, status = self.answer(case)
        run = Run(stdout=output.encode(), stderr=b"", status=status, seconds=0)
        return self.judge.verdict(case, run)

    def answer(self, case):
        prompt = self.course.is_prompt
        return interpret(self.language, self.name, case.program, case.input, prompt)

    def failures(self, fixed_by=FixedBy.COURSE):
        cases = [case for case in cases_of(self.language) if case.fixed_by is fixed_by]
        return [case for case in cases if self.verdict(case).problem]

    @mock.patch.multiple(HUNT, SHRINKING_ONE=1e6, SHRINKING_ALL=1e9)
    def hunt(self, programs, seed=0, failed=(), until_found=False):
        """Hunt through a number of programs, however long that takes on this machine."""

        def progress(tried, found):
            if tried >= programs or (found and until_found):
                raise KeyboardInterrupt

        return hunt(
            self.course,
            options_of(self.language),
            from_stdin=self.course.reads_stdin,
            seconds=1e9,
            seed=seed,
            jobs=1,
            failed=failed,
            judge=lambda cases, seconds: [self.verdict(case) for case in cases],
            progress=progress,
        )
