"""Choosing the one thing to say about a fault: a habit, else a similar name, else its own cause."""

import os
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from difflib import get_close_matches

from minilangs.common.errors import EarlyEnd, Fault
from minilangs.common.messages import DID_YOU_MEAN
from minilangs.common.phrase import Phrase
from minilangs.common.source import Source, Span
from minilangs.common.text import one_line
from minilangs.explaining.advice import Advice
from minilangs.explaining.hints import Code, Hint, fill, hints_for
from minilangs.explaining.report import Diagnosis
from minilangs.syntax.parser import ParserContext
from minilangs.syntax.scanner import normal_name
from minilangs.syntax.tree import Node

_LONGEST_TRIED = 30_000  # characters; a longer source takes too long to parse again
_LONGEST_LINE = 120
_MOST_REPAIRS = 6
_CURLY = "[“”‘’„‚«»´]"

_TRY = Phrase("Try: `{code}`", "Tente: `{code}`")
_TRY_AT = Phrase("Try, at line {line}: `{code}`", "Tente, na linha {line}: `{code}`")
_NO_KEYWORD = Phrase(
    "`{word}` is not a word of {language}.", "`{word}` não é uma palavra de {language}."
)
_RUNS_ON = Phrase(
    "The string of line {line} runs on to line {last}. Is its closing `{quote}` missing?",
    "A string da linha {line} vai até a linha {last}. Falta o `{quote}` que a fecha?",
)
_CLOSED_BY_CURLY = Phrase(
    "The string of line {line} does not end at `{found}`, which is a curly quote, as word "
    "processors and PDFs make. Type a straight `{quote}`.",
    "A string da linha {line} não termina em `{found}`, que é uma aspa curva, como as de "
    "editores de texto e PDFs. Digite a reta, `{quote}`.",
)


@dataclass(frozen=True, slots=True, eq=False)
class Diagnoser:
    context: ParserContext
    advice: Advice
    parse: Callable[[Source], object]  # raises a `Fault`
    programs: Collection[Node]  # all that the session has run
    defined: Collection[str]

    def diagnose(self, fault: Fault, node: Node | None) -> Diagnosis:
        span, cause = fault.span, fault.cause
        if span is None or fault.kind not in ("lexical", "syntax", "name", "runtime"):
            return Diagnosis(span, cause)
        code = Code(span.source.text, self.context.lexicon)
        situation, similar = self._describe(fault, span, code)
        if fault.kind == "syntax" and (misspelt := self._misspelt_keyword(span, code)):
            return misspelt
        if fault.kind in ("lexical", "syntax") and (runaway := _runaway_string(fault, span, code)):
            return runaway
        if not (applying := self._hint(situation, span, code)):
            return Diagnosis(span, cause + DID_YOU_MEAN(name=similar) if similar else cause)
        hint, found = applying
        blanks = self._blanks | {n: one_line(text, 40) for n, text in code.groups(found).items()}
        line = span.source.locate(found.start())[0]
        blanks["line"] = str(line)
        en, pt = hint.message.en, hint.message.pt
        cause = Phrase(
            fill(en, blanks | {"cause": cause.en}), fill(pt, blanks | {"cause": cause.pt})
        )
        if isinstance(hint.repair, str) and re.search(r"\$(left|right)", hint.repair):
            return Diagnosis(span, cause, _rewritten(node, hint.repair))
        mended = self._repaired(hint, code, found.start(), line)
        return Diagnosis(span, cause, _offer(mended, line, _marked(span, code)))

    @property
    def _blanks(self) -> dict[str, str]:
        lexicon = self.context.lexicon
        return {"language": self.context.title, "comment": lexicon.comment, "quote": lexicon.quote}

    def _describe(self, fault: Fault, span: Span, code: Code) -> tuple[str, str | None]:
        """Describe a fault for the hints' `when`. For an unknown name, also give a similar one."""
        if fault.kind != "name" or fault.situation:
            return _situation(fault), None
        name = normal_name(re.split(r"[\s(\[]", span.excerpt)[0])
        inner = self.advice.inner_names or (lambda program: ())
        bound = [*(each for program in self.programs for each in inner(program)), *self.defined]
        if name in bound:
            options = " ".join(f"{key}={value}" for key, value in self.context.options.items())
            return f"name hidden {options}", None
        above = [code.text[a:b] for kind, a, b in code.pieces if kind == "name" and a < span.start]
        similar = closest(name, [*above, *bound, *code.lexicon.words])
        return "name misspelt" if similar else "name unknown", similar

    def _hint(self, situation: str, span: Span, code: Code) -> tuple[Hint, re.Match[str]] | None:
        marked = _marked(span, code)
        for hint in hints_for(os.fspath(self.advice.hints or ""), code.lexicon):
            found = re.match(hint.when, situation) and hint.match(code, marked.start, marked.end)
            # A user's own `count` or `range` is no habit, though a syntax error falls on it.
            if found and not (situation.startswith("syntax") and self._is_bound(found[0], code)):
                return hint, found
        return None

    def _repaired(self, hint: Hint, code: Code, offset: int, line: int) -> str | None:
        """Repair a line, by further hints too if it has more mistakes. It must parse in the end."""
        if len(code.text) > _LONGEST_TRIED:
            return None
        first = code.line_at(offset)[0]
        for _ in range(_MOST_REPAIRS):
            before, code = code, hint.repaired(code, first, self._blanks)
            source = Source(code.text)
            if code is before:
                break
            fault = self._fault_in(source)
            further = self._next_hint(fault, source, code, first)
            if further:
                hint = further
                continue
            if not (fault and fault.span) or fault.kind == "name":
                return source.line_text(line)
            unfinished = isinstance(fault, EarlyEnd) and "\n" in code.text[first:].rstrip()
            passed = _marked(fault.span, code).line > line
            if fault.situation != "unclosed" and (unfinished or passed):
                return source.line_text(line)
            break
        return None

    def _next_hint(
        self, fault: Fault | None, source: Source, code: Code, offset: int
    ) -> Hint | None:
        """Find a line's next mistake: the parser's error, or a name such as `print` that the
        text never binds, and that would fail only in the run.
        """
        found = []
        if fault and fault.span:
            situation = self._describe(fault, fault.span, code)[0]
            found.append(self._hint(situation, fault.span, code))
        first, last = code.line_at(offset)
        names = [(a, b) for kind, a, b in code.pieces if kind == "name" and first <= a < last]
        for start, end in names[:_LONGEST_LINE] if not fault or fault.kind != "name" else ():
            if not self._is_bound(code.text[start:end], code):
                found.append(self._hint("name unbound", Span(source, start, end), code))
        # That a name is unknown does not spoil a repair.
        hints = (hint for hint, match in filter(None, found) if first <= match.start() <= last)
        return next((hint for hint in hints if hint.when != "name unknown"), None)

    def _misspelt_keyword(self, span: Span, code: Code) -> Diagnosis | None:
        """Try a keyword in place of each name near the error, and see if that parses."""
        if len(code.text) > _LONGEST_TRIED:
            return None
        marked = _marked(span, code)
        first = code.line_at(len(code.bare[: marked.start].rstrip()))[0]
        names = [(a, b) for kind, a, b in code.pieces if kind == "name" and first <= a < marked.end]
        for start, end in names[:_MOST_REPAIRS]:
            word = code.text[start:end]
            if keyword := closest(word, code.lexicon.keywords):
                fault = self._fault_in(Source(code.text[:start] + keyword + code.text[end:]))
                goal = span.line + (word.lower() != keyword)  # A mere likeness needs more proof.
                if not (fault and fault.span) or fault.span.line > goal:
                    cause = _NO_KEYWORD(word=word, language=self.context.title)
                    place = Span(span.source, start, end)
                    return Diagnosis(place, cause + DID_YOU_MEAN(name=keyword))
        return None

    def _is_bound(self, word: str, code: Code) -> bool:
        """Guess, from a text that may not parse, whether a word is a name of the user's."""
        if not word.isidentifier() or word in code.lexicon.words:
            return False
        return word in self.defined or bool(re.search(rf"\b{word} *(=(?!=)|<-)", code.bare))

    def _fault_in(self, source: Source) -> Fault | None:
        try:
            self.parse(source)
        except Fault as fault:
            return fault
        return None


