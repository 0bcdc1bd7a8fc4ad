"""How far a submission got."""

from enum import StrEnum

from minilangs.common.phrase import Phrase


class Status(StrEnum):
    GRADED = "graded"
    NO_PROGRAM = "no-program"
    DOES_NOT_BUILD = "does-not-build"
    DOES_NOT_START = "does-not-start"
    IGNORES_ARGUMENT = "ignores-argument"
    HANGS = "hangs"
    BROKEN_ZIP = "broken-zip"
    UNSAFE_ZIP = "unsafe-zip"
    TOO_LARGE = "too-large"
    AMBIGUOUS = "ambiguous"
    MISSING_TOOL = "missing-tool"
    UNREADABLE = "unreadable"
    PENDING = "pending"

    @property
    def has_grade(self) -> bool:
        """False where the next move is the lecturer's, so that a zero would be unfair."""
        return self not in (
            Status.AMBIGUOUS,
            Status.MISSING_TOOL,
            Status.UNREADABLE,
            Status.PENDING,
        )

    @property
    def label(self) -> Phrase:
        return _LABELS[self]


_LABELS = {
    Status.GRADED: Phrase("Graded", "Corrigido"),
    Status.NO_PROGRAM: Phrase("Has no program", "Não tem programa"),
    Status.DOES_NOT_BUILD: Phrase("Does not build", "Não compila"),
    Status.DOES_NOT_START: Phrase("Does not start", "Não inicia"),
    Status.IGNORES_ARGUMENT: Phrase("Ignores the program given", "Ignora o programa recebido"),
    Status.HANGS: Phrase("Hangs on everything", "Trava em tudo"),
    Status.BROKEN_ZIP: Phrase("Broken archive", "Arquivo compactado corrompido"),
    Status.UNSAFE_ZIP: Phrase("Unsafe archive", "Arquivo compactado inseguro"),
    Status.TOO_LARGE: Phrase("Too large", "Grande demais"),
    Status.AMBIGUOUS: Phrase("Ambiguous: several programs", "Ambíguo: vários programas"),
    Status.MISSING_TOOL: Phrase("A tool is missing here", "Falta uma ferramenta aqui"),
    Status.UNREADABLE: Phrase("Cannot be read here", "Não pode ser lido aqui"),
    Status.PENDING: Phrase("Not graded yet", "Ainda não corrigido"),
}


class Stopped(Exception):
    """A submission can go no further. The rest of the class does."""

    def __init__(self, status: Status, why: Phrase) -> None:
        super().__init__(why.en)
        self.status = status
        self.why = why
