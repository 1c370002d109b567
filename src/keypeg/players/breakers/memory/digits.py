"""Numbers written in the pegs of a guess, lowest digit first."""

import numpy as np
from numpy.typing import NDArray

from keypeg.game.arrays import Pegs


def width_for(count: int, base: int) -> int:
    """How many digits it takes to tell `count` numbers apart."""
    width = 1
    while base**width < count:
        width += 1
    return width


def write(field: Pegs, number: int, base: int) -> None:
    """Fill `field` with the lowest digits of `number`, so modulo `base ** len(field)`."""
    field[:] = [number // base**place % base for place in range(len(field))]


def read(field: Pegs, base: int) -> int:
    return int(sum(digit * base**place for place, digit in enumerate(field.tolist())))


def read_rows(fields: Pegs, base: int) -> NDArray[np.int64]:
    """The number in each row of a table."""
    return fields.astype(np.int64) @ base ** np.arange(fields.shape[1])


def used_length(pegs: Pegs, blank: int) -> int:
    """The length of `pegs` without the run of `blank` at its end."""
    differs: bytes = (pegs != blank).tobytes()
    return differs.rfind(1) + 1


def matches(pegs: Pegs, others: Pegs) -> int:
    return int(np.count_nonzero(pegs == others))
