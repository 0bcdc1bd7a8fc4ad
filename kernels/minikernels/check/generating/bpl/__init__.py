"""Random programs in BPL."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from minikernels.check.generating.bpl.referee import BPLReferee
from minikernels.check.generating.bpl.writer import BPLWriter
from minikernels.check.generating.dialect import Dialect
from minikernels.check.generating.trees import changed, substituted
from minilangs.bpl import tree
from minilangs.syntax.tree import Node

_FUNCTION = re.compile(r"^function .*?^end\n", re.MULTILINE | re.DOTALL)


def _file(cells: Sequence[str]) -> str:
    """Put all that stands outside the functions into `main`, and `main` somewhere among them."""
    text = "\n".join([*cells, ""])
    functions, lines = _FUNCTION.findall(text), _FUNCTION.sub("", text).splitlines()
    variables = [line for line in lines if line.startswith("var ")]
    commands = [line for line in lines if not line.startswith("var ")]
    main = "\n".join(["function main()", *variables, "begin", *commands, "end\n"])
    functions.insert(len(text) % (len(functions) + 1), main)
    return "".join(functions[:: 1 if len(lines) % 2 else -1])


def _without_a_call(program: Node) -> Iterator[Node]:
    """Put a function's body in the place of a call, and give the caller its names."""
    assert isinstance(program, tree.Program)
    functions = {function.name: function for function in program.functions}
    for caller in program.functions:
        for at, command in enumerate(caller.body):
            call = command.value if isinstance(command, tree.Attr) else command
            if not isinstance(call, tree.Funcall) or functions.get(call.name, caller) is caller:
                continue
            callee, place = functions[call.name], {"span": call.span, "mark": call.mark}
            passed = zip(callee.parameters, call.arguments, strict=False)
            body = [*[tree.Attr(name, value, **place) for name, value in passed], *callee.body]
            if isinstance(command, tree.Attr):
                body.append(changed(command, value=tree.Var("ret", None, **place)))
            scalars = [tree.VarDef(each.name, None, **place) for each in callee.parameters]
            variables = {v.name: v for v in (*caller.variables, *scalars, *callee.variables)}
            inlined = changed(
                caller,
                variables=tuple(variables.values()),
                body=(*caller.body[:at], *body, *caller.body[at + 1 :]),
            )
            others = tuple(each for each in program.functions if each is not callee)
            yield substituted(changed(program, functions=others), caller, inlined)


DIALECT = Dialect(
    grammar=Path(__file__).with_name("grammar.toml"),
    writer=BPLWriter,
    referee=BPLReferee,
    file=_file,
    operators=[["+", "-", "*", "/"], ["==", "!=", "<", ">", "<=", ">="]],
    shortcuts=_without_a_call,
)
