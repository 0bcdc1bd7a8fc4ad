"""Installing small language packages by hand, in a folder that goes on a path."""

PLOT = """\
from dataclasses import replace
from minilangs import registry
from minilangs.syntax.lexicon import Lexicon

print("Packages are not always quiet.", end="")
LANGUAGE = replace(
    registry.load("le2"),
    name="{name}",
    title="Plot",
    command="{name}",
    extension="{extension}",
    lexicon=Lexicon(
        keywords=("draw", "{keyword}"),
        operators=("=>",),
        punctuation=("(", ")"),
        comment="--",
        block_comment=("--[[", "]]"),
        quote='"',
        other_quotes="'",
        escape="^",
    ),
)
"""


def plot(name="plot", extension=".plot", keyword="until"):
    return PLOT.format(name=name, extension=extension, keyword=keyword)


def install(folder, name, source):
    """Write what pip would, for a package that names its language and its lexer."""
    (folder / f"{name}_language.py").write_text(source, encoding="utf-8")
    info = folder / f"{name}_language-1.0.dist-info"
    info.mkdir(exist_ok=True)
    (info / "METADATA").write_text(f"Name: {name}-language\nVersion: 1.0\n", encoding="utf-8")
    (info / "entry_points.txt").write_text(
        f"[minilangs.languages]\n{name} = {name}_language:LANGUAGE\n"
        f"[pygments.lexers]\n{name} = minilexers.outside:{name}\n",
        encoding="utf-8",
    )
