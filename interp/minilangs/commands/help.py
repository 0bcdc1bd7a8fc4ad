"""What the prompt answers to `help` and `name?`."""

from textwrap import indent

from minilangs.common.errors import Error
from minilangs.common.messages import DID_YOU_MEAN, EXAMPLE, GIVES, NO_TOPIC
from minilangs.common.phrase import Phrase
from minilangs.common.source import Source
from minilangs.common.text import harmless
from minilangs.explaining.diagnosis import closest
from minilangs.explaining.help import help_of
from minilangs.session import Session
from minilangs.syntax.scanner import normal_name

_MOST_SHOWN = 2_000
_TOPICS = Phrase("`NAME?` explains: {names}", "`NOME?` explica: {names}")
_LEAVE = Phrase("`exit` leaves.", "`exit` sai.")


def help_on(session: Session, word: str) -> str:
    """Describe a name of the user's, a word, operator or option, or else the language."""
    locale, word = session.locale, normal_name(word)
    pages = help_of(session.language.help, session.language.lexicon)
    topics = {name: topic for topic in pages.topics for name in topic.names}
    parts: list[Phrase | str]
    if not word:
        names = " ".join(f"`{name}`" for name in topics)
        parts = [pages.overview, _TOPICS(names=names) if names else "", _LEAVE]
    elif own := _own(session, word):
        parts = [own]
    elif topic := topics.get(word):
        parts = [indent(topic.usage.say(locale), "  "), topic.text]
        parts += [EXAMPLE, indent(topic.example, "    ")] if topic.example else []
        parts += [GIVES, indent(topic.result, "    ")] if topic.result else []
    elif option := session.options.known.get(word):
        parts = [f"  --set {word}={session.options[word]}", option.help]
    else:
        similar = closest(word, [*topics, *session.evaluator.defined_names()])
        parts = [NO_TOPIC(name=word), DID_YOU_MEAN(name=similar) if similar else ""]
    return "\n".join(Phrase.of(part).say(locale) for part in parts if part)


def _own(session: Session, name: str) -> str:
    evaluator = session.evaluator
    bindings = evaluator.bindings()
    definitions, lines = [evaluator.functions().get(name)], []
    if name in bindings:
        value = bindings[name]
        text = session.guarded(lambda: evaluator.values.brief(value, _MOST_SHOWN), Source(""))
        lines.append(f"{name} = {'…' if isinstance(text, Error) else text}")
        definitions.append(evaluator.definition(value))
    lines += [span.excerpt[:_MOST_SHOWN] for span in definitions if span]
    return indent(harmless("\n".join(lines)), "  ")
