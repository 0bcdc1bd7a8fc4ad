"""Reading a suite's TOML files, and saying plainly what is wrong with one."""

import re
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from minikernels.check.cases.case import FixedBy
from minikernels.check.refusal import Refusal
from minilangs.common.phrase import Phrase
from minilangs.system import files

_UNREADABLE = Phrase("`{path}` cannot be read: {why}.", "Não é possível ler `{path}`: {why}.")
_NO_KEY = Phrase(
    "`{path}`: there is no key `{key}`. The keys are: {keys}.",
    "`{path}`: não existe a chave `{key}`. As chaves são: {keys}.",
)
_MISSING = Phrase("`{path}`: `{key}` is missing.", "`{path}`: falta `{key}`.")
_WRONG = Phrase("`{path}`: `{key}` must be {kind}.", "`{path}`: `{key}` deve ser {kind}.")


@dataclass(frozen=True, slots=True, eq=False)
class Kind:
    """What a key may hold. `read` raises ValueError for anything else."""

    name: Phrase
    read: Callable[[Any], object]


def read_table(path: Path, kinds: Mapping[str, Kind], required: str = "") -> dict[str, Any]:
    try:
        table = tomllib.loads(files.decode(path.read_bytes()))
    except (OSError, tomllib.TOMLDecodeError) as error:
        raise Refusal(_UNREADABLE(path=path, why=error)) from None
    for key, value in table.items():
        if key not in kinds:
            raise Refusal(_NO_KEY(path=path, key=key, keys=", ".join(kinds)))
        try:
            table[key] = kinds[key].read(value)
        except (ValueError, re.error):
            raise Refusal(_WRONG(path=path, key=key, kind=kinds[key].name)) from None
    if required and required not in table:
        raise Refusal(_MISSING(path=path, key=required))
    return table


def _only(kind: type, value: Any) -> Any:
    if not isinstance(value, kind):
        raise ValueError(value)
    return value


def _texts(value: object) -> list[str]:
    return [_only(str, each) for each in _only(list, value)]


def _phrase(value: object) -> Phrase:
    """Read a text in one human language, which then serves for both, or in both."""
    said = _only(dict, {"en": value} if isinstance(value, str) else value)
    if not said or not said.keys() <= {"en", "pt"}:
        raise ValueError(value)
    either = _texts(list(said.values()))[0]
    return Phrase(said.get("en", either), said.get("pt", either))


def _source(value: object) -> object:
    if value not in ("file", "stdin"):
        raise ValueError(value)
    return value


TEXT = Kind(Phrase("a string", "uma string"), lambda value: _only(str, value))
FLAG = Kind(Phrase("true or false", "true ou false"), lambda value: _only(bool, value))
TEXTS = Kind(Phrase("a list of strings", "uma lista de strings"), _texts)
PATTERN = Kind(
    Phrase("a regular expression", "uma expressão regular"),
    lambda value: re.compile(_only(str, value)),
)
PHRASE = Kind(
    Phrase("a string, or a table of `en` and `pt`", "uma string, ou uma tabela de `en` e `pt`"),
    _phrase,
)
TITLES = Kind(
    Phrase("a table of titles", "uma tabela de títulos"),
    lambda value: {name: _phrase(title) for name, title in _only(dict, value).items()},
)
CHOICES = Kind(
    Phrase("a table of lists of strings", "uma tabela de listas de strings"),
    lambda value: {name: _texts(values) for name, values in _only(dict, value).items()},
)
FIXED_BY = Kind(
    Phrase("`course`, `ruling` or `addition`", "`course`, `ruling` ou `addition`"), FixedBy
)
SOURCE = Kind(Phrase("`file` or `stdin`", "`file` ou `stdin`"), _source)
