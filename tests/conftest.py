"""What holds for every test."""

import os
from pathlib import Path

_PATHS = [os.environ.get("PYTHONPATH"), str(Path(__file__).with_name("shadows"))]
os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, _PATHS))
