"""The built-in help covers every word and operator, in both locales, and its examples are true."""

import re

import pytest

import minilangs
from minilangs import registry
from minilangs.explaining.help import read_help
from tests.naive.stories import LANGUAGES


def help_of(language):
    return read_help(registry.load(language).help)


every_topic = pytest.mark.parametrize(
    ("language", "topic"),
    [
        pytest.param(language, topic, id=f"{language} {topic.names[0]}")
        for language in LANGUAGES
        for topic in help_of(language).topics
    ],
)


@every_topic
def test_example_gives_its_result(language, topic):
    result = minilangs.run(language, topic.example, topic.stdin)
    assert result.error is None
    assert result.warnings == []
    assert (result.output + (result.value or "")).removesuffix("\n") == topic.result
    assert any(name in topic.example for name in topic.names)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_token_leads_to_one_topic(language):
    lexicon = registry.load(language).lexicon
    names = [name for topic in help_of(language).topics for name in topic.names]
    assert len(names) == len(set(names))
    assert {*lexicon.keywords, *lexicon.constants, *lexicon.builtins, *lexicon.operators} <= {
        *names
    }


@pytest.mark.parametrize("language", LANGUAGES)
def test_both_locales_quote_the_same_amount_of_code(language):
    module = help_of(language)
    for phrase in [module.overview, *(topic.text for topic in module.topics)]:
        assert phrase.en != phrase.pt
        assert len(re.findall("`.+?`", phrase.en)) == len(re.findall("`.+?`", phrase.pt)), phrase.en
    assert all(topic.usage.en and topic.usage.pt for topic in module.topics)
