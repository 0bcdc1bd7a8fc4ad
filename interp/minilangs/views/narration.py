"""Putting the steps of a trace into words."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from minilangs.common.errors import Error
from minilangs.common.phrase import Phrase, figure, say
from minilangs.common.text import harmless, one_line, quote, unspaced
from minilangs.views.steps import Collection, Scope, Search, Step

_START = Phrase("Nothing has run yet.", "Nada foi executado ainda.")
_END = Phrase("The run has ended.", "A execução terminou.")
_INTERRUPT = Phrase("The run was interrupted.", "A execução foi interrompida.")
_PRINTS = Phrase("Prints: {text}", "Imprime: {text}")
_IN = Phrase("in `{scope}`", "em `{scope}`")
_AT_TOP = Phrase("at the top level", "no nível superior")
_BUILT_IN = Phrase("among the built-in names", "entre os nomes embutidos")
_FOUND = Phrase("Found {place}.", "Encontrado {place}.")
_SET = Phrase("Set {place}.", "Definido {place}.")
_PASSED = Phrase("Not {places}.", "Não está {places}.")
_MORE = Phrase("{count} more", "mais {count}")
_IN_MORE = Phrase("in {count} more", "em mais {count}")
_OR = Phrase("{first} or {last}", "{first} nem {last}")
_COMMA = Phrase("{first}, {last}", "{first}, {last}")
_AND = Phrase("{first} and {last}", "{first} e {last}")
_NOWHERE = Phrase("No scope in reach has `{name}`.", "Nenhum escopo ao alcance tem `{name}`.")
_SKIPPED = Phrase(
    "The parameter `{name}` of {scopes} is skipped.", "O parâmetro `{name}` de {scopes} é pulado."
)
_HIDES = Phrase("It hides the `{name}` {place}.", "Ele oculta o `{name}` {place}.")
_SHARED = Phrase("{names} share {kind} #{number}.", "{names} compartilham {kind} #{number}.")
_STORED = Phrase("An element is stored.", "Um elemento é armazenado.")
_CALLED = Phrase("The call opens the scope `{scope}`.", "A chamada abre o escopo `{scope}`.")
_OPENS = Phrase("The scope `{scope}` opens.", "O escopo `{scope}` se abre.")
_OUTSIDE = Phrase(
    "Other names are sought {place}, where the function was defined.",
    "Os outros nomes são buscados {place}, onde a função foi definida.",
)
_KEEPS = Phrase("The function keeps the scope `{scope}`.", "A função guarda o escopo `{scope}`.")
_RETURNS = Phrase("The call `{scope}` returns.", "A chamada `{scope}` retorna.")
_CLOSES = Phrase("The scope `{scope}` closes.", "O escopo `{scope}` se fecha.")


@dataclass(frozen=True, slots=True)
class Caption:
    code: str  # what happened, in the program's own text and values
    note: str  # why, in words, with names in `backticks`
    scopes: list[int]  # those that the note names


class Narrator:
    def __init__(
        self, steps: Sequence[Step], scopes: Sequence[Scope], error: Error | None, locale: str
    ) -> None:
        self.scopes, self.error, self.locale = scopes, error, locale
        self.titles = _titles(scopes, locale)
        edits = (edit for step in steps for edit in step.edits)
        self.kinds = {edit.number: edit.kind for edit in edits if isinstance(edit, Collection)}

    def caption(self, step: Step) -> Caption:
        notes = [note.say(self.locale) for note in self._notes(step)]
        return Caption(self._code(step), " ".join(notes), self._named(step))

    def _named(self, step: Step) -> list[int]:
        search = step.search
        named = [search.owner, *search.skipped, *search.passed, search.hidden] if search else []
        if step.kind == "enter":
            named.append(self.scopes[step.scope].parent)
        if step.value and step.kind in ("bind", "leave"):
            named.append(step.value.scope)
        return [scope for scope in dict.fromkeys(named) if scope is not None]

    def _code(self, step: Step) -> str:
        value = step.value.text if step.value else ""
        title = one_line(say(self.scopes[step.scope].title, self.locale), 30)
        match step.kind:
            case "value" | "output" | "lookup" if step.span:
                return _chain(quote(step.span), step.reduced, value)
            case "bind":
                return f"{one_line(step.name)} = {value}"
            case "change":
                return _chain(one_line(", ".join(step.sharers)), value)
            case "enter":
                names = ", ".join(f"{name} = {text}" for name, text in step.names)
                if self.scopes[step.scope].kind == "call":
                    return f"{title}({one_line(names, 80)})"
                return f"{title}: {one_line(names, 80)}" if names else title
            case "leave":
                return _chain(title, value)
            case "error" if self.error:
                return one_line(self.error.headline, 200)
        return value

    def _notes(self, step: Step) -> list[Phrase]:
        scope, title = self.scopes[step.scope], self.titles[step.scope]
        notes = self._searched(step, step.search) if step.search else []
        match step.kind:
            case "start":
                return [_START]
            case "end":
                return [_END]
            case "interrupt":
                return [_INTERRUPT]
            case "change":
                notes.append(_STORED)
            case "enter":
                notes.append((_CALLED if scope.kind == "call" else _OPENS)(scope=title))
                if scope.kind == "call" and scope.parent not in (None, scope.caller):
                    notes.append(_OUTSIDE(place=self._place(scope.parent)))
            case "leave":
                notes.append((_RETURNS if scope.kind == "call" else _CLOSES)(scope=title))
        held = step.value
        if held and held.collection in self.kinds and len(step.sharers) > 1:
            sharers: list[Phrase | str] = [f"`{one_line(name)}`" for name in step.sharers[:5]]
            if step.sharers[5:]:
                sharers.append(_MORE(count=len(step.sharers[5:])))
            names = _listed(sharers, _AND)
            notes.append(
                _SHARED(names=names, kind=self.kinds[held.collection], number=held.collection)
            )
        if held and held.scope and step.kind in ("bind", "leave"):
            notes.append(_KEEPS(scope=self.titles[held.scope]))
        if step.output:
            text = harmless(step.output.removesuffix("\n")).replace("`", "ˋ")
            notes.append(_PRINTS(text=f"`{one_line(text) or '⏎'}`"))
        return notes

    def _searched(self, step: Step, search: Search) -> list[Phrase]:
        name, notes = one_line(step.name), []
        if search.skipped:
            scopes = _listed([f"`{self.titles[scope]}`" for scope in search.skipped], _AND)
            notes.append(_SKIPPED(name=name, scopes=scopes))
        if search.owner is None:
            return [*notes, _NOWHERE(name=name)]
        if passed := [scope for scope in search.passed if scope not in search.skipped]:
            places = [self._place(scope) for scope in passed]
            if (more := search.count - len(search.skipped) - len(passed)) > 0:
                places.append(_IN_MORE(count=figure(more)))
            notes.insert(0, _PASSED(places=_listed(places, _OR)))
        if step.scope or search.owner:  # otherwise there was nowhere else to look
            verb = _SET if step.kind == "bind" else _FOUND
            notes.append(verb(place=self._place(search.owner)))
        if search.hidden is not None:
            notes.append(_HIDES(name=name, place=self._place(search.hidden)))
        return notes

    def _place(self, scope: int | None) -> Phrase:
        return place(scope, self.scopes, self.titles)


def place(scope: int | None, scopes: Sequence[Scope], titles: Sequence[str]) -> Phrase:
    if not scope:
        return _AT_TOP
    return _BUILT_IN if scopes[scope].kind == "builtin" else _IN(scope=titles[scope])


def _titles(scopes: Sequence[Scope], locale: str) -> list[str]:
    """Name each scope, and number those that would otherwise have the same name."""
    titles = [one_line(say(scope.title, locale), 30) for scope in scopes]
    totals, seen = Counter(titles), Counter[str]()
    for index, title in enumerate(titles):
        seen[title] += 1
        if totals[title] > 1 and scopes[index].counted:
            titles[index] = f"{title}#{seen[title]}"
    return titles


def _listed(items: Sequence[Phrase | str], joiner: Phrase) -> Phrase | str:
    if len(items) == 1:
        return items[0]
    return joiner(first=_listed(items[:-1], _COMMA), last=items[-1])


def _chain(*forms: str) -> str:
    """Join the forms that an expression goes through, each once."""
    return " → ".join({unspaced(form): form for form in forms if form}.values())
