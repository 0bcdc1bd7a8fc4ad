"""Reading an output as its author meant it, whatever its encoding and line ends."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress

from minilangs.system import files

# What Java, Lua and Haskell write on Windows in Brazil, to a pipe or a console, and on old Macs.
_CODE_PAGES = ("cp1252", "cp850", "cp860", "mac_roman")
_PORTUGUESE = frozenset("áàâãçéêíóôõúÁÀÂÃÇÉÊÍÓÔÕÚ")
_ACCENTED = re.compile(r"([^\x00-\x7f]+)")


def lines_of(text: str) -> list[str]:
    """Split a text, and drop what is never compared: line ends, trailing space, Unicode form."""
    text = unicodedata.normalize("NFC", text).rstrip()
    return [line.rstrip() for line in re.split(r"\r*\n|\r", text)] if text else []


def readings(data: bytes) -> Iterator[str]:
    """Give each text that some bytes may stand for, the likeliest first."""
    likeliest = files.decode(data)
    yield likeliest
    if not likeliest.isascii():
        yield _ACCENTED.sub(_encoded_once, likeliest)
        for code_page in _CODE_PAGES:
            yield _ACCENTED.sub(_encoded_once, data.decode(code_page, "replace"))


def as_meant(data: bytes) -> str:
    """Decode a file that a console may have written, in whichever code page reads as Portuguese."""
    likeliest = files.decode(data)
    if likeliest != data.decode("cp1252", "replace"):
        return likeliest
    return max(readings(data), key=lambda text: sum(char in _PORTUGUESE for char in text))


def lost_accents(expected: str, actual: str) -> bool:
    """Whether two lines are the same but for accents that were dropped or became `?`."""
    if expected.isascii():  # A lecturer's file may be the one without them.
        letters = unicodedata.normalize("NFD", actual)
        return expected == "".join(char for char in letters if not unicodedata.combining(char))
    parts = _ACCENTED.split(expected)
    parts[0::2] = map(re.escape, parts[0::2])
    parts[1::2] = [f"(?:{re.escape(run)}|{_bare(run)}|[?\ufffd]*)" for run in parts[1::2]]
    return re.fullmatch("".join(parts), actual) is not None


def printable(text: str) -> str:
    """Spell out the characters that would act on a terminal, or hide, or break an XML file."""
    return "".join(c if c.isprintable() or c in "\n\t" else ascii(c)[1:-1] for c in text)


def _encoded_once(run: re.Match[str]) -> str:
    """Undo `Ã§` for `ç`: UTF-8 that was read as a code page, as `javac` on Windows does."""
    for code_page in ("cp1252", "latin-1"):
        with suppress(UnicodeError):
            return run[0].encode(code_page).decode("utf-8")
    return run[0]


def _bare(letters: str) -> str:
    return re.escape(unicodedata.normalize("NFD", letters).encode("ascii", "ignore").decode())
