"""BPL: functions over integers and arrays, whose variables have dynamic scope."""

from minilangs.bpl.tokens import LEXICON
from minilangs.core.headlines import ERRO
from minilangs.core.language import Language

LANGUAGE = Language(
    name="bpl",
    title="BPL",
    command="bpl",
    extension=".bpl",
    lexicon=LEXICON,
    headlines=ERRO,
    nearest_mime="text/x-pascal",
)
