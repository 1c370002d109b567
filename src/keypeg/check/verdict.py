"""What a checker concludes."""

from dataclasses import dataclass, field

from keypeg.game.alphabet import Alphabet
from keypeg.game.position import Position


@dataclass(frozen=True)
class Verdict:
    """True if the file holds. Otherwise `reason` names the secret or the node at fault.

    A valid strategy has `worst`, `total` and `histogram`, the secrets by number of guesses; a
    valid proof has `lower`, which bounds its `goal` for strategies that keep `within` so many
    guesses. `position` is what the file speaks of; `alphabet` spells it.
    """

    valid: bool
    reason: str | None = None
    worst: int | None = None
    total: int | None = None
    lower: int | None = None
    position: Position | None = field(default=None, compare=False)
    histogram: dict[int, int] | None = field(default=None, compare=False)
    alphabet: Alphabet | None = field(default=None, compare=False, kw_only=True)
    goal: str | None = field(default=None, compare=False, kw_only=True)
    within: int | None = field(default=None, compare=False, kw_only=True)

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        values = {name: getattr(self, name) for name in ("reason", "worst", "total", "lower")}
        if self.goal == "average":
            values |= {"goal": self.goal, "within": self.within}
        shown = [f", {name}={value!r}" for name, value in values.items() if value is not None]
        return f"Verdict(valid={self.valid}{''.join(shown)})"


class Fault(Exception):
    """Raised inside the strategy's checker at the first thing that does not hold."""
