"""Reading an output as its author meant it, whatever its encoding and line ends."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress

from minilangs.system import files

# What Java, Lua and Haskell write on Windows in Brazil, to a pipe or a console, and on old Macs.
_CODE_PAGES = ("cp1252", "cp850", "cp860", "mac_roman")
_PORTUGUESE = frozenset("áàâãçéêíóôõúÁÀÂÃÇÉÊÍÓÔÕÚ")
_BY_CHANCE = re.compile(
    "[\u0180-\u036f\u0480-\u1fff\u3000-\ud7ff]"
)  # `ãç` in 850 is valid UTF-8 too
_MOST_ACCENTED = 100  # words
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
    """Decode what a console may have written, in whichever way reads as Portuguese."""
    text = files.decode(data)
    if text.isascii():
        return text
    # PowerShell 5.1 reads a program's output in the console's code page, and saves that.
    for console in ("cp850", "cp437"):
        with suppress(UnicodeError):
            mended = text.encode(console).decode("utf-8")
            if not _BY_CHANCE.search(mended):
                return mended
    if data.startswith(codecs.BOM_UTF16_LE):
        with suppress(UnicodeError):
            mended = text.encode("cp850").decode("cp1252")
            return mended if _strange(text) and not _strange(mended) else text
    elif "\ufffd" in data.decode("utf-8", "replace") and b"\0" not in data:
        return min(readings(data), key=_strange)
    return text


def plainest(data: bytes) -> str:
    """Read an interpreter's output as it was meant, even if that was encoded twice."""
    return _ACCENTED.sub(_encoded_once, as_meant(data))


def with_accents(text: str, expected: str) -> str:
    """Put back the accents that a text lost, in the words that it shares with another."""
    words = dict.fromkeys(re.findall(r"\w+", expected))
    for word in [word for word in words if not word.isascii() and len(word) > 2][:_MOST_ACCENTED]:
        parts = re.split(rf"(?<!\w)({_however_spelled(word)})(?!\w)", text)
        parts[1::2] = [found if found in words else word for found in parts[1::2]]
        text = "".join(parts)
    return text


def lost_accents(expected: str, actual: str) -> bool:
    """Whether two lines are the same but for accents that were dropped or became `?`."""
    if expected.isascii():  # A lecturer's file may be the one without them.
        letters = unicodedata.normalize("NFD", actual)
        return expected == "".join(char for char in letters if not unicodedata.combining(char))
    return re.fullmatch(_however_spelled(expected), actual) is not None


def spelled(data: bytes) -> list[str]:
    """Split an output into lines that show their ends, and any bytes that are not UTF-8."""
    text = data.decode("utf-8", "backslashreplace").replace("\r", r"\r").replace("\n", "\\n\n")
    return text.removesuffix("\n").split("\n") if text else []


def printable(text: str) -> str:
    """Spell out the characters that would act on a terminal, or hide, or break an XML file."""
    return "".join(c if c.isprintable() or c in "\n\t" else ascii(c)[1:-1] for c in text)


def _however_spelled(text: str) -> str:
    parts = _ACCENTED.split(text)
    parts[0::2] = map(re.escape, parts[0::2])
    parts[1::2] = [
        f"(?:{re.escape(run)}|{_bare(run)}|[?\ufffd]{{0,{8 * len(run)}}})" for run in parts[1::2]
    ]
    return "".join(parts)


def _strange(text: str) -> int:
    return sum(char not in _PORTUGUESE for run in _ACCENTED.findall(text) for char in run)


def _encoded_once(run: re.Match[str]) -> str:
    """Undo `Ã§` for `ç`: UTF-8 that was read as a code page, as `javac` on Windows does."""
    for code_page in ("cp1252", "latin-1"):
        with suppress(UnicodeError):
            return run[0].encode(code_page).decode("utf-8")
    return run[0]


def _bare(letters: str) -> str:
    return re.escape(unicodedata.normalize("NFD", letters).encode("ascii", "ignore").decode())
