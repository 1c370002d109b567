"""Block size and sample count for the sampling strategies: the limits, and defaults that run."""

from collections.abc import Callable
from typing import Protocol, TypeVar

from keypeg.game.errors import InputError
from keypeg.game.rules import Game
from keypeg.players.breakers.memory.sampling.block import expected_consistent

# Solving a block lists the colourings of half of it.
MAX_HALF_CODES = 2**20
DEFAULT_HALF_CODES = 2**14
MAX_EXPECTED_TRIES = 10_000


class Layout(Protocol):
    """Where a strategy writes what, for one game, block size and sample count."""

    @property
    def fits(self) -> bool: ...

    def expected_guesses(self, tries: float) -> float:
        """An estimate for the whole game, if `tries` contents of a block fit its samples."""


L = TypeVar("L", bound=Layout)


def choose_layout(
    layout_for: Callable[[Game, int, int], L], game: Game, block: int | None, samples: int | None
) -> L | None:
    """The layout that should take the fewest guesses, among those with the given parameters.

    None means that no parameter was given and that the game is too small for any block.
    """
    most = _largest_block(game, MAX_HALF_CODES)
    if block is not None and not 1 <= block <= most:
        raise InputError(f"block must be 1 to {most} with {game.colors} colours, not {block}")
    if samples is not None and samples < 0:
        raise InputError(f"samples must be 0 or more, not {samples}")
    if game.colors == 1:
        return None
    sizes = range(1, _largest_block(game, DEFAULT_HALF_CODES) + 1) if block is None else [block]
    fitting: dict[L, float] = {}  # each layout, with the tries that a block is expected to take
    for size in sizes:
        for count in range(2 * size) if samples is None else [samples]:
            layout = layout_for(game, size, count)
            if layout.fits:
                fitting[layout] = expected_consistent(game.colors, size, count)
    if not fitting:
        if block is None and samples is None:
            return None
        raise InputError(f"{game} has too few pegs to store these samples: lower block or samples")
    usable = [layout for layout, tries in fitting.items() if tries <= MAX_EXPECTED_TRIES]
    if not usable:
        raise InputError(
            f"a block of {block} would take about {min(fitting.values()):,.0f} tries "
            f"in {game}, and the limit is {MAX_EXPECTED_TRIES:,}: lower block or raise samples"
        )
    return min(usable, key=lambda layout: layout.expected_guesses(fitting[layout]))


def answer_width(game: Game) -> int:
    """The bits set aside for an answer, as in the paper: ceil(log2 n) + 1."""
    return (game.pegs - 1).bit_length() + 1


def _largest_block(game: Game, half_codes: int) -> int:
    half = 0
    while max(game.colors, 2) ** (half + 1) <= half_codes:
        half += 1
    return max(2 * half, 1)
