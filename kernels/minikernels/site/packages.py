"""The Python code that the browser runs: ours, and that of each installed outside language."""

import io
import re
import sys
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib.metadata import Distribution, EntryPoint, distribution, packages_distributions
from importlib.util import find_spec
from pathlib import Path

from minilangs import registry
from minilangs.common.phrase import Phrase
from minilangs.language import Language

# All of `minikernels` that a cell can reach. The rest would only be more to download.
_OF_THE_KERNEL = (
    *("__init__.py", "comparing.py", "history.py", "interrupts.py", "replies.py"),
    *("cells", "pictures", "site/__init__.py", "site/browser.py"),
)
_OURS = {"minilangs", "minikernels"}
_IMPORT = re.compile(r"^\s*(?:import ([\w., ]+)|from ([\w.]+) import)", re.MULTILINE)
_MACHINE_CODE = (".so", ".pyd")

_LEFT_OUT = Phrase("{why}. It is left out.", "{why}. Ela ficou de fora.")
_NOT_PORTABLE = Phrase(
    "the language '{name}' of the package {package} needs `{module}`, which cannot run in the site",
    "a linguagem '{name}' do pacote {package} precisa de `{module}`, que não funciona no site",
)


@dataclass(frozen=True, slots=True)
class Code:
    languages: list[Language]
    archive: bytes  # a zip, to unpack on Python's path
    others: list[Distribution]  # whose code is in it


def gather(warn: Callable[[Phrase], None]) -> Code:
    languages = registry.available(lambda why: warn(_LEFT_OUT(why=why)))
    files = dict(_files_of("minilangs"))
    for name, path in _files_of("minikernels"):
        if any(Path(name).is_relative_to(f"minikernels/{part}") for part in _OF_THE_KERNEL):
            files[name] = path
    points = {point.name: point for point in registry.entry_points()}
    others: dict[str, tuple[Distribution, list[EntryPoint]]] = {}
    for language in languages[len(registry.NAMES) :]:
        point = points[language.name]
        assert point.dist
        own = _with_imports(point.module.partition(".")[0])
        if module := next((name for name in own if name.endswith(_MACHINE_CODE)), None):
            why = _NOT_PORTABLE(name=point.name, package=point.dist.name, module=module)
            warn(_LEFT_OUT(why=why))
            languages.remove(language)
        else:
            files |= own
            others.setdefault(point.dist.name, (point.dist, []))[1].append(point)

    suites = [Path(language.suite).resolve() for language in languages if language.suite]
    archive = {
        name: path.read_bytes()
        for name, path in files.items()
        if path.suffix == ".py" or not any(map(path.resolve().is_relative_to, suites))
    }
    for package, offered in others.values():
        archive |= _metadata(package, offered)
    tops = {name.partition("/")[0].removesuffix(".py") for name in files} - _OURS
    owners = packages_distributions() if tops else {}
    libraries = {name for top in tops for name in owners.get(top, ())}
    return Code(languages, zipped(archive), [*map(distribution, sorted({*others, *libraries}))])


def _with_imports(top: str) -> dict[str, Path]:
    """Follow imports, since an editable install has no list of its files."""
    files: dict[str, Path] = {}
    waiting, seen = {top}, {"__main__", *_OURS, *sys.stdlib_module_names}
    while waiting:
        seen.add(top := waiting.pop())
        for name, path in _files_of(top):
            files[name] = path
            # What was not needed to load the language, such as its tests, may import anything.
            module = name.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
            if path.suffix == ".py" and module in sys.modules:
                waiting |= _imported(path) - seen
    return files


def _imported(source: Path) -> set[str]:
    lines = _IMPORT.findall(source.read_text(encoding="utf-8", errors="replace"))
    return {name for parts in lines for name in re.findall(r"(?:^|,)\s*(\w+)", "".join(parts))}


def _files_of(top: str) -> Iterator[tuple[str, Path]]:
    """Give a package's or a module's files, wherever Python finds them, by their installed name."""
    spec = find_spec(top)
    if spec and spec.origin and not spec.submodule_search_locations:
        yield Path(spec.origin).name, Path(spec.origin)
    for folder in map(Path, (spec and spec.submodule_search_locations) or ()):
        for path in folder.rglob("*"):
            parts = path.relative_to(folder).parts
            if path.is_file() and not any(part.startswith((".", "__pycache__")) for part in parts):
                yield "/".join([top, *parts]), path


def _metadata(package: Distribution, points: list[EntryPoint]) -> dict[str, bytes]:
    """Only what the registry reads. An installer's own records name this machine's paths."""
    folder = f"{package.name.replace('-', '_')}-{package.version}.dist-info"
    about = f"Metadata-Version: 2.1\nName: {package.name}\nVersion: {package.version}\n"
    offers = "".join(f"{point.name} = {point.value}\n" for point in points)
    return {
        f"{folder}/METADATA": about.encode(),
        f"{folder}/entry_points.txt": f"[{registry.GROUP}]\n{offers}".encode(),
    }


def zipped(files: dict[str, bytes]) -> bytes:
    """The same files give the same bytes, so a rebuilt site's visitors keep their copy."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in sorted(files.items()):
            archive.writestr(zipfile.ZipInfo(name), data)
    return buffer.getvalue()
