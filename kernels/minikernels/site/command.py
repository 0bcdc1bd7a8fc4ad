"""The arguments of `minikernels site`, and the order of its steps."""

import argparse
import os
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

from minikernels.site import destination, preview
from minikernels.site.refusal import Refusal
from minilangs.common.phrase import Phrase, system_locale

_NEEDED = ("jupyterlite_core", "jupyter_server", "jupyterlab_server", "nbformat", "platformdirs")
_NEEDED_IN_PORTUGUESE = "jupyterlab_language_pack_pt_BR"

_ABOUT = Phrase(
    "Turn a folder of notebooks and programs into a static site that runs them in the browser.",
    "Transforma uma pasta de notebooks e programas em um site estático que os executa no "
    "navegador.",
)
_FOLDER = Phrase(
    "what to publish (default: our handouts and examples)",
    "o que publicar (padrão: os nossos roteiros e exemplos)",
)
_OUT = Phrase(
    "where to write the site: a new or empty folder, or an earlier site",
    "onde gravar o site: uma pasta nova ou vazia, ou um site anterior",
)
_LOCALE = Phrase(
    "the site's language (default: English menus, and the rest as the visitor's browser asks)",
    "o idioma do site (padrão: menus em inglês, e o resto conforme o navegador do visitante)",
)
_RUNTIME = Phrase(
    "Pyodide's npm package, packed or unpacked, for a machine with no network",
    "o pacote npm do Pyodide, compactado ou não, para uma máquina sem rede",
)
_SERVE = Phrase("then preview it on this machine", "depois, mostra o site nesta máquina")
_NO_EXTRA = Phrase(
    "Making a site needs the extra `site` (missing: {names}). Install minikernels again as before, "
    'with `[site]` after its name or path. In a checkout:\n  "{python}" -m pip install ".[site]"',
    "Criar um site exige o extra `site` (falta: {names}). Instale o minikernels de novo, como "
    "antes, com `[site]` após o nome ou o caminho. Na pasta do projeto:\n"
    '  "{python}" -m pip install ".[site]"',
)
_CANNOT = Phrase("Cannot use {path}: {why}.", "Não é possível usar {path}: {why}.")
_WARNING = Phrase("warning: {text}", "aviso: {text}")
_DONE = Phrase(
    "The site is in {path}. Copy that folder to any web host.",
    "O site está em {path}. Copie essa pasta para qualquer hospedagem de páginas.",
)
_SERVING = Phrase("Open {url} (Ctrl+C ends the preview).", "Abra {url} (Ctrl+C encerra a prévia).")


def main(arguments: list[str]) -> int:
    request = _parser().parse_args(arguments)
    try:
        _make(request.folder, request.out, request.locale, request.runtime)
        _tell(_DONE(path=request.out))
        if request.serve:
            preview.serve(request.out, lambda url: _tell(_SERVING(url=url)))
    except Refusal as refusal:
        for cause in refusal.causes:
            _complain(cause)
        return 1
    except OSError as error:
        _complain(_CANNOT(path=error.filename or request.out, why=error.strerror or error))
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def _make(folder: Path | None, out: Path, locale: str | None, runtime: Path | None) -> None:
    needed = [*_NEEDED, _NEEDED_IN_PORTUGUESE] if locale == "pt" else _NEEDED
    if missing := [name for name in needed if not find_spec(name)]:
        raise Refusal(_NO_EXTRA(names=", ".join(missing), python=sys.executable))
    from minikernels.site import assembly, contents, packages, pyodide

    def warn(text: Phrase) -> None:
        _complain(_WARNING(text=text))

    destination.check(out, folder)
    code = packages.gather(warn)
    if folder:
        files = contents.of_folder(folder, code.languages, warn)
    else:
        files = contents.our_own(code.languages)
    python = pyodide.from_path(runtime) if runtime else pyodide.fetched(_tell)
    title = folder.resolve().name if folder else "minikernels"
    with tempfile.TemporaryDirectory() as scratch:
        destination.fill(out, assembly.assemble(Path(scratch), title, files, code, python, locale))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="minikernels site", description=_say(_ABOUT))
    parser.add_argument("folder", nargs="?", type=_path, metavar="FOLDER", help=_say(_FOLDER))
    parser.add_argument("--out", required=True, type=_path, metavar="DIR", help=_say(_OUT))
    parser.add_argument("--locale", choices=("en", "pt"), help=_say(_LOCALE))
    parser.add_argument("--runtime", type=_path, metavar="PATH", help=_say(_RUNTIME))
    parser.add_argument("--serve", action="store_true", help=_say(_SERVE))
    return parser


def _path(text: str) -> Path:
    return Path(os.path.expanduser(text))


def _say(phrase: Phrase) -> str:
    return phrase.say(system_locale())


def _tell(report: Phrase) -> None:
    encoding = sys.stdout.encoding or "utf-8"  # A path may have letters that it cannot show.
    print(_say(report).encode(encoding, "replace").decode(encoding), flush=True)


def _complain(cause: Phrase) -> None:
    print(f"minikernels: {_say(cause)}", file=sys.stderr)
