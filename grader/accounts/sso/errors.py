"""Why a visit to the provider led to no sign-in."""


class SignOnError(Exception):
    """The text is a sentence for the visitor. What only the operator can mend goes to the log."""

    def __init__(self, advice: str, *, status: int) -> None:
        super().__init__(advice)
        self.status = status
