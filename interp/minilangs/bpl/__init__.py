"""BPL: functions over integers and arrays, whose variables have dynamic scope."""

from pathlib import Path

from minilangs.bpl.tokens import LEXICON
from minilangs.common.headlines import ERRO
from minilangs.language import Language

LANGUAGE = Language(
    name="bpl",
    title="BPL",
    command="bpl",
    extension=".bpl",
    lexicon=LEXICON,
    headlines=ERRO,
    suite=Path(__file__).with_name("suite"),
    nearest_mime="text/x-pascal",
)
