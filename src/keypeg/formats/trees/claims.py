"""The error for a tree that can be read, but is wrong."""

from keypeg.game.errors import InputError


class FalseClaim(InputError):
    """A tree states a size or a branch that its game does not have."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason
