"""Finding the files that ship with the package: inside it in a wheel, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent


def _folder(in_wheel: str, in_checkout: str) -> Path:
    shipped = _PACKAGE / in_wheel
    return shipped if shipped.is_dir() else _PACKAGE.parents[1] / in_checkout


SPECS = _folder("specs", "kernels/specs")
NOTEBOOKS = _folder("notebooks", "notebooks")
EXAMPLES = _folder("examples", "examples")
DEFAULT_LOGO = _PACKAGE / "logo"
LAB_EXTENSION = _folder("labextension", "lexers/labextension/bundle")
