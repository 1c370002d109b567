"""The native core. A code is its index in the sorted pool; secrets are ascending lists of those.

Every search releases the GIL, and takes it back every 10 ms to handle signals and to call `poll`.
An exception from `poll` stops the search and is raised again; the table stays sound.
"""

from collections.abc import Callable, Sequence
from enum import Enum
from typing import Any, TypeAlias

from keypeg.game.errors import InputError

_Poll: TypeAlias = Callable[[], None] | None
_Rows: TypeAlias = Sequence[tuple[int, int]]  # guesses and answers
_Bounds: TypeAlias = tuple[int, int, int | None]  # lower, upper, and a guess that reaches upper
# Nodes in preorder, packed as guess (4 bytes), depth (2), answer (2) and hit (4);
# and how many secrets are found at each depth.
_Tree: TypeAlias = tuple[bytes, list[int]]

UNBOUNDED: int

class OverBudget(Exception): ...
class TooDeep(InputError): ...

class ShownSecrets(list[int]):
    """A part in hard mode. A plain list of the same secrets would have more legal guesses."""

    shown: int  # what the rows have shown

class Kind(Enum):
    BLACKS = 0
    BLACKS_AND_WHITES = 1
    WHITES_PER_PEG = 2
    IN_COMMON = 3
    YES_OR_NO = 4
    MARKS = 5

class Goal(Enum):
    WORST = 0
    TOTAL = 1
    IMPROVE = 2

class Slice:
    def __init__(
        self, guesses: list[int], capacity: tuple[int, list[int]], lost: _Rows, /
    ) -> None: ...

class Rules:
    def __init__(
        self,
        *,
        pegs: int,
        colors: int,
        kind: Kind,
        secrets_repeat: bool,
        guesses_repeat: bool,
        spare: bool,
        consistent: bool,
        hard: bool,
    ) -> None: ...

