"""Help while typing: completion, inspection, and whether an entry is complete.

Positions count code points, as both Python and Jupyter's protocol do. Only the scanner is used
on the text round the cursor, so broken code is no obstacle.
"""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass

from minikernels.cells import reference
from minikernels.cells.expect import KINDS
from minikernels.cells.front import Bundle
from minikernels.cells.magics import MAGICS, Cell, MagicError, MagicLine, read_cell
from minilangs import Session
from minilangs.session import Completeness
from minilangs.syntax.scanner import Scanner, normal_name

_WORDS = ("name", "keyword", "constant", "builtin", "atom")
_MOST_MATCHES = 1_000


@dataclass(frozen=True, slots=True)
class Completion:
    matches: list[str]
    start: int  # of the text that a match replaces, up to the cursor


@dataclass(frozen=True, slots=True)
class _Piece:
    kind: str
    start: int
    end: int
    text: str


def completeness(session: Session, code: str) -> Completeness:
    cell = _cell(session, code)
    try:
        for line in cell.magics:
            line.check()
    except MagicError:
        return Completeness("invalid")
    if not cell.magics and session.request(cell.body):
        return Completeness("complete")
    if cell.has_code:
        return session.check(cell.body)
    needs_code = any(line.name.startswith("%%") for line in cell.magics) and not cell.uses("%run")
    return Completeness("incomplete" if needs_code else "complete")


def complete(session: Session, code: str, cursor: int) -> Completion:
    cell = _cell(session, code)
    if line := _magic_at(cell, cursor):
        typed, choices = _magic_choices(session, line, code[line.start : cursor])
        return Completion(_starting(typed, choices), cursor - len(typed))
    lexicon = session.language.lexicon
    pieces = _pieces(session, cell, code)
    here = next((p for p in pieces if p.start < cursor <= p.end), None)
    if here and here.kind in ("comment", "string", "unclosed", "number"):
        return Completion([], cursor)
    begun = here and (here.kind in _WORDS or here.text == lexicon.atom_prefix)
    start = here.start if here and begun else cursor
    words = [*lexicon.words, *session.evaluator.defined_names()]
    words += [p.text for p in pieces if p.kind in _WORDS and not (begun and p is here)]
    if lexicon.atom_prefix:
        words += [name for name in reference.topics(session) if name[0] == lexicon.atom_prefix]
    return Completion(_starting(normal_name(code[start:cursor]), words), start)


def inspect(session: Session, code: str, cursor: int) -> Bundle | None:
    cell = _cell(session, code)
    if line := _magic_at(cell, cursor):
        return _inspect_magic(session, line, code, cursor)
    pieces = _pieces(session, cell, code)
    touching = [p for p in pieces if p.start <= cursor <= p.end][::-1]
    words = [p for p in touching if p.kind in _WORDS]
    operators = [p for p in touching if p.kind == "operator"]
    for piece in (*(words or operators), *_open_calls(pieces, cursor)):
        if found := reference.about_word(session, piece.text):
            return found
    return None


def _cell(session: Session, code: str) -> Cell:
    return read_cell(code, session.language.lexicon.comment)


def _magic_at(cell: Cell, cursor: int) -> MagicLine | None:
    return next((line for line in cell.magics if line.start <= cursor <= line.end), None)


def _pieces(session: Session, cell: Cell, code: str) -> list[_Piece]:
    """Scan what follows the magics, where a quote may stand alone."""
    skipped = cell.magics[-1].end if cell.magics else 0
    text = " " * skipped + code[skipped:].replace("\r", "\n")
    return [
        _Piece(kind, start, end, normal_name(text[start:end]))
        for kind, start, end in Scanner(session.language.lexicon).pieces(text)
        if kind != "space"
    ]


def _open_calls(pieces: list[_Piece], cursor: int) -> list[_Piece]:
    """Give the word before the innermost `(` that is open at the cursor and follows one."""
    opened: list[_Piece | None] = []
    before = None
    for piece in pieces:
        if piece.end > cursor:
            break
        if piece.text == "(":
            opened.append(before if before and before.kind in _WORDS else None)
        elif piece.text == ")" and opened:
            opened.pop()
        before = piece
    return [piece for piece in opened if piece][-1:]


def _magic_choices(session: Session, line: MagicLine, typed: str) -> tuple[str, Iterable[str]]:
    """Give the end of a magic's line that is being completed, and what may stand there."""
    if len(typed) <= len(line.name):
        return typed, MAGICS
    argument = typed[len(line.name) :].lstrip()
    match line.name:
        case "%help":
            return argument, reference.help_names(session)
        case "%%expect":
            return argument, KINDS
        case "%%compare":
            name, equals, values = argument.partition("=")
            options = session.options.known
            if not equals:
                return name, [known for known, option in options.items() if option.choices]
            option = options.get(name.strip())
            return values.rpartition(",")[2].lstrip(), option.choices if option else ()
        case "%run":
            folder, name = os.path.split(argument.lstrip("\"'"))
            return name, _files(folder, hidden=name.startswith("."))
        case "%set":
            name, equals, value = re.split(r"\s", argument)[-1].partition("=")
            if not equals:
                return name, [f"{known}=" for known in session.options.known]
            option = session.options.known.get(name)
            return value, option.choices if option else ()
    return "", ()


def _inspect_magic(session: Session, line: MagicLine, code: str, cursor: int) -> Bundle | None:
    if line.name in ("%set", "%%compare"):
        for setting in re.finditer(r"([\w-]+)\S*", code[line.start : line.end]):
            here = setting.start() <= cursor - line.start <= setting.end()
            if here and (found := reference.about_option(session, setting[1])):
                return found
    return reference.about_magic(session, line.name)


def _files(folder: str, hidden: bool) -> list[str]:
    try:
        with os.scandir(os.path.expanduser(folder) or ".") as entries:
            names = [entry.name + "/" * entry.is_dir() for entry in entries]
    except (OSError, ValueError):
        return []
    return [name for name in names if name.isprintable() and (hidden or name[0] != ".")]


def _starting(typed: str, choices: Iterable[str]) -> list[str]:
    return sorted({choice for choice in choices if choice.startswith(typed)})[:_MOST_MATCHES]
