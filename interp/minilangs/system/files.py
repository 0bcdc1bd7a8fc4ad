"""Reading programs as people save them. Hosts use this; the interpreters open no files."""

import codecs
import os
import re

from minilangs.common import limits
from minilangs.common.phrase import Phrase
from minilangs.common.source import Source

# Enough to tell that a file is past the limit, in any encoding.
MOST_BYTES = 4 * (limits.SOURCE.most + 2)
WINDOWS_1252 = "cp1252"

_MISSING = Phrase("There is no file `{path}`.", "Não existe o arquivo `{path}`.")
_FOLDER = Phrase("`{path}` is a folder, not a program.", "`{path}` é uma pasta, não um programa.")
_CANNOT = Phrase("`{path}` cannot be read: {why}.", "Não é possível ler `{path}`: {why}.")
_BINARY = Phrase(
    "`{path}` is a binary file or a document, not a program. Save the program as plain text.",
    "`{path}` é um arquivo binário ou um documento, não um programa. Salve-o como texto simples.",
)
_NOTEBOOK = Phrase(
    "`{path}` is a Jupyter notebook, not a program. Open it in Jupyter.",
    "`{path}` é um notebook do Jupyter, não um programa. Abra-o no Jupyter.",
)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Windows-1252 that is valid UTF-8 by chance: an accent, and then a curly quote or the like.
_BY_CHANCE = (
    rb"[\xc7\xc9\xca\xcd\xd3-\xd7\xda\xe0\xe1\xe3\xe7\xe9\xea\xed\xf3\xf4][\x85\x91-\x99\xa0\xbb]+"
    rb"|(?<=[A-Z])\xc3(?:\xa0|[\x85\x94\xbb](?![A-Z]))"  # Ã starts UTF-8's own accents, too.
)
_DOCUMENTS = ("%PDF-", "PK\x03\x04", "{\\rtf")
_CONTROLS = [chr(code) for code in range(27) if chr(code) not in "\t\n\v\f\r\x1a"]


class UnreadableFile(Exception):
    def __init__(self, cause: Phrase) -> None:
        super().__init__(cause.en)
        self.cause = cause


def read_program(path: str) -> Source:
    """Read a program's file, or raise `UnreadableFile`."""
    if os.path.isdir(path):
        raise UnreadableFile(_FOLDER(path=path))
    try:
        with open(path, "rb") as file:
            return program_from(file.read(MOST_BYTES), path)
    except (FileNotFoundError, ValueError):
        raise UnreadableFile(_MISSING(path=path)) from None
    except OSError as error:
        raise UnreadableFile(_CANNOT(path=path, why=error.strerror)) from None


def program_from(data: bytes, name: str, code_page: str = WINDOWS_1252) -> Source:
    """Make a source of a file's bytes, or raise `UnreadableFile`."""
    text = decode(data, code_page)
    controls = sum(map(text.count, _CONTROLS))
    if text.startswith(_DOCUMENTS) or controls > 2 + len(text) // 100:
        raise UnreadableFile(_BINARY(path=name))
    if _is_notebook(text):
        raise UnreadableFile(_NOTEBOOK(path=name))
    return Source(text.removesuffix("\x1a"), name)  # DOS editors end a file with Ctrl+Z.


def decode(data: bytes, code_page: str = WINDOWS_1252) -> str:
    """Decode UTF-8 or UTF-16, with or without a byte-order mark, or else a code page."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    if b"\0" in data and len(data) % 2 == 0:
        # Programs are mostly ASCII, so in UTF-16 most high bytes are zero.
        for high, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
            if data[high::2].count(0) > len(data) // 4:
                return data.decode(encoding, "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return _decode_mixed(data, code_page)


def _decode_mixed(data: bytes, code_page: str) -> str:
    """Keep what is UTF-8, if anything really is, and read the other bytes in the code page."""
    if re.sub(_BY_CHANCE, b" ", data).decode("utf-8", "ignore").isascii():
        return data.decode(code_page, "replace")
    strays = {0xDC00 + byte: bytes([byte]).decode(code_page, "replace") for byte in range(128, 256)}
    return data.decode("utf-8-sig", "surrogateescape").translate(strays)


def _is_notebook(text: str) -> bool:
    if not (text.lstrip().startswith("{") and '"nbformat"' in text):
        return False
    import json

    try:
        return "cells" in json.loads(text)
    except (ValueError, RecursionError):
        return False
