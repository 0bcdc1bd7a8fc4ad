"""What people type at any prompt out of habit: `name?`, `?name`, `help` and `exit`."""

import re
from typing import NamedTuple

_TOPIC = r"(?:%%?|:)?[^\W\d][\w$']*(?:-[^\W\d]\w+)?|\$\w*|[^\w\s?'\"()]{1,3}"
_LEAVING = ("exit", "quit", "sair")


class Request(NamedTuple):
    leave: bool = False
    topic: str = ""  # for help; without one, the overview


def request_in(entry: str, taken: list[str], prompt: str) -> Request | None:
    """Read an entry as a request, unless it uses a word that the language or its user has taken."""
    text = entry.strip()
    if "\n" in text or text in taken:
        return None
    if found := re.fullmatch(r"(exit|quit|sair|help|ajuda)(?: *\((.*)\)| +(.+?))? *;?", text):
        word, topic = found[1], (found[2] or found[3] or "").strip(" '\"")
        if word in taken:
            return None
        if word in _LEAVING:
            return Request(leave=True) if topic in ("", "0") else None
        return Request(topic=topic) if re.fullmatch(f"{_TOPIC}|", topic) and topic != "=" else None
    if text == "?":
        return Request()
    found = re.fullmatch(rf"\?\?? ?({_TOPIC})|({_TOPIC})\?\??", text)
    pasted = text.startswith(prompt) and prompt.endswith(" ")
    return Request(topic=found[1] or found[2]) if found and not pasted else None
