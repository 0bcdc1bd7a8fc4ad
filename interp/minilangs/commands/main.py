"""What a command does with its arguments: runs a file, shows a view of it, or opens the prompt."""

import atexit
import gc
import io
import os
import sys
from collections.abc import Callable
from typing import Any

import minilangs
from minilangs import registry
from minilangs.commands.arguments import TRY_HELP, VIEWS, Arguments, help_text
from minilangs.commands.script import is_script, run_script
from minilangs.commands.terminal import Terminal
from minilangs.common.errors import Error
from minilangs.common.phrase import Phrase
from minilangs.common.source import Source
from minilangs.runtime.options import OptionError
from minilangs.runtime.probe import Probe
from minilangs.session import OUR_BUG, Result, Session, detail_of
from minilangs.system import files

OK, PROGRAM_ERROR, WRONG_CALL, INTERRUPTED, PIPE_CLOSED = 0, 1, 2, 130, 141

_CANNOT_WRITE = Phrase("Input or output failed: {why}.", "A entrada ou a saída falhou: {why}.")


def main(name: str, words: list[str] | None = None) -> int:
    atexit.register(gc.freeze)  # Python then spends no time on garbage that is about to go anyway.
    try:
        command = Command(name, Arguments(sys.argv[1:] if words is None else words))
    except registry.LanguageError as error:
        print(f"minikernels: {error}", file=sys.stderr)
        return WRONG_CALL
    try:
        try:
            return command.start()
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        # Python flushes once more on its way out, and would complain of the same fault.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # Windows reports a closed pipe as EINVAL.
        if isinstance(error, BrokenPipeError) or (os.name == "nt" and error.errno == 22):
            return PIPE_CLOSED
        return command.refuse(_CANNOT_WRITE(why=error.strerror).say(command.session.locale))
    except Exception as error:  # such as one in the way that an outside language prints its values
        return command.refuse(OUR_BUG(detail=detail_of(error)).say(command.session.locale))


class Command:
    def __init__(self, name: str, arguments: Arguments) -> None:
        self.arguments = arguments
        self.terminal = Terminal(quiet="--quiet" in arguments.flags)
        if self.terminal.quiet and isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(newline="\n")  # as in the course's files, even on Windows
        self.language = registry.load(name)
        self.session = Session(self.language, self.terminal.host)
        self.views = [view for view in VIEWS if view in arguments.flags]

    def start(self) -> int:
        arguments, session, language = self.arguments, self.session, self.language
        try:
            for setting in arguments.settings:
                session.set(*session.options.split(setting))
        except OptionError as error:
            return self.refuse(str(error))
        if arguments.mistake:
            advice = TRY_HELP(command=language.command)
            return self.refuse((arguments.mistake + advice).say(session.locale))
        if "--help" in arguments.flags:
            sys.stdout.write(help_text(language, session.options))
        elif "--version" in arguments.flags:
            print(f"{language.command} (minikernels) {minilangs.__version__}")
        else:
            return self.interpret()
        return OK

    def interpret(self) -> int:
        path, prompt = self.arguments.file, "-i" in self.arguments.flags
        piped = not self.terminal.interactive
        if path is None and not prompt:
            if piped and (self.language.piped_input_is_file or self.views):
                path = "-"
            elif self.language.usage:
                print(self.language.usage)
                return OK
        if path is not None:
            try:
                source = self.terminal.read_program() if path == "-" else files.read_program(path)
            except files.UnreadableFile as unreadable:
                return self.refuse(unreadable.cause.say(self.session.locale))
            status = self.run(source, cell=False)
            if not prompt:
                return status
        from minilangs.commands.prompt import Prompt

        return Prompt(self.session, self.terminal, self.run).loop()

    def run(self, source: Source, cell: bool = True) -> int:
        if self.views:
            error = self.show_views(source, cell)
        elif not cell and is_script(source, self.language):
            try:
                error = run_script(source, self.session)
            except OptionError as wrong:
                return self.refuse(str(wrong))
        else:
            error = self.session.run(source, cell=cell, echo=True).error
        if error:
            self.terminal.report(error)
        return PROGRAM_ERROR if error else OK

    def show_views(self, source: Source, cell: bool) -> Error | None:
        from minilangs import views

        session = self.session

        def run(probe: Probe) -> Result:
            return session.run(source, cell=cell, probe=probe, echo=True)

        makers: dict[str, Callable[[], Any]] = {
            "--tokens": lambda: views.tokens_view(session, source),
            "--ast": lambda: views.tree_view(session, source, cell),
            "--trace": lambda: views.trace_view(
                session, source, run, interrupted=lambda trace: print(trace.text, end="")
            ),
        }
        error: Error | None = None
        for flag in self.views:
            view = makers[flag]()
            sys.stdout.write(view.text)
            if error := view.error:
                break
        return error

    def refuse(self, why: str) -> int:
        self.terminal.complain(f"{self.language.command}: {why}")
        return WRONG_CALL
