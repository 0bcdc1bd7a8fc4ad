"""A language's token table as JSON, which is all that the editor's extension knows of it."""

import json
import sys
from dataclasses import asdict

from minilangs import registry
from minilangs.language import Language
from minilangs.syntax.scanner import INVISIBLE
from minilexers.lexer import MAGIC


def table(language: Language) -> dict[str, object]:
    """Kernelspecs keep a copy, so the extension must go on reading every key given here."""
    return {
        "name": language.name,
        "title": language.title,
        "extension": language.extension,
        "lexicon": asdict(language.lexicon),
        "magic": MAGIC,
        "invisible": "".join(sorted(INVISIBLE)),
    }


if __name__ == "__main__":
    try:
        # On a line of its own, after anything that the package printed as it loaded.
        print(f"\n{json.dumps(table(registry.load(sys.argv[1])))}")
    except registry.LanguageError as error:
        sys.exit(str(error))
