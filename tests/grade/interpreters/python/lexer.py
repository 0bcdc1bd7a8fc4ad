import re


def scan(text):
    return [*re.findall(r"\d+|[a-zA-Z][\w']*|\S", text), "<end>"]
