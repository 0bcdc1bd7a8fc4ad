"""Telling which code page standard input is in, when it is not Unicode.

Windows has two: `echo` writes in the console's, which is 850 in Brazil, and editors in 1252.
"""

import os
import re
import stat
import sys

from minilangs.system.files import WINDOWS_1252

_PORTUGUESE = "(?<![A-Z]{2})[áàâãçéêíóôõú]|(?<![a-z])[ÁÀÂÃÇÉÊÍÓÔÕÚ]"


class CodePages:
    def __init__(self) -> None:
        self._candidates: list[str] = []

    def likeliest(self, data: bytes) -> str:
        """Give the one that reads best as Portuguese. In a tie, the last choice stands."""
        if data.isascii():
            return WINDOWS_1252
        self._candidates = sorted(
            self._candidates or _candidates(),
            key=lambda page: -len(re.findall(_PORTUGUESE, data.decode(page, "replace"))),
        )
        return self._candidates[0]


def _candidates() -> list[str]:
    if sys.platform != "win32":
        return [WINDOWS_1252]
    import ctypes

    number = ctypes.windll.kernel32.GetConsoleOutputCP()  # 0 with no console
    console = f"cp{number}" if number else "oem"
    is_file = stat.S_ISREG(os.fstat(sys.stdin.fileno()).st_mode)
    return [WINDOWS_1252, console] if is_file else [console, WINDOWS_1252]
