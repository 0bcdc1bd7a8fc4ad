"""What was found for each submission, kept on disk so that a later run need not find it again."""

import hashlib
import json
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from minikernels.check.refusal import Refusal
from minikernels.grade.status import Status
from minilangs.common.phrase import Phrase

SHEET, INDEX, PAGES = "grades.csv", "index.html", "students"
_RECORDS = ".records"

_NOT_OURS = Phrase(
    "`{path}` exists, and `minikernels grade` did not write it. Choose another folder for `--out`.",
    "`{path}` já existe, e não foi gravado por `minikernels grade`. Use outra pasta em `--out`.",
)


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Finding:
    """A cause of failures."""

    title: Phrase
    count: int  # of the cases that it spoils
    example: Phrase  # the simplest of them, as the checker shows it


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Record:
    name: str
    status: Status
    fingerprint: str = ""  # of the files and the settings
    tools: Mapping[str, str] = field(default_factory=dict)  # those used, each with its stamp
    passed: Mapping[str, int] = field(default_factory=dict)  # in each feature
    broken: Sequence[str] = ()  # the cases whose own rule it breaks
    findings: Sequence[Finding] = ()
    notes: Sequence[Phrase] = ()
    log: str = ""

    @property
    def page(self) -> str:
        return f"{PAGES}/{_file_name(self.name)}.html"

    @property
    def log_file(self) -> str:
        return f"{PAGES}/{_file_name(self.name)}.log"


class Store:
    """The folder of results."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        if not self.is_ours(folder):
            for path in (folder / name for name in (SHEET, INDEX, PAGES)):
                if path.exists():
                    raise Refusal(_NOT_OURS(path=path))
        for name in (_RECORDS, PAGES):
            (folder / name).mkdir(parents=True, exist_ok=True)

    @staticmethod
    def is_ours(folder: Path) -> bool:
        return (folder / _RECORDS).is_dir()

    def load(self, name: str) -> Record | None:
        """Give a submission's last record. One that is damaged or has another form is none."""
        try:
            text = (self._folder / _RECORDS / f"{_file_name(name)}.json").read_bytes()
            table = json.loads(text, object_hook=_with_phrases)
            findings = [Finding(**each) for each in table["findings"]]
            return Record(**table | {"status": Status(table["status"]), "findings": findings})
        except (OSError, ValueError, TypeError, KeyError):
            return None

    def save(self, record: Record) -> None:
        self.write(f"{_RECORDS}/{_file_name(record.name)}.json", json.dumps(asdict(record)))

    def keep_only(self, names: Collection[str]) -> None:
        """Remove what we wrote for submissions that have gone."""
        kept = set(map(_file_name, names))
        for path in (self._folder / _RECORDS).glob("*.json"):
            if path.stem not in kept:
                for suffix in (".html", ".log"):
                    (self._folder / PAGES / f"{path.stem}{suffix}").unlink(missing_ok=True)
                path.unlink()

    def write(self, name: str, text: str) -> None:
        """Write a file whole or not at all, whenever the run is ended."""
        path = self._folder / name
        partial = self._folder / _RECORDS / f"{path.name}.part"
        partial.write_bytes(text.encode(errors="replace"))
        partial.replace(path)


def _file_name(name: str) -> str:
    """Give a name that is safe on every system, and apart from any other submission's."""
    digest = hashlib.sha256(name.encode()).hexdigest()[:8]
    return "-".join([*re.findall(r"[^\W_]+", name[:50]), digest])


def _with_phrases(table: dict[str, Any]) -> Any:
    is_phrase = table.keys() == {"en", "pt"} and isinstance(table["en"], str)
    return Phrase(**table) if is_phrase else table
