"""The site's front page: one small file in both languages, which loads no Jupyter."""

from collections.abc import Iterable
from html import escape
from itertools import groupby
from pathlib import Path
from string import Template
from urllib.parse import quote, urlencode

from minikernels.site import notices
from minikernels.site.contents import LOCALES, File
from minikernels.site.settings import RESTORE, logo
from minilangs.common.phrase import Phrase
from minilangs.language import Language

_TEMPLATE = Path(__file__).parent / "assets" / "front.html"

_OTHER = Phrase('<a href="#pt" lang="pt">Português</a>', '<a href="#en" lang="en">English</a>')
_LEAD = Phrase(
    "Everything here runs in your browser, with nothing to install. The first visit downloads "
    "about 8 MB.",
    "Tudo aqui funciona no seu navegador, sem instalar nada. A primeira visita baixa cerca de "
    "8 MB.",
)
_LANGUAGES = Phrase("Languages", "Linguagens")
_TRY = Phrase("try it", "experimente")
_NOTEBOOKS = Phrase("Notebooks", "Notebooks")
_PROGRAMS = Phrase("Programs", "Programas")
_ONLY_READING = Phrase("to read only", "só para leitura")
_LAB = Phrase("Open all the files in JupyterLab", "Abrir todos os arquivos no JupyterLab")
_FILE, _DOWNLOAD = Phrase("File", "Arquivo"), Phrase("Download", "Baixar")
_YOUR_WORK = Phrase(
    """<h2>Your edits</h2>
<p>They are saved as you type, and live <b>only in this browser, on this device</b>. They stay
when the site is updated. A private window, clearing the browser's data, or logging out of a shared
computer may erase them.</p>
<ul><li>To keep a copy or hand it in: <b>{file} ▸ {download}</b>.</li>
<li>To get the original back: <b>{file} ▸ {restore}</b>.</li></ul>""",
    """<h2>As suas alterações</h2>
<p>Elas são salvas enquanto você digita, e ficam <b>só neste navegador, neste aparelho</b>.
Continuam aqui quando o site é atualizado. Uma janela anônima, limpar os dados do navegador ou sair
de um computador compartilhado pode apagá-las.</p>
<ul><li>Para guardar ou entregar uma cópia: <b>{file} ▸ {download}</b>.</li>
<li>Para ter o original de volta: <b>{file} ▸ {restore}</b>.</li></ul>""",
)
_NOTICES = Phrase("Notices of third-party software", "Avisos de software de terceiros")


def html(
    title: str,
    files: list[File],
    languages: list[Language],
    locale: str | None,
) -> str:
    """With no locale, the visitor's browser chooses which half shows first."""
    halves = [
        _half(title, _meant_for(each, files), languages, each, locale or "en") for each in LOCALES
    ]
    template = Template(_TEMPLATE.read_text(encoding="utf-8"))
    return template.substitute(
        title=escape(title), first=locale or "en", fixed=locale or "", halves="\n".join(halves)
    )


def _meant_for(locale: str, files: list[File]) -> list[File]:
    """Where there are folders `en` and `pt`, each half lists only its own."""
    if not set(LOCALES) <= {file.path.partition("/")[0] for file in files}:
        return files
    others = tuple(f"{each}/" for each in LOCALES if each != locale)
    return [file for file in files if not file.path.startswith(others)]


def _half(
    title: str,
    files: list[File],
    languages: list[Language],
    locale: str,
    menu_locale: str,
) -> str:
    def link(app: str, text: str, **query: str) -> str:
        address = (
            f"{app}/index.html?{urlencode(query | {'locale': locale}, quote_via=quote, safe='/')}"
        )
        return f'<a href="{escape(address)}">{text}</a>'

    def card(language: Language) -> str:
        image = f'<img src="{escape(logo(language))}" alt="" width="32" height="32">'
        text = f"{image}<span><b>{escape(language.title)}</b> {_TRY.say(locale)}</span>"
        return link("repl", text, kernel=language.name, code="%help")

    def entry(file: File) -> str:
        note = escape(file.language.title) if file.language else _ONLY_READING.say(locale)
        app, name = ("notebooks", file.title) if file.is_notebook else ("lab", Path(file.path).name)
        return f"{link(app, escape(name), path=file.path)} <small>{note}</small>"

    def section(heading: Phrase, listed: list[File], kind: str) -> Iterable[str]:
        if listed:
            yield f"<h2>{heading.say(locale)}</h2>"
        for folder, group in groupby(listed, lambda file: file.path.rpartition("/")[0]):
            if folder not in ("", locale):
                yield f"<h3>{escape(folder)}</h3>"
            yield _list(kind, map(entry, group))

    # The menus are named as they will be seen.
    menus = {"file": _FILE, "download": _DOWNLOAD, "restore": RESTORE}
    named = {name: phrase.say(menu_locale) for name, phrase in menus.items()}
    parts = [
        f"<header><h1>{escape(title)}</h1>{_OTHER.say(locale)}</header>",
        f"<p>{_LEAD.say(locale)}</p>",
        f"<h2>{_LANGUAGES.say(locale)}</h2>",
        _list("languages", map(card, languages)),
        *section(_NOTEBOOKS, [file for file in files if file.is_notebook], "notebooks"),
        *section(_PROGRAMS, [f for f in files if f.language and not f.is_notebook], "programs"),
        f"<p>{link('lab', _LAB.say(locale))}</p>",
        _YOUR_WORK(**named).say(locale),
        f'<footer><a href="{notices.NAME}">{_NOTICES.say(locale)}</a></footer>',
    ]
    return "\n".join([f'<main lang="{locale}">', *parts, "</main>"])


def _list(kind: str, items: Iterable[str]) -> str:
    return "\n".join([f'<ul class="{kind}">', *[f"<li>{item}</li>" for item in items], "</ul>"])
