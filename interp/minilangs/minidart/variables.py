"""miniDart's variables, which are all global: their values, and what each may be given."""

from __future__ import annotations

from minilangs.common.errors import Fault
from minilangs.minidart import tree
from minilangs.minidart.advice import messages
from minilangs.minidart.values import UNSET, Unset, Value


class Variables:
    def __init__(self, values: dict[str, Value | Unset]) -> None:
        self.values = values
        self.declarators: dict[str, tree.Declarator] = {}  # the one in force for each name
        # The running cell's. One that names an older variable takes effect only when it runs.
        self.coming: dict[str, tree.Declarator] = {}
        self._spent: set[tree.Declarator] = set()  # finals that have had their one store

    def declare(self, program: tree.Program) -> None:
        """Declare a program's new names, before it runs."""
        self.coming = {declarator.name: declarator for declarator in program.declarators}
        for declarator in program.declarators:
            if declarator.name not in self.declarators:
                self.values[declarator.name] = self.blank(declarator)
                self.declarators[declarator.name] = declarator

    def blank(self, declarator: tree.Declarator) -> Value | Unset:
        return None if declarator.nullable else UNSET

    def replaces(self, declarator: tree.Declarator) -> bool:
        """Run a declaration that has no value. Say whether it starts an older variable afresh."""
        older = self.declarators[declarator.name]
        self.declarators[declarator.name] = declarator
        return older is not declarator

    def initial(self, declarator: tree.Declarator, value: Value) -> Value:
        """Run a declaration that has a value, and give the value back."""
        if fault := self._admit(declarator, value):
            raise fault
        self.declarators[declarator.name] = declarator
        return value

    def checked(self, name: str, value: Value) -> Value:
        """Give back a value that may be stored in this variable."""
        if fault := self._admit(self.declarators[name], value):
            raise fault
        return value

    def _admit(self, declarator: tree.Declarator, value: Value) -> Fault | None:
        if declarator in self._spent:
            return Fault(messages.FINAL(name=declarator.name))
        if value is None and not declarator.nullable:
            return Fault(messages.NOT_NULLABLE(name=declarator.name))
        if declarator.final:
            self._spent.add(declarator)
        return None
