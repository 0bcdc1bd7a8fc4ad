"""An LE2 interpreter, as a student might hand it in. Não há árvore: avalia ao ler."""

import sys

from lexer import scan


def take(*wanted):
    return tokens.pop(0) if tokens[0] in wanted else None


def expression(context):
    if take("let"):
        while True:
            name = tokens.pop(0)
            assert name[0].isalpha() and name not in ("let", "in") and take("=")
            context = {**context, name: expression(context)}
            if not take(","):
                assert take("in")
                return expression(context)
    value = term(context)
    while sign := take("+", "-"):
        value = value + term(context) if sign == "+" else value - term(context)
    return value


def term(context):
    value = factor(context)
    while sign := take("*", "/"):
        value = value * factor(context) if sign == "*" else value // factor(context)
    return value


def factor(context):
    if take("("):
        value = expression(context)
        assert take(")")
        return value
    word = tokens.pop(0)
    return int(word) if word.isdigit() else context[word]


with open(sys.argv[1] if sys.argv[1:] else 0) as file:
    tokens = scan(file.read())
result = expression({})
assert take("<end>")
print(result)
