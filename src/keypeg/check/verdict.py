"""What a checker concludes."""

from dataclasses import dataclass, field

from keypeg.game.position import Position


@dataclass(frozen=True)
class Verdict:
    """True if the file holds. Otherwise `reason` names the secret or the node at fault.

    A valid strategy has `worst`, `total` and `histogram`, the secrets by number of guesses; a
    valid proof has `lower`. `position` is what the file speaks of.
    """

    valid: bool
    reason: str | None = None
    worst: int | None = None
    total: int | None = None
    lower: int | None = None
    position: Position | None = field(default=None, repr=False, compare=False)
    histogram: dict[int, int] | None = field(default=None, repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.valid


class Fault(Exception):
    """Raised inside a checker at the first thing that does not hold."""
