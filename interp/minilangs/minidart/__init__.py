"""miniDart: commands, global variables with null safety, and lists and maps that can change."""

from minilangs.core.headlines import NUMBERED
from minilangs.core.language import Language
from minilangs.core.options import Option
from minilangs.core.phrase import Phrase
from minilangs.minidart.tokens import LEXICON

_SEED = Phrase(
    "Makes `random` give the same numbers on every run. Leave it empty for new ones.",
    "Faz `random` dar os mesmos números a cada execução. Deixe vazia para números novos.",
)

LANGUAGE = Language(
    name="minidart",
    title="miniDart",
    command="mdi",
    extension=".mdart",
    lexicon=LEXICON,
    headlines=NUMBERED,
    options=(Option("seed", "", _SEED),),
    nearest_mime="application/dart",
    usage="Usage: ./mdi [miniDart file]",
)
