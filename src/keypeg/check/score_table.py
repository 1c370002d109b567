"""A position's legal guesses, numbered in order, and the answers between many of them at once.

Every secret is a legal guess at the start, so a set of secrets is an ascending array of numbers.
An answer is the number `black * (pegs + 1) + white`, or `black` where there are no white pegs.
"""

from collections.abc import Iterator, Sequence
from itertools import chain
from math import comb, perm
from typing import Any

import numpy as np
from numpy.typing import NDArray

from keypeg.game.errors import InputError
from keypeg.game.position import Position

Numbers = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]
Renaming = Sequence[int]  # where each peg goes, then what each colour becomes; the spare one stays

MAX_GUESSES = 2**21
MAX_PEGS = 32
MAX_COLORS = 255

_MOST_KEPT = 300 * 2**20  # answers; a larger table is worked out afresh at each use
_BLOCK = 2**19  # answers scored at a time, to stay in the processor's cache
_FEW = 16  # under this fraction of the guesses, scoring just those beats reading whole rows


class ScoreTable:
    def __init__(self, position: Position) -> None:
        _require_small(position)
        self.game = game = position.game
        self.codes = self._array(position.all_guesses())
        self._words = _words(self.codes)
        self.guesses = np.arange(len(self.codes))
        self.secrets = self.numbers(self._array(position.all_secrets()))
        self.win = game.pegs * (game.pegs + 1) if game.whites else game.pegs
        self._type = np.min_scalar_type(self.win)
        self._pegs = np.ascontiguousarray(self.codes.T)  # by peg and code
        self._uses = np.zeros((game.colors + 1, len(self.codes)), np.uint8)  # by colour and code
        self._earlier = np.zeros_like(self._pegs)  # uses of a peg's colour on the pegs before it
        for peg, colors in enumerate(self._pegs):
            self._earlier[peg] = self._uses[colors, self.guesses]
            self._uses[colors, self.guesses] += 1
        rows = len(self.codes) if len(self.codes) ** 2 <= _MOST_KEPT else 0
        self._kept = np.empty((rows, rows), self._type)
        self._is_kept = np.zeros(rows, bool)
        self._met = np.zeros(0, self._type)  # the answers met so far
        self._masks: dict[bytes, Mask] = {}

    def score(self, secrets: Numbers, guesses: Numbers | slice) -> Numbers:
        """The answers, with a row for each secret and a column for each guess."""
        game, asked, uses = self.game, _pick(self._pegs, guesses), _pick(self._uses, guesses)
        held = self._pegs[:, secrets]
        answers = np.zeros((len(secrets), asked.shape[1]), self._type)
        for peg in range(game.pegs):
            answers += (held[peg, :, None] == asked[peg]).view(np.uint8)
        if game.whites:
            answers *= game.pegs  # the loop adds black + white
            for colors, earlier in zip(held, self._earlier[:, secrets, None], strict=True):
                if game.family == "mmp":  # every peg of the guess whose colour the secret has
                    answers += uses[colors] * (earlier == 0)
                else:  # a colour's k-th peg is matched if the guess has k of that colour
                    answers += (uses[colors] > earlier).view(np.uint8)
        return answers

    def part(self, secrets: Numbers, guess: int, answer: int) -> Numbers:
        """The secrets that give this answer to this guess."""
        if len(self._kept) and len(secrets) < 1000:
            self._keep(secrets)
            return secrets.compress(self._kept[secrets, guess] == answer)
        return secrets.compress(self.score(secrets, slice(guess, guess + 1))[:, 0] == answer)

    def part_sizes(self, secrets: Numbers, guesses: Numbers) -> Numbers:
        """How many secrets each guess (a column) leaves after each answer that does not win."""
        columns, wanted = self._columns(guesses)
        sizes: dict[int, Numbers] = {}
        for block in self._blocks(secrets, columns):
            counts = self._count(block)
            if (counts.sum(axis=0, dtype=np.uint8) != len(block)).any():
                self._met = np.union1d(self._met, block)
                counts = self._count(block)
            if len(block) == len(secrets):
                return _pick(counts[self._met != self.win], wanted)
            counts = counts.astype(np.min_scalar_type(len(secrets)), copy=False)
            for answer, row in zip(self._met.tolist(), counts, strict=True):
                sizes[answer] = sizes[answer] + row if answer in sizes else row
        sizes.pop(self.win, None)
        return _pick(np.array(list(sizes.values())), wanted)

    def keep_together(self, secrets: Numbers, guesses: Numbers) -> Mask:
        """Which guesses get one and the same answer from all the secrets, and it does not win."""
        columns, wanted = self._columns(guesses)
        first = next(self._blocks(secrets[:1], columns))[0]
        together: Mask = first != self.win
        for block in self._blocks(secrets, columns):
            together &= (block == first).all(axis=0)
        return together[wanted]

    def rename(self, numbers: Numbers | slice, renaming: Renaming) -> Numbers:
        """The images of some codes, a row each."""
        pegs = self.game.pegs
        colors = np.array([*renaming[pegs:], self.game.colors], np.uint8)
        sources = sorted(range(pegs), key=renaming.__getitem__)
        return colors.take(self.codes[numbers].take(sources, axis=1))

    def numbers(self, codes: Numbers) -> Numbers:
        """The numbers of some codes, ascending, with -1 for each that is not a legal guess."""
        words = _words(codes)
        numbers = self._words.searchsorted(words)
        numbers[self._words.take(numbers, mode="clip") != words] = -1
        numbers.sort()
        return numbers

    def not_lowered(self, renaming: Renaming) -> Mask:
        """Which guesses the renaming does not map to an earlier code."""
        if (key := bytes(renaming)) not in self._masks:
            if len(self._masks) * len(self.codes) > _MOST_KEPT // 2:
                self._masks.clear()
            self._masks[key] = _words(self.rename(slice(None), renaming)) >= self._words
        return self._masks[key]

    def _array(self, codes: Iterator[tuple[int, ...]]) -> Numbers:
        return np.fromiter(chain.from_iterable(codes), np.uint8).reshape(-1, self.game.pegs)

    def _count(self, block: Numbers) -> Numbers:
        counts = np.empty((len(self._met), block.shape[1]), np.uint8)
        for answer, row in zip(self._met, counts, strict=True):
            np.add.reduce((block == answer).view(np.uint8), axis=0, out=row)
        return counts

    def _columns(self, guesses: Numbers) -> tuple[Numbers | slice, Numbers | slice]:
        """The guesses to score, and which of those were asked for. Picking columns is slow."""
        if len(guesses) == len(self.codes):
            return slice(None), slice(None)
        most = 2 * len(guesses) > len(self.codes)
        return (slice(None), guesses) if most else (guesses, slice(None))

    def _blocks(self, secrets: Numbers, columns: Numbers | slice) -> Iterator[Numbers]:
        """`score` in pieces of at most 255 rows, so that a byte can count them."""
        width = len(self.codes) if isinstance(columns, slice) else len(columns)
        rows = min(255, max(32, _BLOCK // max(1, width)))
        for start in range(0, len(secrets), rows):
            some = secrets[start : start + rows]
            if len(self._kept) and width * _FEW > len(self.codes):
                self._keep(some)
                yield _pick(self._kept.take(some, axis=0), columns)
            else:
                yield self.score(some, columns)

    def _keep(self, secrets: Numbers) -> None:
        if not (kept := self._is_kept[secrets]).all():
            new = secrets[~kept]
            self._kept[new], self._is_kept[new] = self.score(new, slice(None)), True


def _pick(table: Numbers, columns: Numbers | slice) -> Numbers:
    """`table[:, columns]`, but with each row in one piece, which is many times faster to read."""
    return table[:, columns] if isinstance(columns, slice) else table.take(columns, axis=1)


def _words(codes: Numbers) -> NDArray[np.bytes_]:
    """Each code as one string of bytes, which NumPy compares as a dictionary orders words."""
    return np.ascontiguousarray(codes).view(f"S{codes.shape[1]}").ravel()


def _require_small(position: Position) -> None:
    game = position.game
    pegs, colors = game.pegs, game.colors
    listed = position.secrets if position.guesses == "consistent" else position.pool
    if pegs > MAX_PEGS or colors + position.spare > MAX_COLORS:
        raise InputError(f"a proof is limited to {MAX_PEGS} pegs and {MAX_COLORS} colours")
    if listed is not None:
        count = len(listed)
    elif game.repeats or position.guesses == "free":
        count = (colors + position.spare) ** pegs
    elif position.spare:
        count = sum(comb(pegs, used) * perm(colors, used) for used in range(pegs + 1))
    else:
        count = game.size
    if count > MAX_GUESSES:
        raise InputError(f"{game} is past a proof's limit of {MAX_GUESSES:,} legal guesses")


def capacity(sizes: NDArray[Any], secrets: int, guesses: int) -> int:
    """The most of a set's secrets that so many guesses can find, given its `part_sizes`.

    Whichever guess comes first, each part keeps at most what one guess fewer can find.
    """
    found = 0
    for _ in range(min(guesses, secrets)):
        beyond = sizes - np.minimum(sizes, sizes.dtype.type(found))
        found = secrets - int(beyond.sum(axis=0, dtype=np.uint32).min())
        if found == secrets:
            break
    return found
