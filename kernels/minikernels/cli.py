"""The `minikernels` command. Each subcommand imports what it needs, so `check` loads no Jupyter."""

import argparse
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import minilangs
from minilangs import registry
from minilangs.common.phrase import Phrase, system_locale

_ABOUT = Phrase(
    "Jupyter kernels for miniElixir, miniDart, BPL, AdvCalc and LE2.",
    "Kernels do Jupyter para miniElixir, miniDart, BPL, AdvCalc e LE2.",
)
_LAB = Phrase(
    "open JupyterLab on your own copy of the notebooks",
    "abre o JupyterLab com a sua cópia dos notebooks",
)
_LAB_MORE = Phrase(
    "Any other option, such as --port=8899, goes to JupyterLab.",
    "Qualquer outra opção, como --port=8899, vai para o JupyterLab.",
)
_INSTALL = Phrase(
    "offer these kernels to a Jupyter in another environment",
    "oferece estes kernels a um Jupyter de outro ambiente",
)
_UNINSTALL = Phrase("undo `install`", "desfaz o `install`")
# Each of these is a package with a `main` that reads its own arguments.
_SELF_PARSING = {
    "check": Phrase(
        "test your own interpreter against the reference",
        "testa o seu interpretador, comparando-o com o de referência",
    ),
    "grade": Phrase(
        "grade a whole class's interpreters", "corrige os interpretadores de uma turma inteira"
    ),
    "site": Phrase(
        "make a site that runs notebooks in the browser",
        "cria um site que executa notebooks no navegador",
    ),
    "new": Phrase(
        "start a package for a language of your own", "inicia um pacote para uma linguagem sua"
    ),
}
_FOLDER = Phrase(
    "where the copy is kept (default: %(default)s)", "onde fica a cópia (padrão: %(default)s)"
)
_LOCALE = Phrase(
    "the start page's language (default: the system's)",
    "o idioma da página inicial (padrão: o do sistema)",
)
_USER = Phrase("for this user (the default)", "para este usuário (o padrão)")
_SYS_PREFIX = Phrase("in this Python environment", "neste ambiente Python")
_PREFIX = Phrase(
    "in the environment at this path; /usr/local serves every user",
    "no ambiente deste caminho; /usr/local serve a todos os usuários",
)
_INSTALLED = Phrase("Installed {path}", "Instalado: {path}")
_REMOVED = Phrase("Removed {path}", "Removido: {path}")
_NOT_THERE = Phrase(
    "Nothing of ours is installed in {path}.", "Nada nosso está instalado em {path}."
)
_STRANGER = Phrase(
    "Another project's kernel is at {path}. Remove or rename it first.",
    "Há um kernel de outro projeto em {path}. Remova-o ou renomeie-o antes.",
)
_NOTHING_CHANGED = Phrase("Nothing was changed.", "Nada foi alterado.")
_LEFT_OUT = Phrase("Left out: {why}", "Ficou de fora: {why}")
_AS_ROOT = Phrase(
    "Running as root: whoever has the link below, with its token, can run any command as root.",
    "Executando como root: quem tiver o link abaixo, com o token, executa qualquer comando como "
    "root.",
)
_CANNOT = Phrase("Cannot use {path}: {why}.", "Não é possível usar {path}: {why}.")
_NO_LAB = Phrase(
    'JupyterLab is not installed. Install it with:\n  "{python}" -m pip install jupyterlab',
    'O JupyterLab não está instalado. Instale-o com:\n  "{python}" -m pip install jupyterlab',
)
_NOTEBOOKS = Phrase(
    "Your notebooks are in {path} (new files: {count}).",
    "Os seus notebooks estão em {path} (arquivos novos: {count}).",
)


def main(arguments: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    if arguments and arguments[0] in _SELF_PARSING:
        status: int = import_module(f"minikernels.{arguments[0]}").main(arguments[1:])
        return status

    parser = _parser()
    request, others = parser.parse_known_args(arguments)
    if request.command != "lab":
        parser.parse_args(arguments)
    try:
        match request.command:
            case "lab":
                return _lab(request.dir, request.locale, [a for a in others if a != "--"])
            case "install":
                return _install(_data_folder(request))
            case "uninstall":
                return _uninstall(_data_folder(request))
    except OSError as error:
        return _refuse(_CANNOT(path=error.filename, why=error.strerror))
    except KeyboardInterrupt:
        return 130
    parser.print_help()
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="minikernels", description=_say(_ABOUT))
    parser.add_argument("--version", action="version", version=f"%(prog)s {minilangs.__version__}")
    commands = parser.add_subparsers(dest="command")
    lab = commands.add_parser("lab", help=_say(_LAB), epilog=_say(_LAB_MORE), allow_abbrev=False)
    lab.add_argument("--dir", type=Path, default="minikernels-notebooks", help=_say(_FOLDER))
    lab.add_argument("--locale", choices=("en", "pt"), default=system_locale(), help=_say(_LOCALE))
    for name, about in (("install", _INSTALL), ("uninstall", _UNINSTALL)):
        where = commands.add_parser(name, help=_say(about)).add_mutually_exclusive_group()
        where.add_argument("--user", action="store_true", help=_say(_USER))
        where.add_argument(
            "--sys-prefix",
            dest="prefix",
            action="store_const",
            const=Path(sys.prefix),
            help=_say(_SYS_PREFIX),
        )
        where.add_argument("--prefix", type=Path, help=_say(_PREFIX))
    for name, about in _SELF_PARSING.items():
        commands.add_parser(name, help=_say(about))
    return parser


def _data_folder(request: argparse.Namespace) -> Path:
    if request.prefix:
        return Path(request.prefix).expanduser().absolute() / "share" / "jupyter"
    from jupyter_core.paths import jupyter_data_dir

    return Path(jupyter_data_dir())


def _install(data: Path) -> int:
    from minikernels import install

    for name in registry.NAMES:
        if install.is_stranger(folder := data / "kernels" / name):
            return _refuse(_STRANGER(path=folder) + _NOTHING_CHANGED)
    for language in registry.available(_leave_out):
        if install.is_stranger(folder := data / "kernels" / language.name):
            _complain(_STRANGER(path=folder))
        else:
            _tell(_INSTALLED(path=install.install_kernel(language, data)))
    _tell(_INSTALLED(path=install.install_extension(data)))
    return 0


def _uninstall(data: Path) -> int:
    from minikernels import install

    removed = install.uninstall(data)
    for report in [_REMOVED(path=folder) for folder in removed] or [_NOT_THERE(path=data)]:
        _tell(report)
    return 0


def _lab(folder: Path, locale: str, arguments: list[str]) -> int:
    if not find_spec("jupyterlab"):
        return _refuse(_NO_LAB(python=sys.executable))
    from minikernels import lab

    folder = folder.expanduser().absolute()
    _tell(_NOTEBOOKS(path=folder, count=lab.copy_material(folder)))
    if lab.runs_as_root():
        _tell(_AS_ROOT)
    lab.open_lab(folder, locale, arguments, registry.available(_leave_out))
    return 0


def _say(phrase: Phrase) -> str:
    return phrase.say(system_locale())


def _tell(report: Phrase) -> None:
    encoding = sys.stdout.encoding or "utf-8"  # A path may have letters that it cannot show.
    print(_say(report).encode(encoding, "replace").decode(encoding), flush=True)


def _leave_out(why: str) -> None:
    _complain(_LEFT_OUT(why=why))


def _complain(cause: Phrase) -> None:
    print(f"minikernels: {_say(cause)}", file=sys.stderr)


def _refuse(cause: Phrase) -> int:
    _complain(cause)
    return 1
