"""What a checker concludes."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Verdict:
    """True if the file holds. Otherwise `reason` names the secret or the node at fault.

    A valid strategy has `worst` and `total`; a valid proof has `lower`.
    """

    valid: bool
    reason: str | None = None
    worst: int | None = None
    total: int | None = None
    lower: int | None = None

    def __bool__(self) -> bool:
        return self.valid


class Fault(Exception):
    """Raised inside a checker at the first thing that does not hold."""
