"""The contents of a kernel's replies, whatever carries them: sockets, or a browser's worker."""

from typing import Any

import minilangs
from minikernels.cells import assist
from minikernels.cells.front import Failure, Outcome
from minilangs import Session
from minilangs.common.phrase import Phrase
from minilangs.language import Language

Content = dict[str, Any]

_BANNER = Phrase(
    "{title} (minikernels {version}). Type %help for help.",
    "{title} (minikernels {version}). Digite %help para obter ajuda.",
)


def kernel_info(language: Language, locale: str) -> Content:
    """Give all but what depends on the carrier: the protocol's version, and the debugger."""
    version = minilangs.__version__
    return {
        "implementation": "minikernels",
        "implementation_version": version,
        "language_info": {
            "name": language.name,
            "version": version,
            "mimetype": f"text/x-{language.name}",
            "file_extension": language.extension,
            "pygments_lexer": language.name,
            "codemirror_mode": {"name": language.name, "mime": language.nearest_mime},
        },
        "banner": _BANNER(title=language.title, version=version).say(locale),
        "help_links": [],
    }


def complete(session: Session, code: str, cursor: int | None) -> Content:
    end = _within(code, cursor)
    found = assist.complete(session, code, end)
    span = {"cursor_start": found.start, "cursor_end": end}
    return {"status": "ok", "matches": found.matches, "metadata": {}, **span}


def inspect(session: Session, code: str, cursor: int | None) -> Content:
    found = assist.inspect(session, code, _within(code, cursor))
    return {"status": "ok", "found": bool(found), "data": found or {}, "metadata": {}}


def is_complete(session: Session, code: str) -> Content:
    verdict = assist.completeness(session, code)
    indent = {"indent": verdict.indent} if verdict.status == "incomplete" else {}
    return {"status": verdict.status, **indent}


def error(failure: Failure) -> Content:
    return {"ename": failure.name, "evalue": failure.headline, "traceback": failure.shown}


def value(outcome: Outcome) -> Content:
    return {"data": {"text/plain": outcome.value or ""}, "metadata": {}}


def encodable(text: str) -> str:
    """Replace half of an emoji, which JSON can bring in but UTF-8 cannot take back."""
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _within(code: str, cursor: int | None) -> int:
    return len(code) if cursor is None else max(0, min(cursor, len(code)))
