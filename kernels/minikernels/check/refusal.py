"""The one error that stops the checker before it has a result."""

from minilangs.common.phrase import Phrase


class Refusal(Exception):
    """A wrong call, a folder that cannot be used, or a command that cannot be started."""

    def __init__(self, cause: Phrase) -> None:
        super().__init__(cause.en)
        self.cause = cause
