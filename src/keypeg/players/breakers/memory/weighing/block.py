"""One block of the weighing strategies: its questions, and the notes that hold their answers.

    guess    question number | a slot for each answer | rest of the solved prefix | block | ...

The notes (number and slots) are written over solved pegs, so their share of an answer is known.
The questions are the rows of a detecting matrix, so only answers are stored, and each guess both
stores one answer and asks the next question.

A *pass* asks every row with two colours: 2j + 1 where the row has a 1, and 2j elsewhere. Against
the all-2j row, a peg under a 1 then loses a black if it is 2j, gains one if it is 2j + 1, and is
otherwise unmoved. Adding one gives a digit 0, 2 or 1, which the matrix detects. With two colours
the digit 1 cannot occur, and halving leaves a bit.
"""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from keypeg.game.arrays import Pegs
from keypeg.players.breakers.detecting_matrix import (
    DetectingMatrix,
    columns_for,
    rows_for,
    uniform_matrix,
)
from keypeg.players.breakers.memory import digits
from keypeg.referee.bounded_memory import Pair
from keypeg.referee.roles import Contradiction

# Smaller blocks save nothing over LinAlg.
FEWEST_ROWS = 4


@dataclass(frozen=True)
class Block:
    """Pegs `start` to `end - 1`, to be weighed with `rows` rows when all before them are solved."""

    colors: int
    start: int
    end: int
    rows: int

    @cached_property
    def question_count(self) -> int:
        return self.colors // 2 * self.rows

    @cached_property
    def notes_width(self) -> int:
        """The pegs that the notes take. The last answer needs no slot: it is in the memory."""
        return self._number_width + (self.question_count - 1) * self._slot_width

    @cached_property
    def _number_width(self) -> int:
        return digits.width_for(self.question_count, self.colors)

    @cached_property
    def _slot_width(self) -> int:
        """Answers are needed only modulo the range of the widest number that decoding forms."""
        radix = _radix(self.colors)
        most_bits = self.rows.bit_length() - 1
        widest = radix ** digits.width_for(2 ** (most_bits - 1) + 1, radix)
        return digits.width_for(widest, self.colors)

    @property
    def _matrix(self) -> DetectingMatrix:
        return uniform_matrix(self.end - self.start, _radix(self.colors))

    def is_last_question(self, asked: Pair) -> bool:
        return self._number(asked) == self.question_count - 1

    def first_question(self, prefix: Pegs, guess: Pegs) -> Pegs:
        """Write question 0 into `guess`, whose pegs after the block must then stay as they are."""
        guess[: self.notes_width] = guess[self.start : self.end] = 0
        guess[self.notes_width : self.start] = prefix[self.notes_width :]
        return guess

    def next_question(self, asked: Pair, covered: Pegs) -> Pegs:
        """`covered` is the secret's true colours under the notes."""
        number = self._number(asked)
        guess = asked.guess.copy()
        slot = self._number_width + number * self._slot_width
        digits.write(guess[slot : slot + self._slot_width], self._sum(asked, covered), self.colors)
        digits.write(guess[: self._number_width], number + 1, self.colors)
        color_pair, row = divmod(number + 1, self.rows)
        guess[self.start : self.end] = self._matrix.row(row)
        guess[self.start : self.end] += 2 * color_pair
        return guess

    def longer_prefix(self, asked: Pair, covered: Pegs) -> Pegs:
        """The secret up to the end of this block, once the last question is answered."""
        slots = asked.guess[self._number_width : self.notes_width].reshape(-1, self._slot_width)
        sums = np.append(digits.read_rows(slots, self.colors), self._sum(asked, covered))
        modulus = self.colors**self._slot_width
        passes = np.array(
            [self._matrix.decode(row, modulus) for row in sums.reshape(-1, self.rows)]
        )
        prefix = asked.guess[: self.end].copy()
        prefix[: self.notes_width] = covered
        prefix[self.start :] = passes[0] if self.colors == 2 else self._colors_from(passes)
        return prefix

    def _number(self, asked: Pair) -> int:
        return digits.read(asked.guess[: self._number_width], self.colors)

    def _sum(self, asked: Pair, covered: Pegs) -> int:
        """The sum of the digits under the asked row, plus a constant of the pass."""
        from_notes = digits.matches(asked.guess[: self.notes_width], covered)
        ones = int(np.count_nonzero(asked.guess[self.start : self.end] & 1))
        total = asked.answer.black - from_notes + ones
        return total // 2 if self.colors == 2 else total

    def _colors_from(self, passes: Pegs) -> Pegs:
        """A peg moves in one pass, or in none if it has the odd colour out, which is the last."""
        moved = passes != 1
        times = moved.sum(axis=0)
        if times.max() > 1 or (self.colors % 2 == 0 and times.min() == 0):
            raise Contradiction
        found = 2 * moved.argmax(axis=0) + (passes == 2).any(axis=0)
        return np.where(times, found, self.colors - 1)


def full_block(colors: int, start: int, rows: int) -> Block:
    """The longest block that `rows` rows can weigh."""
    return Block(colors, start=start, end=start + columns_for(rows, _radix(colors)), rows=rows)


def block_between(colors: int, start: int, end: int) -> Block:
    return Block(colors, start=start, end=end, rows=rows_for(end - start, _radix(colors)))


def first_start(colors: int) -> int:
    """How many pegs LinAlg must solve before the smallest block has room for its notes."""
    return full_block(colors, 0, FEWEST_ROWS).notes_width


def largest_block(colors: int, start: int, fits: Callable[[Block], bool]) -> Block | None:
    """The longest full block whose notes fit over the solved pegs and which passes `fits`."""

    def is_too_long(rows: int) -> bool:
        notes_width = Block(colors, start=start, end=start, rows=rows).notes_width
        return notes_width > start or not fits(full_block(colors, start, rows))

    rows = FEWEST_ROWS
    if is_too_long(rows):
        return None
    while not is_too_long(2 * rows):
        rows *= 2
    rows += bisect_left(range(rows + 1, 2 * rows), True, key=is_too_long)
    return full_block(colors, start, rows)


def _radix(colors: int) -> int:
    return min(colors, 3)
