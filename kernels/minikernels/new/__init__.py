"""`minikernels new NAME`: writes a small language's package, to grow from."""

import argparse
import keyword
import re
import shutil
import sys
from importlib.util import find_spec
from pathlib import Path
from string import Template

from minilangs import registry
from minilangs.common.phrase import Phrase, system_locale
from minilangs.language import NAME

TEMPLATE = Path(__file__).with_name("template")

_ABOUT = Phrase(
    "Writes a working package for a new language, in the folder NAME.",
    "Cria na pasta NAME um pacote que já funciona, para uma nova linguagem.",
)
_NAME = Phrase("of the language, its kernel and command", "da linguagem, do kernel e do comando")
_BAD_NAME = Phrase(
    "`{name}` cannot be a language's name. Use a-z, digits and `_`, with a letter first.",
    "`{name}` não pode ser o nome de uma linguagem. Use a-z, dígitos e `_`, a começar por letra.",
)
_TAKEN = Phrase(
    "`{name}` is already the name of a language, or of a word, module or command of Python.",
    "`{name}` já é o nome de uma linguagem, ou de uma palavra, módulo ou comando do Python.",
)
_EXISTS = Phrase("{path} exists. Nothing was written.", "{path} já existe. Nada foi gravado.")
_CANNOT = Phrase("Cannot write {path}: {why}.", "Não é possível gravar {path}: {why}.")
_NEXT = Phrase(
    "The package is in the folder {name}. Next:", "O pacote está na pasta {name}. Em seguida:"
)
_STEPS = "  cd {name}\n  python -m pip install --editable . pytest\n  python -m pytest"


def main(arguments: list[str]) -> int:
    locale = system_locale()
    parser = argparse.ArgumentParser(prog="minikernels new", description=_ABOUT.say(locale))
    parser.add_argument("name", metavar="NAME", help=_NAME.say(locale))
    name = parser.parse_args(arguments).name
    try:
        if not (refusal := _refusal(name)):
            write_package(name, Path(name))
    except OSError as error:
        refusal = _CANNOT(path=error.filename, why=error.strerror)
    if refusal:
        print(f"minikernels: {refusal.say(locale)}", file=sys.stderr)
        return 1
    print(_NEXT(name=name).say(locale), _STEPS.format(name=name), sep="\n")
    return 0


def write_package(name: str, folder: Path) -> None:
    blanks = {"name": name, "cls": name.title().replace("_", "")}
    for source in sorted(TEMPLATE.rglob("*.in")):
        target = folder / str(source.relative_to(TEMPLATE).with_suffix("")).replace("NAME", name)
        target.parent.mkdir(parents=True, exist_ok=True)
        text = Template(source.read_text(encoding="utf-8")).substitute(blanks)
        target.write_text(text, encoding="utf-8", newline="\n")


def _refusal(name: str) -> Phrase | None:
    if not re.fullmatch(NAME, name) or name.endswith("_"):
        return _BAD_NAME(name=name)
    if Path(name).exists():
        return _EXISTS(path=Path(name).absolute())
    commands = str(Path(sys.executable).parent)  # Installing it would replace one of these.
    taken = keyword.iskeyword(name) or find_spec(name) or shutil.which(name, path=commands)
    return _TAKEN(name=name) if taken or name in (*registry.names(), "tests") else None
