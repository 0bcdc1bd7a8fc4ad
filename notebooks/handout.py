"""Reading a handout's bilingual source. `docs/handouts.md` describes the format."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

LOCALES = ("en", "pt")
SOURCES = Path(__file__).parent / "source"

_HEADER = re.compile(r"\+\+\+\n(.*?)^\+\+\+\n", re.DOTALL | re.MULTILINE)
_MARK = re.compile(r"^(?:<!-- ((?:en|pt)(?: folded)?) -->|```(cell|exercise|solution))\n", re.M)
_FENCED = re.compile(r"(.*?)\n```\s*", re.DOTALL)

# Every handout's glossary has these.
_COMMON_WORDS = {
    "locale=en": "locale=pt",
    "Start afresh, with explanations in English.": "Recomeça, com explicações em português.",
}


class SourceError(Exception):
    """A source breaks the format. The message names its file and line."""


@dataclass(frozen=True, slots=True)
class Prose:
    text: Mapping[str, str]  # by locale


@dataclass(frozen=True, slots=True)
class Code:
    text: str


@dataclass(frozen=True, slots=True)
class Exercise:
    magics: str  # the first lines of both the starter and the solution
    starter: str
    solution: str
    remark: Prose | None


Block = Prose | Code | Exercise


@dataclass(frozen=True, slots=True)
class Handout:
    name: str
    kernel: str
    glossary: Mapping[str, str]
    blocks: tuple[Block, ...]

    def title(self, locale: str) -> str:
        opening = next(block for block in self.blocks if isinstance(block, Prose))
        return opening.text[locale].partition("\n")[0].lstrip("# ")

    def translate(self, code: str, locale: str) -> str:
        """Give code with the glossary's whole words and phrases in the reader's language."""
        if locale == "en":
            return code
        words = {**_COMMON_WORDS, **self.glossary}
        return _any_of(words).sub(lambda found: words[found[0]], code)


@dataclass(frozen=True, slots=True)
class _Part:
    mark: str
    text: str
    place: str


def read_all(folder: Path = SOURCES) -> list[Handout]:
    return [read(path) for path in sorted(folder.glob("*.md"))]


def read(path: Path) -> Handout:
    text = path.read_text(encoding="utf-8-sig")
    header = _HEADER.match(text)
    try:
        settings = tomllib.loads(header[1] if header else "")
    except tomllib.TOMLDecodeError as error:
        raise SourceError(f"{path.name}: in the header: {error}") from None
    if not header or "kernel" not in settings:
        raise SourceError(f"{path.name}:1: expected a header between +++ lines, with a `kernel`")
    parts = list(_parts(text, header.end(), path.name))
    glossary = settings.get("pt", {})
    code = "\n".join(part.text for part in parts if not part.mark.startswith(LOCALES))
    if unused := set(glossary) - set(_any_of(glossary).findall(code)):
        raise SourceError(f"{path.name}: no code has the glossary's {', '.join(sorted(unused))}")
    return Handout(path.stem, settings["kernel"], glossary, tuple(_blocks(parts)))


def _any_of(words: Mapping[str, str]) -> re.Pattern[str]:
    longest_first = sorted(words, key=len, reverse=True)
    return re.compile(rf"(?<![\w%])(?:{'|'.join(map(re.escape, longest_first))})(?!\w)")


def _parts(text: str, start: int, name: str) -> Iterator[_Part]:
    marks = list(_MARK.finditer(text, start))
    if not marks or text[start : marks[0].start()].strip() or marks[0][1] != "en":
        raise SourceError(f"{name}: expected `<!-- en -->` and a title after the header")
    ends = [*(mark.start() for mark in marks[1:]), len(text)]
    for mark, end in zip(marks, ends, strict=True):
        line = text.count("\n", 0, mark.start()) + 1
        body = text[mark.end() : end]
        if mark[2]:
            fenced = _FENCED.fullmatch(body)
            if not fenced or "\n```" in fenced[1]:
                raise SourceError(f"{name}:{line}: expected this fence to close, and then a mark")
            body = fenced[1]
        yield _Part(mark[1] or mark[2], body.strip("\n"), f"{name}:{line}")


def _blocks(parts: list[_Part]) -> Iterator[Block]:
    while parts:
        match parts:
            case [_Part("en", en), _Part("pt", pt), *parts]:
                yield Prose({"en": en, "pt": pt})
            case [_Part("cell", code), *parts]:
                yield Code(code)
            case [_Part("exercise") as task, _Part("solution", solution), *parts]:
                remark = None
                match parts:
                    case [_Part("en folded", en), _Part("pt folded", pt), *parts]:
                        remark = Prose({"en": en, "pt": pt})
                yield _exercise(task, solution, remark)
            case _:
                raise SourceError(
                    f"{parts[0].place}: this `{parts[0].mark}` is out of place: `pt` follows "
                    "`en`, `solution` follows `exercise`, and folded prose follows `solution`"
                )


def _exercise(task: _Part, solution: str, remark: Prose | None) -> Exercise:
    magics = re.match(r"(?:%.*\n)+", task.text)
    if not magics or "%%expect" not in magics[0]:
        raise SourceError(f"{task.place}: an exercise starts with its `%%expect`, then has code")
    return Exercise(magics[0], task.text[magics.end() :], solution, remark)
