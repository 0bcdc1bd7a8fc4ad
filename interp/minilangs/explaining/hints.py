"""Guessing the cause behind an error: a word processor, or a habit from another language."""

import re

from minilangs.common.errors import Fault
from minilangs.common.phrase import Phrase
from minilangs.common.source import Span
from minilangs.explaining.advice import Advice
from minilangs.syntax.parser import ParserContext
from minilangs.syntax.scanner import Scanner

_CURLY_QUOTES = "“”‘’„‚«»´"
_DASHES = "‐‑‒–—―−"
_SIGNS = {"×": "*", "∗": "*", "·": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!=", "…": "...",
          "→": "->", "←": "<-", "；": ";", "\u037e": ";"}  # fmt: skip

_CURLY = Phrase(
    "`{found}` is a curly quote, as word processors and PDFs make. Type a straight `{plain}`.",
    "`{found}` é uma aspa curva, como as de editores de texto e PDFs. Digite a reta, `{plain}`.",
)
_RUNS_ON = Phrase(
    "The string of line {line} may not end where you meant.",
    "A string da linha {line} talvez não termine onde você queria.",
)
_DASH = Phrase(
    "`{found}` is a typographic dash, as word processors and PDFs make. Type a plain `-`.",
    "`{found}` é um travessão tipográfico, como os de editores de texto e PDFs. Digite `-`.",
)
_SIGN = Phrase(
    "`{found}` is a typographic sign. Type `{plain}`.",
    "`{found}` é um sinal tipográfico. Digite `{plain}`.",
)
_NO_STRINGS = Phrase(
    "`{found}` is a curly quote, and {language} has no strings.",
    "`{found}` é uma aspa curva, e {language} não tem strings.",
)
_MAGIC = Phrase(
    "Magics work only in Jupyter. A command has `--help`, `--set` and `--trace` instead.",
    "As mágicas só funcionam no Jupyter. Um comando tem `--help`, `--set` e `--trace`.",
)
_GAP = Phrase("`???` marks a gap for your own code.", "`???` marca uma lacuna para o seu código.")
_COMMENT = Phrase(
    "A comment in {language} starts with `{mark}`.",
    "Um comentário em {language} começa com `{mark}`.",
)


def likely_cause(fault: Fault, context: ParserContext, advice: Advice) -> Phrase | None:
    """Give one more sentence for an explanation, if the text has a well-known slip."""
    if fault.span is None or fault.kind not in ("lexical", "syntax", "name"):
        return None
    return (
        _typography(fault.span.excerpt, context)
        or _string_closed_by_curly_quote(fault.span, context)
        or _habit(fault.span, context, advice)
    )


def _typography(found: str, context: ParserContext) -> Phrase | None:
    lexicon = context.lexicon
    if len(found) != 1:
        return None
    if found in _CURLY_QUOTES:
        return (_CURLY if lexicon.quote else _NO_STRINGS)(
            found=found, plain=lexicon.quote, language=context.title
        )
    if found in _DASHES:
        return _DASH(found=found)
    if _SIGNS.get(found) in (*lexicon.operators, *lexicon.punctuation):
        return _SIGN(found=found, plain=_SIGNS[found])
    return None


def _string_closed_by_curly_quote(span: Span, context: ParserContext) -> Phrase | None:
    """Such a string runs on to the next straight quote, so its error shows up later."""
    text = span.source.text[: span.end]
    if not context.lexicon.quote or not any(quote in text for quote in _CURLY_QUOTES):
        return None
    for kind, start, end in Scanner(context.lexicon).pieces(text):
        line, runs_on, _ = text[start:end].partition("\n")
        suspect = kind == "unclosed" or (kind == "string" and (runs_on or end == span.start))
        if suspect and (found := re.search(f"[{_CURLY_QUOTES}]", line)):
            where = _RUNS_ON(line=span.source.locate(start)[0])
            return where + _CURLY(found=found[0], plain=context.lexicon.quote)
    return None


def _habit(span: Span, context: ParserContext, advice: Advice) -> Phrase | None:
    """Match the language's list of habits against the line, less its strings and comment."""
    line = span.source.line_text(span.line)[:1000]
    lexicon = context.lexicon
    blanks = {"string": lexicon.quote * 2, "comment": ""}
    pieces = Scanner(lexicon).pieces(line)
    code = "".join(blanks.get(kind, line[start:end]) for kind, start, end in pieces)
    if re.match(r"\s*%%?[a-z]{3}", code):
        return _MAGIC
    if "???" in code:
        return _GAP
    for pattern, hint in advice.hints:
        if re.search(pattern, code):
            return hint
    if re.search(r"#|/\*|(^|\s)//\s*\D|^\s*--\s", code):
        return _COMMENT(language=context.title, mark=lexicon.comment)
    return None
