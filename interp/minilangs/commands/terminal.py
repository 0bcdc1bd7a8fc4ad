"""Standard input, output and error, as the host of a command."""

import io
import os
import sys
from typing import TextIO

from minilangs.common import limits
from minilangs.common.errors import Error
from minilangs.common.source import Source, lines_of
from minilangs.runtime.host import Host
from minilangs.system import files
from minilangs.system.code_pages import CodePages


class Terminal:
    def __init__(self, quiet: bool = False) -> None:
        # Accents must survive any locale. A closed stream is None, and is treated as empty.
        for name in ("stdin", "stdout", "stderr"):
            if getattr(sys, name) is None:
                setattr(sys, name, open(os.devnull, "r+", encoding="utf-8"))  # noqa: SIM115
            stream = getattr(sys, name)
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="replace")
        self.interactive = sys.stdin.isatty()
        self.quiet = quiet
        self.host = Host(sys.stdout.write, self.read, self.explain)
        self._code_pages = CodePages()
        self._lines: list[str] = []  # read from a pipe and not yet used; the next one is last
        self._first_read = True

    def read(self, prompt: str) -> str | None:
        """Show a prompt and give the next line, or None at the end of input."""
        if self.interactive:
            return self._typed_line(prompt)
        sys.stdout.write(prompt)
        sys.stdout.flush()
        return self._piped_line()

    def read_program(self) -> Source:
        """Take all of standard input for a program, or raise `UnreadableFile`."""
        data = sys.stdin.buffer.read(files.MOST_BYTES)
        return files.program_from(data, "stdin", self._code_pages.likeliest(data))

    def explain(self, text: str) -> None:
        """Say what the course's own interpreter would not: a warning, or an error's cause."""
        if not self.quiet:
            self.complain(_styled(text, sys.stderr))

    def show(self, text: str) -> None:
        """Answer a request for help."""
        print(_styled(text, sys.stdout))

    def complain(self, text: str) -> None:
        sys.stdout.flush()
        print(text, file=sys.stderr, flush=True)

    def report(self, error: Error) -> None:
        """The headline goes where the courses' test cases expect it."""
        print(error.headline)
        self.explain(error.explanation)

    def _typed_line(self, prompt: str) -> str | None:
        # The line editor redraws its prompt, so it gets only the last line of one.
        above, newline, last = prompt.replace("\0", "").rpartition("\n")
        sys.stdout.write(above + newline)
        try:
            return input(last)
        except EOFError:
            return None

    def _piped_line(self) -> str | None:
        if not self._lines:
            data = sys.stdin.buffer.readline(4 * limits.STRING.most)
            if self._first_read and (b"\0" in data or data.startswith((b"\xff\xfe", b"\xfe\xff"))):
                # UTF-16 cannot be cut into lines before it is decoded.
                data += sys.stdin.buffer.read(files.MOST_BYTES)
            self._first_read = False
            self._lines = lines_of(files.decode(data, self._code_pages.likeliest(data)))[::-1]
            if not self._lines:
                return None
        line = self._lines.pop()
        limits.STRING.check(len(line))
        return line


def _styled(text: str, stream: TextIO) -> str:
    """Fit a text to a terminal, in colours if it takes them. A pipe gets it as it is."""
    if not stream.isatty():
        return text
    from minilangs.explaining import styling

    try:
        columns = os.get_terminal_size(stream.fileno()).columns or 80
    except (OSError, ValueError):
        columns = 80
    if styling.wanted() and os.environ.get("TERM") != "dumb" and _takes_escapes(stream):
        return styling.coloured(text, columns, styling.TERMINAL)
    return styling.wrapped(text, columns)


def _takes_escapes(stream: TextIO) -> bool:
    """Windows' console shows them as text, unless it can be told to obey them."""
    if sys.platform == "win32":
        try:
            import ctypes
            import msvcrt

            console, mode = ctypes.windll.kernel32, ctypes.c_ulong()
            handle = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
            return bool(
                console.GetConsoleMode(handle, ctypes.byref(mode))
                and console.SetConsoleMode(handle, mode.value | 4)
            )
        except (ImportError, OSError):
            return False
    return True
