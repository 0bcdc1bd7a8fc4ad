"""What a kernel runs when its language cannot be loaded. A dead kernel would tell nobody why."""

from dataclasses import replace
from typing import NoReturn

from minilangs import kit

_ADVICE = kit.Phrase(
    "Mend or install the package, then restart the kernel.",
    "Corrija ou instale o pacote, e depois reinicie o kernel.",
)


def stand_in(why: str) -> kit.Language:
    """Make a language that answers every cell with this error."""

    class Refusing(kit.Parser):
        def program(self) -> NoReturn:
            raise kit.Fault(_ADVICE, title=why, kind="internal")

    class Idle(kit.Evaluator):
        def run(self, program: kit.Node, cell: bool) -> object:
            return kit.NOTHING

    return kit.Language(
        name="text",
        lexicon=kit.Lexicon(keywords=(), operators=(), punctuation=(), comment="#"),
        parser=Refusing,
        evaluator=Idle,
        headlines=replace(kit.NUMBERED, layout="{title}"),
    )
