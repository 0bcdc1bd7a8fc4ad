"""What the site's pages are told: JupyterLab's settings, and all that our extension reads."""

from minikernels import replies
from minikernels.cells.front import Failure
from minikernels.site.contents import LOCALES, File, edition
from minilangs.common.phrase import Phrase
from minilangs.language import Language

RUNTIME = "runtime"
TABLES = "languages.json"

_STOP_BUTTON = {
    "name": "interrupt",
    "command": "console:interrupt-kernel",
    "icon": "ui-components:stop",
    "label": "",
    "rank": 5,
}

RESTORE = Phrase("Restore the Original", "Restaurar o original")
_WORDS = {
    "downloading": Phrase("Loading the kernel…", "Carregando o kernel…"),
    "starting": Phrase("Starting the kernel…", "Iniciando o kernel…"),
    "deaf": Phrase("Stop was pressed a second time", "o botão de parar foi usado uma segunda vez"),
    "restore": RESTORE,
    "cancel": Phrase("Cancel", "Cancelar"),
    "discard": Phrase(
        "This discards your edits to this file, and brings back the site's own. To keep them, "
        "download the file first.",
        "Isto descarta as suas alterações neste arquivo e traz de volta o do site. Para "
        "guardá-las, baixe o arquivo antes.",
    ),
    "kept": Phrase(
        "Your edits are saved only in this browser. The File menu can download a copy, or restore "
        "the original.",
        "As suas alterações ficam salvas só neste navegador. No menu Arquivo (File), baixe uma "
        "cópia ou restaure o original.",
    ),
    "newer": Phrase(
        "this is your copy. The site has a newer version.",
        "esta é a sua cópia. O site tem uma versão mais nova.",
    ),
}
# The extension fills in `{detail}`.
_FAILURES = {
    "lost": (
        Phrase("The kernel was restarted", "O kernel foi reiniciado"),
        Phrase(
            "Every definition, queued `%input` and `%set` option was lost; your cells and files "
            "are safe. Run the earlier cells again. (Cause: {detail})",
            "Todas as definições, as respostas de `%input` e as opções de `%set` se perderam; as "
            "suas células e os seus arquivos estão a salvo. Execute de novo as células anteriores. "
            "(Causa: {detail})",
        ),
    ),
    "unloaded": (
        Phrase("The kernel could not start", "O kernel não pôde iniciar"),
        Phrase(
            "Check your connection, and run the cell again. (Cause: {detail})",
            "Verifique a sua conexão e execute a célula de novo. (Causa: {detail})",
        ),
    ),
}


def logo(language: Language) -> str:
    return f"logos/{language.name}.svg"


def page_configuration(
    files: list[File],
    languages: list[Language],
    runtime: dict[str, bytes],
    locale: str | None,
) -> dict[str, object]:
    urls = {name: f"{RUNTIME}/{name}?v={edition(data)}" for name, data in runtime.items()}
    ours = {
        "locale": locale,
        "words": {each: _words(each) for each in LOCALES},
        "worker": urls.pop("worker.js"),
        "downloads": [
            {"name": name.removesuffix(".bin"), "url": url, "size": len(runtime[name])}
            for name, url in urls.items()
        ],
        "editions": {file.path: file.edition for file in files},
        "languages": [
            {
                "name": language.name,
                "title": language.title,
                "logo": logo(language),
                "info": {each: replies.kernel_info(language, each) for each in LOCALES},
            }
            for language in languages
        ],
    }
    return {
        "minikernels": ours,
        "minikernelsTables": TABLES,
        "defaultKernelName": next(filter(None, [f.language for f in files]), languages[0]).name,
        "exposeAppInBrowser": True,
        "settingsOverrides": {
            "@jupyterlab/console-extension:tracker": {"toolbar": [_STOP_BUTTON]},
            "@jupyterlab/translation-extension:plugin": {
                "locale": "pt_BR" if locale == "pt" else "en"
            },
        },
    }


def _words(locale: str) -> dict[str, object]:
    failures = {"interrupted": Failure.interrupted(locale)} | {
        name: Failure("KernelError", headline.say(locale), explanation.say(locale))
        for name, (headline, explanation) in _FAILURES.items()
    }
    return {
        **{name: phrase.say(locale) for name, phrase in _WORDS.items()},
        **{name: replies.error(failure) for name, failure in failures.items()},
    }
