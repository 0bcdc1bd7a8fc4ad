"""Filling the gaps in JupyterLab's Portuguese, whose language pack lacks even "File"."""

import json
import tomllib
from pathlib import Path

_WORDS = Path(__file__).parent / "assets" / "menus-pt.toml"
_DOMAINS = ("jupyterlab", "notebook", "jupyterlite")
_CONTEXTS = ("", "menu\x04")  # gettext's way of telling one use of a word from another


def complete(site: Path) -> None:
    file = site / "api" / "translations" / "pt_BR.json"
    if not file.exists():
        return
    pack = json.loads(file.read_bytes())
    ours = {
        context + english: words if isinstance(words, list) else [words]
        for english, words in tomllib.loads(_WORDS.read_text(encoding="utf-8")).items()
        for context in _CONTEXTS
    }
    header = pack["data"]["jupyterlab"][""]
    pack["data"] = {
        domain: {"": header | {"domain": domain}} | pack["data"].get(domain, {}) | ours
        for domain in _DOMAINS
    }
    file.write_text(json.dumps(pack), encoding="utf-8")
