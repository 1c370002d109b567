"""An explicit detecting matrix: a 0/1 matrix whose row sums give away a vector of small digits.

This is Lindström's construction, with Bshouty's extension to digits of any range. Rows and
*characters* are both numbered 0 to rows - 1 and read as sets of bits. A column belongs to one
character a and has a place value p. It holds a 1 in row b when a & b is one of the p smallest
subsets of a that have an odd number of bits.

Add up the rows b that are subsets of a, with sign + for odd b and - for even b. A column of a
comes to p, and a column of a character that does not contain a cancels. So once the supersets of
a are decoded and taken out, that sum is a number whose digits are the unknowns of a.
"""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Integers = NDArray[np.int64]

_BATCH_CELLS = 2**17


class DetectingMatrix:
    """The matrix for unknowns with `0 <= x[i] < radices[i]`. Its row 0 is all zero."""

    def __init__(self, radices: Iterable[int]) -> None:
        sizes = list(radices)
        characters, places = [], []
        character = 0
        place = 1
        room = 0  # the largest place value that this character has
        for radix in sizes:
            if place > room:
                character += 1
                place = 1
                room = _odd_subsets(character)
            characters.append(character)
            places.append(place)
            place *= radix
        self.rows = character + 1
        self.columns = len(sizes)
        self._radices = np.array(sizes, np.int64)
        self._places = np.array(places, np.int64)
        self._characters: NDArray[Any] = np.array(characters, np.min_scalar_type(self.rows))
        self._largest = _largest_subsets(self._characters, self._places)

    def row(self, index: int) -> NDArray[np.uint8]:
        """One row, as a new array of 0 and 1."""
        shared = self._characters & index
        row: NDArray[np.uint8] = np.bitwise_count(shared)
        row &= (shared <= self._largest).view(np.uint8)
        return row

    def decode(self, sums: ArrayLike, modulus: int | None = None) -> Integers:
        """The unknowns, given each row's sum over them. A constant added to every sum is harmless.

        Sums may be known only modulo `modulus`, if it is at least the product of the radices of
        each character: `2 ** (rows - 1).bit_length()` serves for bits. Sums that no vector has
        give some vector in range, so the caller must check it.
        """
        signed = np.zeros(1 << (self.rows - 1).bit_length(), np.int64)
        signed[: self.rows] = sums
        _sum_subsets_with_signs(signed[None, :])
        digits = np.zeros(self.columns, np.int64)
        bit_counts = np.bitwise_count(self._characters)
        # A character's supersets have more bits, so characters of one size can go together.
        for bits in range(int(bit_counts.max(initial=0)), 0, -1):
            columns = np.flatnonzero(bit_counts == bits)
            starts = np.flatnonzero(self._places[columns] == 1)
            step = max(1, _BATCH_CELLS >> bits)
            for batch in np.split(columns, starts[step::step]):
                numbers = signed[self._characters[batch]]
                if modulus is not None:
                    numbers %= modulus
                digits[batch] = numbers // self._places[batch] % self._radices[batch]
                self._take_out(signed, batch, digits[batch], bits)
        return digits

    def _take_out(self, signed: Integers, columns: Integers, digits: Integers, bits: int) -> None:
        """Subtract what the decoded columns add to the signed sums of their characters' subsets."""
        characters, owner = np.unique(self._characters[columns], return_inverse=True)
        ends = np.zeros((len(characters), 1 << (bits - 1)), np.int64)
        ends[owner, self._places[columns] - 1] = digits
        by_rank = ends[:, ::-1].cumsum(axis=1)[:, ::-1]
        # Of the subsets numbered 2i and 2i + 1 exactly one is odd, and it has rank i.
        share = by_rank.repeat(2, axis=1) * (np.bitwise_count(np.arange(1 << bits)) & 1)
        _sum_subsets_with_signs(share)
        np.subtract.at(signed, _subsets(characters.astype(np.int64), bits).ravel(), share.ravel())


@lru_cache(maxsize=64)
def uniform_matrix(columns: int, radix: int = 2) -> DetectingMatrix:
    """The matrix with the fewest rows for `columns` unknowns below `radix`."""
    return DetectingMatrix([radix] * columns)


def columns_for(rows: int, radix: int = 2) -> int:
    """How many unknowns below `radix` can be detected by `rows` rows, the zero row included."""
    return sum(_digits_held(character.bit_count(), radix) for character in range(1, rows))


def rows_for(columns: int, radix: int = 2) -> int:
    """The rows of `uniform_matrix(columns, radix)`, the zero row included."""
    rows = 1
    while columns > 0:
        columns -= _digits_held(rows.bit_count(), radix)
        rows += 1
    return rows


@lru_cache(maxsize=1024)
def _digits_held(bits: int, radix: int) -> int:
    return sum(radix**digit <= 1 << (bits - 1) for digit in range(bits))


def _odd_subsets(character: int) -> int:
    return 1 << (character.bit_count() - 1)


def _largest_subsets(characters: NDArray[Any], places: Integers) -> NDArray[Any]:
    """For each column, subset number 2p - 1 of its character: no later subset holds a 1."""
    rest, number = characters.astype(np.int64), 2 * places - 1
    subset = np.zeros_like(rest)
    while rest.any():
        lowest = rest & -rest
        subset |= lowest * (number & 1)
        rest ^= lowest
        number >>= 1
    return subset.astype(characters.dtype)


def _subsets(characters: Integers, bits: int) -> Integers:
    """A row for each character, with its subsets in rising order."""
    subsets = np.zeros((len(characters), 1), np.int64)
    for _ in range(bits):
        lowest = characters & -characters
        subsets = np.hstack([subsets, subsets | lowest[:, None]])
        characters = characters ^ lowest
    return subsets


def _sum_subsets_with_signs(table: Integers) -> None:
    """Replace entry a of each row by the sum over subsets b of a: plus for odd b, else minus."""
    count, size = table.shape
    for bit in range(size.bit_length() - 1):
        pairs = table.reshape(count, -1, 2, 1 << bit)
        np.subtract(pairs[:, :, 0], pairs[:, :, 1], out=pairs[:, :, 1])
    np.negative(table, out=table)
