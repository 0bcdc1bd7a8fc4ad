"""`python -m tests.check.student LANGUAGE BUG FILE`"""

import sys
from pathlib import Path

from tests.check.student import interpret

language, bug, path = sys.argv[1:]
output, status = interpret(language, bug, Path(path).read_text(encoding="utf-8"), sys.stdin.read())
sys.stdout.buffer.write(output.encode())
sys.exit(status)
