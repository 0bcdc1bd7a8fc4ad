"""The prompt: reads entries of one or more lines, and runs each as a cell."""

import sys
from collections.abc import Callable

from minilangs.commands.help import help_on
from minilangs.commands.terminal import Terminal
from minilangs.common.errors import Fault
from minilangs.common.phrase import Phrase
from minilangs.common.source import Source
from minilangs.session import Session
from minilangs.syntax.scanner import Scanner

_INTERRUPTED = Phrase("Interrupted.", "Interrompido.")
_ENTRY = Phrase("entry {number}", "entrada {number}")
_SHORT_ENTRY = 100  # lines


class Prompt:
    def __init__(self, session: Session, terminal: Terminal, run: Callable[[Source], int]) -> None:
        self.session = session
        self.terminal = terminal
        self.run = run
        self.scanner = Scanner(session.language.lexicon)
        self.mark = session.language.prompt if terminal.interactive else ""

    def loop(self) -> int:
        language = self.session.language
        if self.terminal.interactive:
            self._edit_lines()
            if language.banner:
                print(language.banner)
        number = 0
        while True:
            try:
                entry = self._entry()
                if entry is None or entry.strip() in language.exit_words:
                    return 0
                if request := self.session.request(entry):
                    if request.leave:
                        return 0
                    self.terminal.show(help_on(self.session, request.topic))
                    continue
                number += 1
                self.run(Source(entry, _ENTRY(number=number).say(self.session.locale)))
            except Fault as fault:  # a line too long to hold
                self.terminal.complain(fault.cause.say(self.session.locale))
                return 1
            except KeyboardInterrupt:
                if not self.terminal.interactive:
                    raise
                self.terminal.complain("\n" + _INTERRUPTED.say(self.session.locale))

    def _entry(self) -> str | None:
        """Read lines until they are complete or wrong. Give None at the end of input."""
        lines: list[str] = []
        depth = 0.0
        while (line := self._line(self.mark and ". " if lines else self.mark)) is not None:
            lines.append(line)
            if len(lines) == 1 and self.session.request(line):
                break
            depth += self._opened(line)
            # Parsing a long entry again after each of its lines would take quadratic time.
            if depth > 0 and len(lines) > _SHORT_ENTRY:
                continue
            if self.session.check("\n".join(lines)).status != "incomplete":
                break
        return "\n".join(lines) if lines else None

    def _opened(self, line: str) -> float:
        """Count the blocks and brackets that a line opens, less those that it closes."""
        lexicon = self.session.language.lexicon
        openers, closers = (*lexicon.block_openers, *"([{"), (*lexicon.block_closers, *")]}")
        keys = [token.key for token in self.scanner.tokens(Source(line))]
        if "<unclosed>" in keys:
            return float("-inf")  # From here on, lines cannot be scanned one by one.
        return sum((key in openers) - (key in closers) for key in keys)

    def _line(self, mark: str) -> str | None:
        line = self.terminal.read(mark)
        if line is None and self.terminal.interactive:
            print()
        return line

    def _edit_lines(self) -> None:
        """Turn on line editing, history and completion. Windows' console has its own."""
        if sys.platform == "win32":
            return
        try:
            import readline
        except ImportError:
            return

        def complete(start: str, index: int) -> str | None:
            words = {*self.session.language.lexicon.words, *self.session.evaluator.defined_names()}
            found = sorted(word for word in words if word.startswith(start)) if start else ["  "]
            return found[index] if index < len(found) else None

        readline.set_completer(complete)
        libedit = "libedit" in (readline.__doc__ or "")
        readline.parse_and_bind("bind ^I rl_complete" if libedit else "tab: complete")
