"""The native core, set up for one position."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from keypeg._core import UNBOUNDED, Core, Kind, OverBudget, Rules
from keypeg.cores import usable_cores
from keypeg.game import answers
from keypeg.game.position import Position
from keypeg.game.rules import Answer, Code, kind_of
from keypeg.search.limits import (
    DEFAULT_TABLE_MB,
    GREEDY_RULES,
    listed_pool,
    needed_colors,
    require_searchable,
)
from keypeg.search.turns import turns

if TYPE_CHECKING:
    from keypeg.search.long_run.coordinator import Coordinator

__all__ = ["COMPLETE", "UNBOUNDED", "Engine", "PackedTree", "Secrets"]

Secrets = list[int]  # indices of codes, ascending
PackedTree = tuple[bytes, list[int]]  # its nodes, and the secrets found at each depth

COMPLETE = 0  # the width of a search that tries every guess

_MOST_WIDTH = 2**20 - 1
CORE_KINDS = {
    answers.BLACKS: Kind.BLACKS,
    answers.BLACKS_AND_WHITES: Kind.BLACKS_AND_WHITES,
    answers.WHITES_PER_PEG: Kind.WHITES_PER_PEG,
    answers.IN_COMMON: Kind.IN_COMMON,
    answers.YES_OR_NO: Kind.YES_OR_NO,
    answers.MARK_PER_PEG: Kind.MARKS,
}


class Codebook(NamedTuple):
    """Reads the core's numbers as codes and answers, without keeping the core alive."""

    position: Position
    codes: bytes
    black_weight: int
    colors: Sequence[int]  # the game's name for each of the core's

    def code(self, index: int) -> Code:
        pegs = self.position.game.pegs
        return tuple(map(self.colors.__getitem__, self.codes[index * pegs : (index + 1) * pegs]))

    def answer(self, packed: int) -> Answer:
        game, weight = self.position.game, self.black_weight
        if not game.whites:
            return kind_of(game).of_number(packed, game.pegs)
        black, white = divmod(packed, weight)
        # Where whites come in pairs the weight is smaller, and odd: an odd rest has carried.
        carried = weight <= game.pegs and white % 2
        return Answer(black - 1, white + weight) if carried else Answer(black, white)


class Engine:
    """Answers questions about subsets of a position's secrets, and remembers what it has found.

    Codes are indices into the sorted pool. The position's opening is left to the caller. `poll` is
    called every few milliseconds of a search, and stops it by raising.
    """

    def __init__(
        self,
        position: Position,
        *,
        threads: int | None = None,
        table_mb: float = DEFAULT_TABLE_MB,
        poll: Callable[[], None] | None = None,
        portable: bool = False,
    ) -> None:
        require_searchable(position)
        self.position = position
        self.poll = poll
        needed = needed_colors(position)
        self.colors = [*needed, position.game.colors]  # the spare colour comes last
        self.core = Core(
            _rules(position, len(needed)),
            pool=self._packed(listed_pool(position) or ()),
            threads=threads or usable_cores(),
            table_bytes=int(table_mb * 2**20),
            portable=portable,
        )
        self.cluster: Coordinator | None = None  # that the long searches go to

    @cached_property
    def secrets(self) -> Secrets:
        listed = self.position.secrets
        return self.core.all_secrets() if listed is None else self.indices(listed)

    @cached_property
    def book(self) -> Codebook:
        return Codebook(self.position, self.core.codes(), self.core.black_weight, self.colors)

    def indices(self, codes: Iterable[Code]) -> list[int]:
        return self.core.find(self._packed(codes))

    def code(self, index: int) -> Code:
        return self.book.code(index)

    def split(self, guess: int, secrets: Secrets) -> dict[Answer, Secrets]:
        """The secrets by their answer, largest part first, without the guess itself."""
        return {self.book.answer(key): part for key, part in self.core.split(guess, secrets)}

    def greedy_guess(self, secrets: Secrets, rule: str = "minimax") -> int:
        return self.core.greedy_guess(secrets, GREEDY_RULES.index(rule), self.poll)

    def winning_guess(self, secrets: Secrets, within: int) -> int | None:
        """A guess that always wins within so many, or None once a complete search finds none."""
        width = 1
        for turn in turns():
            narrow_budget, complete_budget = turn.budget, 2 * turn.budget
            with self.budget(narrow_budget):
                while True:
                    verdict, guess = self.core.wins(secrets, within, width, self.poll)
                    if verdict is not None:
                        return guess
                    width = wider(width)
            with self.budget(complete_budget):
                return self.core.wins(secrets, within, COMPLETE, self.poll)[1]
        raise AssertionError("the turns never end")

    @contextmanager
    def budget(self, work: int) -> Iterator[None]:
        """Leaves the block quietly once its searches have done this much work between them."""
        core = self.core
        outer = core.work_limit
        own = core.work + max(work, 1)
        if outer and outer <= own:
            yield  # the enclosing budget ends first
            return
        core.work_limit = own
        try:
            with suppress(OverBudget):
                yield
        finally:
            core.work_limit = outer

    def _packed(self, codes: Iterable[Code]) -> bytes:
        pegs = chain.from_iterable(codes)
        if len(self.colors) > self.position.game.colors:
            return bytes(pegs)
        return bytes(map(self.colors.index, pegs))


def wider(width: int) -> int:
    """The next width to try. The cost is a power of the width, so the steps are small."""
    return min(width + (width + 1) // 2, _MOST_WIDTH)


def _rules(position: Position, colors: int) -> Rules:
    game = position.game
    return Rules(
        pegs=game.pegs,
        colors=colors,
        kind=CORE_KINDS[kind_of(game)],
        secrets_repeat=game.repeats,
        guesses_repeat=game.repeats or position.guesses == "free",
        spare=position.spare,
        consistent=position.guesses == "consistent",
        hard=position.guesses == "hard",
    )