def closest(name: str, known: Iterable[str]) -> str | None:
    """Give the known name that a mistyped one most likely stands for, if any is close."""
    slack = 1 + len(name) // 8
    near = [each for each in known if each != name and abs(len(each) - len(name)) <= slack]
    folded = {_folded(each): each for each in near[-2000:] if len(each) < 100}
    if len(name) < 3 or _folded(name) in folded:
        return folded.get(_folded(name))
    close = get_close_matches(_folded(name[:200]), [each for each in folded if each[2:]], 1, 0.75)
    swapped = (each for each in folded if sorted(each) == sorted(name) and len(name) == 3)
    return folded.get(close[0] if close else next(swapped, ""))


def _situation(fault: Fault) -> str:
    return f"{fault.kind} {fault.situation or fault.cause.en}"


def _folded(name: str) -> str:
    """Drop capitals and accents."""
    letters = unicodedata.normalize("NFD", name.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _marked(span: Span, code: Code) -> Span:
    """The end of a line or of the input stands for the last character of code before it."""
    if span.excerpt.strip("\n"):
        return span
    end = len(code.bare[: span.start].rstrip())
    return Span(span.source, max(0, end - 1), end)


def _runaway_string(fault: Fault, span: Span, code: Code) -> Diagnosis | None:
    """A string that is not closed runs on to the next quote, so its error shows up later."""
    unclosed = fault.situation == "unclosed"
    for kind, start, end in code.pieces:
        if kind not in ("string", "unclosed") or start >= span.start:
            continue
        line, runs_on, _ = code.text[start:end].partition("\n")
        quote, place = line[0], Span(span.source, start, start + len(line))
        if not unclosed and (end < span.start - 1 or (not runs_on and end != span.start)):
            continue
        if (runs_on or kind == "unclosed" or not unclosed) and (curly := re.search(_CURLY, line)):
            return Diagnosis(place, _CLOSED_BY_CURLY(line=place.line, found=curly[0], quote=quote))
        if runs_on and kind == "string":
            last = span.source.locate(end)[0]
            return Diagnosis(place, _RUNS_ON(line=place.line, last=last, quote=quote))
        if kind == "unclosed" and f"\\{quote}" not in code.text[slice(*code.line_at(start))]:
            return Diagnosis(place, fault.cause)
    return None


def _rewritten(node: Node | None, template: str) -> Phrase | None:
    """Write an operation afresh, from what stands on each side of its operator."""
    if node is None or "\n" in node.span.excerpt:
        return None
    text, span, mark = node.span.source.text, node.span, node.mark
    left, right = text[span.start : mark.start].strip(), text[mark.end : span.end].strip()
    mended = fill(template, {"left": left, "right": right, "0": mark.excerpt})
    source = Source(text[: span.start] + mended + text[span.end :])
    return _offer(source.line_text(span.line), span.line, mark)


def _offer(code: str | None, line: int, marked: Span) -> Phrase | None:
    if not (code and code.strip()) or len(code.strip()) > _LONGEST_LINE:
        return None
    return (_TRY if line == marked.line else _TRY_AT)(line=line, code=code.strip())
