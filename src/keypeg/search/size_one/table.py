"""Fills in a size-one strategy: a table from each guess and answer to the next guess.

The unrestricted search says which guesses still win in time. This one picks among them so that the
branches agree wherever they meet the same guess and answer. It drops choices on a heuristic, so a
failure proves nothing.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from random import Random

from keypeg.game.strategy import Node, Strategy
from keypeg.search.engine import Engine, Secrets
from keypeg.search.limits import listed_pool

Table = dict[tuple[int, int], int]  # in the core's numbering of codes and answers
Parts = list[tuple[int, Secrets]]

_MOST_DRAWN = 4096  # guesses taken blindly from the pool, for one position
_IMAGES = 4  # of one kind of guess
_STEPS_BETWEEN_POLLS = 256


class _Spent(Exception):
    """The attempt has used all its steps."""


class SizeOnePlan:
    """A finished table, unfolded into the tree that it plays."""

    def __init__(self, engine: Engine, first: int, table: Table) -> None:
        book = engine.book
        self._position = engine.position
        self.first_guess = book.code(first)
        self._root = Node(self.first_guess)
        lengths: Counter[int] = Counter()
        pending = [(self._root, first, engine.secrets, 1)]
        while pending:
            node, guess, secrets, depth = pending.pop()
            if guess in secrets:
                lengths[depth] += 1
            for answer, part in engine.core.split(guess, secrets):
                following = table[guess, answer]
                child = node.next[book.answer(answer)] = Node(book.code(following))
                pending.append((child, following, part, depth + 1))
        self.histogram = dict(sorted(lengths.items()))
        self.worst = max(lengths)
        self.total = sum(length * count for length, count in lengths.items())

    def strategy(self) -> Strategy:
        return Strategy(self._position, self._root, self.worst, self.total, memory=1)


class Attempt:
    """One depth-first try. `width` is that of the unrestricted search, and `tries` is how many
    promising guesses a position gets before its parent must change."""

    def __init__(self, engine: Engine, *, seed: int, width: int, tries: int, steps: int) -> None:
        self._engine, self._core = engine, engine.core
        self._seed, self._random = seed, Random(seed)
        self._width, self._tries, self._steps_left = width, tries, steps
        self._poll: Callable[[], None] = engine.poll or (lambda: None)
        self._opening = engine.indices(engine.position.opening)
        self._colors = engine.position.game.colors
        self._pool = range(len(engine.book.codes) // engine.position.game.pegs)
        self._table: Table = {}  # in the order of entry, so that `popitem` takes a choice back
        self._path: list[int] = []

    def run(self, within: int) -> SizeOnePlan | None:
        try:
            first = self._choose(self._engine.secrets, within)
        except _Spent:
            return None
        return None if first is None else SizeOnePlan(self._engine, first, self._table)

    def _choose(self, secrets: Secrets, left: int) -> int | None:
        """A guess that wins in time, with its entries added to the table."""
        tries, size = self._tries, len(self._table)
        for guess in self._candidates(secrets, left):
            parts = self._promising(guess, secrets, left)
            if parts is None or (self._is_free_choice() and parts and parts[0][1] == secrets):
                continue
            if self._follow_entries(guess, parts, left):  # a clash is cheap, and costs no try
                if self._add_entries(guess, parts, left):
                    return guess
                tries -= 1
            while len(self._table) > size:
                self._table.popitem()
            if not tries:
                break
        return None

    def _follow_entries(self, guess: int, parts: Parts, left: int) -> bool:
        """Win the parts whose next guess another branch has settled already."""
        with self._asking(guess):
            for answer, part in parts:
                if (following := self._table.get((guess, answer))) is not None:
                    below = self._promising(following, part, left - 1)
                    if not (
                        below is not None
                        and self._follow_entries(following, below, left - 1)
                        and self._add_entries(following, below, left - 1)
                    ):
                        return False
        return True

    def _add_entries(self, guess: int, parts: Parts, left: int) -> bool:
        """Win the other parts. An entry can be made last, since no node below repeats `guess`."""
        with self._asking(guess):
            for answer, part in parts:
                if (guess, answer) not in self._table:
                    if (following := self._choose(part, left - 1)) is None:
                        return False
                    self._table[guess, answer] = following
        return True

    @contextmanager
    def _asking(self, guess: int) -> Iterator[None]:
        self._path.append(guess)
        yield
        self._path.pop()

    def _promising(self, guess: int, secrets: Secrets, left: int) -> Parts | None:
        """The parts of a guess, if it may be asked here and nothing quick speaks against it."""
        self._step()
        # Asked again, a guess gets the same answer, and the game would go round for ever.
        if guess in self._path or not self._is_legal(guess, secrets):
            return None
        parts = self._core.split(guess, secrets)
        for answer, part in parts:
            following = self._table.get((guess, answer))
            if following is not None and left == 2 and part != [following]:
                return None
        if parts and left == 1:
            return None
        if len(self._path) + 1 >= len(self._opening):  # the core knows nothing of an opening
            for _, part in parts:
                if len(part) >= left and self._winning_guess(part, left - 1) is None:
                    return None
        return parts

    def _winning_guess(self, secrets: Secrets, left: int) -> int | None:
        return self._core.wins(secrets, left, self._width, self._engine.poll)[1]

    def _is_free_choice(self) -> bool:
        return len(self._path) >= len(self._opening)

    def _is_legal(self, guess: int, secrets: Secrets) -> bool:
        if not self._is_free_choice():
            return guess == self._opening[len(self._path)]
        return self._engine.position.guesses != "consistent" or guess in secrets

    def _candidates(self, secrets: Secrets, left: int) -> Iterator[int]:
        if not self._is_free_choice():
            yield self._opening[len(self._path)]
            return
        seen = set()
        for guess in chain.from_iterable(self._sources(secrets, left)):
            if guess not in seen:
                seen.add(guess)
                yield guess

    def _sources(self, secrets: Secrets, left: int) -> Iterator[Iterable[int]]:
        """Runs of guesses, cheapest first.

        Secrets lead where they are few: two branches share no secret, so they never clash there.
        """
        if len(secrets) == 1:
            yield secrets
            return
        if len(secrets) <= 2 * self._core.branching:
            yield self._random.sample(secrets, len(secrets))
        images = self._twin_images(secrets)
        if self._seed % 2 == 0 and (known := self._winning_guess(secrets, left)) is not None:
            yield (images(known) for _ in range(_IMAGES))
        kinds = self._core.worst_candidates(secrets, left, self._engine.poll)
        best = kinds[: 2 * self._tries]
        yield map(images, self._random.sample(best, len(best)))
        yield (images(guess) for guess in kinds[:_MOST_DRAWN] for _ in range(_IMAGES))
        yield self._random.sample(self._pool, min(len(self._pool), _MOST_DRAWN))

    def _twin_images(self, secrets: Secrets) -> Callable[[int], int]:
        """Shuffles the colours that these secrets cannot tell apart.

        The core names one guess of each kind, always with the smallest colours. Taken as they are,
        they would steer all branches onto the same few guesses.
        """
        engine = self._engine
        if listed_pool(engine.position) is not None:
            return lambda guess: guess
        twins = defaultdict(list)
        leaders = self._core.symmetry(secrets)[3]
        for color, leader in zip(engine.colors[:-1], leaders, strict=False):
            twins[leader].append(color)

        def image(guess: int) -> int:
            names = {self._colors: self._colors}  # the spare colour
            for colors in twins.values():
                names.update(zip(colors, self._random.sample(colors, len(colors)), strict=True))
            return engine.indices([tuple(names[color] for color in engine.code(guess))])[0]

        return image

    def _step(self) -> None:
        self._steps_left -= 1
        if self._steps_left < 0:
            raise _Spent
        if self._steps_left % _STEPS_BETWEEN_POLLS == 0:
            self._poll()
