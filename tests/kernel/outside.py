"""Two other packages' languages, as if installed: `sixth` is LE2 renamed, and `broken` fails."""

SOURCES = {
    "sixth": (
        "from dataclasses import replace\nfrom minilangs import le2\n"
        "LANGUAGE = replace(le2.LANGUAGE, name='sixth', title='Sixth',"
        " command='six', extension='.six')"
    ),
    "broken": "raise RuntimeError('a typo')",
}


def packages(home):
    """Give a folder to put on Python's path."""
    folder = home / "packages"
    for name, source in SOURCES.items():
        record = folder / f"{name}_package-1.dist-info"
        record.mkdir(parents=True)
        files = {
            folder / f"{name}_language.py": source,
            record / "METADATA": f"Name: {name}-package\nVersion: 1",
            record / "entry_points.txt": f"[minilangs.languages]\n{name}={name}_language:LANGUAGE",
        }
        for path, text in files.items():
            path.write_text(text, encoding="utf-8")
    return str(folder)
