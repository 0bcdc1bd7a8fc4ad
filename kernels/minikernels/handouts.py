"""The copy of a handout that a student opens."""

import json
from pathlib import Path


def student_copy(path: Path) -> bytes:
    """Give a file's contents, and a notebook's without its outputs, which spoil "predict"."""
    data = path.read_bytes()
    if path.suffix != ".ipynb":
        return data
    notebook = json.loads(data)
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            cell.update(outputs=[], execution_count=None)
    return f"{json.dumps(notebook, indent=1, ensure_ascii=False)}\n".encode()