class Core:
    work_limit: int  # a search raises OverBudget once `work` passes this; 0 for no limit
    def __init__(
        self,
        rules: Rules,
        *,
        pool: bytes,  # sorted codes, a byte a peg; empty for all that the rules allow
        threads: int,
        table_bytes: int,
        portable: bool,
    ) -> None: ...
    @property
    def kernel(self) -> str: ...
    @property
    def black_weight(self) -> int:
        """Black and white pegs are `black * black_weight + white`; other answers, their numbers."""
    @property
    def branching(self) -> int:
        """How many answers there can be besides the winning one."""
    @property
    def nodes(self) -> int: ...
    @property
    def work(self) -> int:
        """In units of one secret scored against 32 guesses, which take a few nanoseconds."""
    def codes(self) -> bytes: ...
    def find(self, codes: bytes, /) -> list[int]: ...
    def all_secrets(self) -> list[int]: ...
    def split(self, guess: int, secrets: list[int], /) -> list[tuple[int, list[int]]]:
        """Each answer but the winning one with its part, largest first."""
    def symmetry(
        self, secrets: list[int], /
    ) -> tuple[list[int], list[int], list[list[int]], list[int]]:
        """The standard form, the renaming onto it, generators, and each colour's smallest twin.

        A renaming lists where each peg goes, and then `pegs +` where each colour goes. The
        generators and the swaps of twins map the set onto itself. A dead colour's twin is 255.
        """
    def wins(
        self, secrets: list[int], within: int, width: int, poll: _Poll, /
    ) -> tuple[bool | None, int | None]:
        """The verdict, and a winning guess. Width 0 is complete; others may leave it None."""
    def worst_candidates(self, secrets: list[int], within: int, poll: _Poll, /) -> list[int]:
        """One of each kind of guess that counting does not rule out, best first."""
    def open_parts(
        self, secrets: list[int], within: int, poll: _Poll, /
    ) -> list[tuple[int, int, int]]:
        """The parts that a refutation has left: guess, answer, and how many each stands for."""
    def worst_tree(self, secrets: list[int], within: int, poll: _Poll, /) -> _Tree: ...
    def total(self, secrets: list[int], within: int | None, cutoff: int, poll: _Poll, /) -> _Bounds:
        """Searches until the bounds meet or the lower one reaches `cutoff`."""
    def totals(self, sets: list[list[int]], within: int | None, poll: _Poll, /) -> list[int]:
        """The least totals of several sets, which are searched side by side."""
    def improve(self, secrets: list[int], within: int | None, round: int, poll: _Poll, /) -> int:
        """The best total known after this round, from 1. Each takes two or three times the last."""
    def average_candidates(
        self, secrets: list[int], within: int | None, cutoff: int, poll: _Poll, /
    ) -> list[int]:
        """One of each kind of guess whose part sizes allow a total below `cutoff`, best first."""
    def average_tree(
        self, secrets: list[int], within: int | None, optimal: bool, poll: _Poll, /
    ) -> _Tree: ...
    def quick_tree(self, secrets: list[int], poll: _Poll, /) -> _Tree: ...
    def greedy_guess(self, secrets: list[int], rule: int, poll: _Poll, /) -> int: ...
    def greedy_tree(self, secrets: list[int], rule: int, poll: _Poll, /) -> _Tree: ...
    def known(self, question: int, secrets: list[int], /) -> _Bounds:
        """The table's entry. Question 0 is the worst case, 1 the total, 1 + q the total within q.

        Sets that take no search (a few secrets, or two guesses left) have no entry.
        """
    def keep_journal(self, least_effort: int, /) -> None:
        """Keep a copy of each table entry that took about `2 ** least_effort` work or more."""
    def take_journal(self) -> list[tuple[int, list[int], int, int, int | None, int, int]]:
        """The copies since the last call, as arguments for `learn`. A `poll` may call this."""
    def learn(
        self,
        question: int,
        secrets: list[int],
        lower: int,
        upper: int,
        guess: int | None,
        effort: int,
        width: int,  # as in a checkpoint
        /,
    ) -> None:
        """Put bounds into the table. They are trusted.

        Here and in the journal, a number past the pool's codes may end `secrets`: the pool's size
        plus `ShownSecrets.shown`.
        """
    def work_on(
        self,
        goal: Goal,
        secrets: list[int],
        within: int | None,
        width: int,
        cutoff: int,
        *,
        slice: Slice | None,
        budget: int,
        least_split: int,  # the work after which a set leaves a frame
        poll: _Poll,
    ) -> tuple[bool, bytes, list[Any]]:
        """Whether the set is settled, its key in the table, and the frames that are left."""
    # Facts as bytes, for a core of the same build. A `poll` may call these.
    def take_packed_journal(self, effort: int, /) -> tuple[bytes, bytes]: ...
    def dearest_facts(self, most_bytes: int, /) -> bytes: ...
    def fact_on(self, key: bytes, /) -> bytes: ...
    def absorb(self, facts: bytes, /, *, journaled: bool) -> None: ...
    def conclude(self, key: bytes, lower: int, work: int, /) -> None:
        """Stores a lower bound that slices have shown."""

class Prover:
    """Searches with a tracer. `worst` and `total` say if a claim is true, and then keep it."""

    def __init__(self, core: Core, /) -> None: ...
    @property
    def lemmas(self) -> int:
        """How many have been found. A `poll` may ask."""
    def worst(self, after: _Rows, secrets: list[int], needs: int, poll: _Poll, /) -> bool: ...
    def total(
        self, after: _Rows, secrets: list[int], within: int | None, total: int, poll: _Poll, /
    ) -> bool: ...
    def write(
        self, out: Callable[[bytes], object], guesses: list[int], answers: list[int], /
    ) -> None:
        """Hands over the text of the lemmas that the claims need, a piece at a time.

        The lists give the file's number for each of the core's; they are empty where none differs.
        """
    def keep_journal(self) -> None: ...
    def take_journal(self) -> bytes:
        """The lemmas since the last call, for `replay`. A `poll` may call this."""
    def replay(self, journal: bytes, /) -> None: ...
