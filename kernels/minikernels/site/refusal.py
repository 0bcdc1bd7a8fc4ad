"""Why no site was made."""

from minilangs.common.phrase import Phrase


class Refusal(Exception):
    def __init__(self, *causes: Phrase) -> None:
        super().__init__(*[cause.en for cause in causes])
        self.causes = causes
