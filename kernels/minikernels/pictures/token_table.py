"""`%%tokens`: the source with a box around each token, and a table of them."""

from __future__ import annotations

from minikernels.pictures.page import GREY, HUES, Picture, escape, framed, notice
from minilangs import Session
from minilangs.common.source import Source
from minilangs.common.text import first_line_start
from minilangs.syntax.scanner import Token
from minilangs.views import tokens_view
from minilangs.views.tokens import HEADINGS

MOST_TOKENS = 1000
_LONGEST_PIECE = 400  # characters of one token, or of what lies between two
_STAND_INS = {"newline": "⏎", "end": "∎"}


def tokens(session: Session, source: Source) -> Picture:
    view = tokens_view(session, source, MOST_TOKENS)
    headings = "".join(f"<th>{heading.say(session.locale)}</th>" for heading in HEADINGS)
    rows = "".join(
        f'<tr class="mk-{token.kind}"><td>{number}</td><td>{kind}</td>'
        f"<td><samp>{escape(text)}</samp></td><td>{place}</td></tr>"
        for number, (token, (kind, text, place)) in enumerate(
            zip(view.tokens, view.rows, strict=True), 1
        )
    )
    body = (
        '<div class="mk-columns">'
        f'<pre class="mk-marked" tabindex="0">{_marked(source, view.tokens)}</pre>'
        f'<div class="mk-scroll" tabindex="0"><table><thead><tr><th>#</th>{headings}</tr></thead>'
        f"<tbody>{rows}</tbody></table></div></div>{notice(view.notice)}"
    )
    html = framed("tokens", session.locale, body)
    return Picture({"text/plain": view.text, "text/html": html}, view.error)


def _marked(source: Source, scanned: list[Token]) -> str:
    if not scanned:
        return ""
    text, pieces = source.text, []
    done = first_line_start(text)
    for number, token in enumerate(scanned, 1):
        between = _piece(text[done : token.start])
        pieces.append(f"<i>{between}</i>" if between.strip() else between)
        # The outline is inline, because a sanitiser keeps that when it drops the style sheet.
        pieces.append(
            f'<span class="mk-{token.kind}" title="#{number}" '
            f'style="border:1px solid {HUES.get(token.kind, GREY)};margin:1px">'
            f"{_STAND_INS.get(token.kind) or _piece(token.excerpt)}</span>"
        )
        pieces.append("\n" * (token.kind == "newline"))
        done = token.end
    if rest := _piece(text[done : done + _LONGEST_PIECE + 1]):
        pieces.append(f"<i>{rest}</i>")
    return "".join(pieces)


def _piece(text: str) -> str:
    return escape(text[:_LONGEST_PIECE]) + "…" * (len(text) > _LONGEST_PIECE)
