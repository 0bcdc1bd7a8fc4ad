"""What `%help`, `%vars`, `%set` and inspection show: the language, its options, users' names."""

from minikernels.cells import displays
from minikernels.cells.front import Bundle
from minikernels.cells.magics import MAGICS, MagicError, suggestion
from minilangs import Error, Session
from minilangs.common.messages import EXAMPLE, GIVES, NO_TOPIC
from minilangs.common.phrase import Phrase
from minilangs.common.source import Source, Span
from minilangs.explaining.help import Help, Topic, help_of
from minilangs.syntax.scanner import normal_name

_MOST_NAMES = 500
_MOST_SHOWN = 2_000  # characters of one value or definition

_TOPICS = Phrase("`%help TOPIC` explains: {names}", "`%help TÓPICO` explica: {names}")
_SEE_ALL = Phrase("`%help` alone lists the topics.", "`%help` sozinho lista os tópicos.")
_MAGIC = Phrase("Magic", "Comando mágico")
_OPTION = Phrase("Option", "Opção")
_NAME = Phrase("Name", "Nome")
_TYPE = Phrase("Type", "Tipo")
_VALUE = Phrase("Value", "Valor")
_MEANING = Phrase("What it does", "O que faz")
_TAKES = Phrase("It takes {takes}.", "Aceita {takes}.")
_FUNCTION = Phrase("function", "função")
_DEFINED = Phrase("Defined at line {line} of {place}:", "Definida na linha {line} de {place}:")
_NOTHING_DEFINED = Phrase("Nothing is defined yet.", "Nada foi definido ainda.")
_MORE_NAMES = Phrase("… and {count} more.", "… e mais {count}.")


def _help(session: Session) -> Help:
    return help_of(session.language.help, session.language.lexicon)


def topics(session: Session) -> dict[str, Topic]:
    return {name: t for t in _help(session).topics for name in t.names}


def help_names(session: Session) -> list[str]:
    return [*topics(session), *MAGICS, *session.options.known]


def help_on(session: Session, word: str) -> Bundle:
    """Answer `%help`."""
    if not word:
        return _overview(session)
    found = (
        about_word(session, normal_name(word))
        or about_option(session, word)
        or about_magic(session, "%" + word.lstrip("%"))
        or about_magic(session, "%%" + word.lstrip("%"))
    )
    if found is None:
        advice = suggestion(word, help_names(session)) or _SEE_ALL
        raise MagicError(NO_TOPIC(name=word[:60]), advice)
    return found


def about_word(session: Session, word: str) -> Bundle | None:
    """Describe a name of the user's, or else a word or operator of the language."""
    return _about_name(session, word) or _about_topic(session, word)


def about_magic(session: Session, name: str) -> Bundle | None:
    if magic := MAGICS.get(name):
        usage, text = magic.usage(session.locale), magic.help.say(session.locale)
        return displays.stack(displays.code(usage), displays.prose(text))
    return None


def about_option(session: Session, name: str) -> Bundle | None:
    if option := session.options.known.get(name):
        text = (option.help + _TAKES(takes=option.takes)).say(session.locale)
        setting = f"%set {name}={session.options[name]}"
        return displays.stack(displays.code(setting), displays.prose(text))
    return None


def options(session: Session) -> Bundle:
    """Answer `%set` alone."""
    rows = [
        (name, session.options[name], (o.help + _TAKES(takes=o.takes)).say(session.locale))
        for name, o in session.options.known.items()
    ]
    return displays.table(_said(session, _OPTION, _VALUE, _MEANING), rows, words=2)


def variables(session: Session) -> Bundle:
    """Answer `%vars`."""
    evaluator, locale = session.evaluator, session.locale
    bindings, functions = evaluator.bindings(), evaluator.functions()
    if not bindings and not functions:
        return displays.prose(_NOTHING_DEFINED.say(locale))
    rows = [
        (name, evaluator.values.type_name(value).say(locale), _in_a_row(session, value))
        for name, value in list(bindings.items())[:_MOST_NAMES]
    ]
    rows += [
        (name, _FUNCTION.say(locale), span.excerpt.partition("\n")[0][:70])
        for name, span in list(functions.items())[: _MOST_NAMES - len(rows)]
    ]
    shown = displays.table(_said(session, _NAME, _TYPE, _VALUE), rows, words=1)
    if more := len(bindings) + len(functions) - len(rows):
        return displays.stack(shown, displays.prose(_MORE_NAMES(count=more).say(locale)))
    return shown


def _overview(session: Session) -> Bundle:
    locale = session.locale
    names = " ".join(f"`{name}`" for name in topics(session))
    rows = [(magic.usage(locale), magic.help.say(locale)) for magic in MAGICS.values()]
    return displays.stack(
        displays.heading(session.language.title),
        displays.prose(_help(session).overview.say(locale)),
        *([displays.prose(_TOPICS(names=names).say(locale))] if names else []),
        displays.table(_said(session, _MAGIC, _MEANING), rows, words=1),
        options(session),
        gap="\n\n",
    )


def _about_topic(session: Session, word: str) -> Bundle | None:
    topic = topics(session).get(word)
    if topic is None:
        return None
    usage, text, example, gives = _said(session, topic.usage, topic.text, EXAMPLE, GIVES)
    answers = "".join(f"%input {answer}\n" for answer in topic.stdin.splitlines())
    parts = [displays.code(usage), displays.prose(text)]
    if topic.example:
        parts += [displays.prose(example), displays.example(answers + topic.example)]
    if topic.result:
        parts += [displays.prose(gives), displays.example(topic.result)]
    return displays.stack(*parts)


def _about_name(session: Session, name: str) -> Bundle | None:
    evaluator = session.evaluator
    bindings = evaluator.bindings()
    parts: list[Bundle] = []
    definitions = [evaluator.functions().get(name)]  # a function and a variable may share a name
    if name in bindings:
        value = bindings[name]
        parts.append(displays.code(f"{name} = {_brief(session, value, _MOST_SHOWN)}"))
        kind = evaluator.values.type_name(value).say(session.locale)
        parts.append(displays.prose(f"{_TYPE.say(session.locale)}: {kind}"))
        definitions.append(evaluator.definition(value))
    parts += [_definition(session, span) for span in definitions if span]
    return displays.stack(*parts) if parts else None


def _definition(session: Session, span: Span) -> Bundle:
    where = _DEFINED(line=span.line, place=span.source.name).say(session.locale)
    text = span.excerpt[:_MOST_SHOWN] + "…" * (len(span.excerpt) > _MOST_SHOWN)
    return displays.stack(displays.prose(where), displays.example(text))


def _in_a_row(session: Session, value: object) -> str:
    """A function that prints as `fn<std>` is better known by its code, parameters first."""
    if session.evaluator.definition(value) is None:
        return _brief(session, value, 70)
    notation = session.language.notation(session.evaluator)
    text = session.guarded(lambda: notation.brief(value, 70), Source(""))
    return "…" if isinstance(text, Error) else text


def _brief(session: Session, value: object, most: int) -> str:
    # Printing a function may walk its tree, which can be deep.
    text = session.guarded(lambda: session.evaluator.values.brief(value, most), Source(""))
    return "…" if isinstance(text, Error) else text


def _said(session: Session, *phrases: Phrase) -> list[str]:
    return [phrase.say(session.locale) for phrase in phrases]
