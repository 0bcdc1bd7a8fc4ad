"""Lays tokens out over lines at random, and tells each node the line that it landed on."""

LONERS = "()[]{},;"


class Unwritable(Exception):
    """The grammar has no text for this tree."""


class Page:
    comment = "#"

    def __init__(self, rng, options, breaks):
        self.rng, self.options, self.breaks = rng, options, breaks
        self.text = ""
        self.cuts = []
        self.line = 1

    def put(self, token, node=None):
        if self.text and not self.text.endswith("\n"):
            if self.may_break() and self.rng.random() < self.breaks:
                self.newline()
            elif not (self.may_touch(self.text[-1], token[0]) and self.rng.random() < 0.7):
                self.text += " "
        if node is not None:
            node.line = self.line
        self.text += token
        self.line += token.count("\n")
        self.cuts.append(len(self.text))

    def newline(self):
        endings = ["\n"] * 8 + ["\n\n", f" {self.comment} it's \"(\n"]
        ending = self.rng.choice(endings) if self.breaks else "\n"
        self.text += ending
        self.line += ending.count("\n")

    def may_break(self):
        return True

    def may_touch(self, before, after):
        if before in LONERS or after in LONERS:
            return True
        symbols = "+-*/%<>=!&|"
        return (before in symbols and after.isalnum()) or (before.isalnum() and after in symbols)

    def commas(self, parts, write):
        for position, part in enumerate(parts):
            if position:
                self.put(",")
            write(part)
