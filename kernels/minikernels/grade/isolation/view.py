"""Which of the machine's files a sandbox sees: the system and the tools, less what is secret."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from importlib.util import cache_from_source, find_spec
from pathlib import Path

from minilangs import registry

_SYSTEM = ("usr", "bin", "sbin", "lib", "lib32", "lib64")
# Of the settings, only what compilers need to start.
_SETTINGS = (
    *("etc/alternatives", "etc/ld.so.cache", "etc/java*", "etc/maven", "etc/crypto-policies"),
    "var/lib/ghc",
)
_INSTALLATION = (
    *("bin", "lib", "lib64", "libexec", "include", "share"),
    *("conf", "jre", "release", "pyvenv.cfg"),
)
_OURS = ("minilangs", "minikernels", "minilexers")
_PACKAGES = ("python*/*-packages", "lib*/python*/*-packages", "local/lib*/python*/*-packages")
_MOST_LINKS = 40


def mounts(tools: Iterable[str], allowed: Iterable[Path], secret: Iterable[Path]) -> list[str]:
    """Give bubblewrap's arguments for a read-only view."""
    shown: set[Path] = {Path(os.path.abspath(path)) for path in allowed}
    links: dict[Path, Path] = {}
    for path in (Path("/", name) for name in _SYSTEM):
        if path.is_symlink():
            links[path] = path.resolve()
        else:
            shown.add(path)
    shown.update(path for pattern in _SETTINGS for path in Path("/").glob(pattern))
    shown.update(_installation(Path(sys.base_prefix)))
    for tool in (sys.executable, *tools):
        _add_tool(tool, shown, links)
    shown = {path for path in shown if path.exists()}
    secret = [*secret, Path.home(), Path(tempfile.gettempdir()), *_references(shown)]
    secrets = {path.resolve() for path in secret if path.exists()}
    hidden = {
        path / each.relative_to(real)
        for path in shown
        for real in [path.resolve()]
        for each in secrets
        if each.is_relative_to(real)
    }

    arguments: list[str] = []
    is_visible: dict[Path, bool] = {}
    for path in sorted({*shown, *links, *hidden}):  # A folder comes before what is in it.
        already = next((is_visible[up] for up in path.parents if up in is_visible), False)
        is_visible[path] = path not in hidden
        if path in hidden and already:
            arguments += ["--tmpfs"] if path.is_dir() else ["--ro-bind", os.devnull]
            arguments.append(str(path))
        elif path not in hidden and not already:
            how = ["--symlink", links[path]] if path in links else ["--ro-bind", path]
            arguments += map(str, [*how, path])
    covers = [arguments[i + 1] for i, word in enumerate(arguments) if word == "--tmpfs"]
    return arguments + [word for cover in covers for word in ("--remount-ro", cover)]


def _add_tool(name: str, shown: set[Path], links: dict[Path, Path]) -> None:
    """Show a tool's installation, and every link by which the PATH leads to it."""
    found = shutil.which(name)
    if found is None:
        return
    steps = [Path(os.path.abspath(found))]
    while len(steps) < _MOST_LINKS and (following := _next_step(steps[-1])):
        steps.append(following)
    real = steps[-1].resolve()
    for step in (*steps, real):
        prefix = step.parent.parent
        if step.parent.resolve() != real.parent and not (prefix / "pyvenv.cfg").exists():
            links[step] = real
        else:
            shown.update([step, *(_installation(prefix) if step.parent.name == "bin" else ())])


def _next_step(path: Path) -> Path | None:
    """Follow a link, or ask a version manager, such as pyenv or asdf, what its shim starts."""
    if path.parent.name == "shims":
        root = path.parent.parent
        name = root.name.lstrip(".")
        manager = shutil.which(name, path=root / "bin") or name
        with suppress(OSError, subprocess.SubprocessError):
            asked = [manager, "which", path.name]
            said = subprocess.run(asked, capture_output=True, check=True, timeout=30).stdout
            return Path(os.fsdecode(said.strip()))
    return Path(os.path.abspath(path.parent / path.readlink())) if path.is_symlink() else None


def _installation(prefix: Path) -> list[Path]:
    """Give the parts of a prefix that are a tool's. The lecturer's files may lie beside them."""
    home = Path.home().resolve()
    if prefix.resolve() == home / ".local":
        return [prefix / "lib"]
    return [] if prefix.resolve() == home else [prefix / part for part in _INSTALLATION]


def _references(shown: Iterable[Path]) -> Iterator[Path]:
    """Give the reference interpreters and their suites, in every Python that can be seen."""
    names = {*_OURS, *(point.module.partition(".")[0] for point in registry.entry_points())}
    for name in names:
        spec = find_spec(name)
        folders = spec.submodule_search_locations if spec else None
        for path in map(Path, folders or ([spec.origin] if spec and spec.origin else [])):
            yield from (path, Path(cache_from_source(str(path.with_suffix(".py")))))
            # Run from a checkout, there are also its tests and its history.
            yield from (up for up in path.parents[:2] if (up / "pyproject.toml").exists())
    for folder in (each for path in shown for sites in _PACKAGES for each in path.glob(sites)):
        for name in names:
            yield from (folder / name, folder / f"{name}.py")
