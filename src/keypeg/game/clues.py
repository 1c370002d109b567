"""What a player knows: rows, and clues about one peg."""

from typing import NamedTuple

from keypeg.game.rules import Answer, Code


class Row(NamedTuple):
    """A guess and the answer that it got."""

    guess: Code
    answer: Answer


class Clue(NamedTuple):
    """The secret has `color` at `peg` (both from 0), or with `holds=False` has not."""

    peg: int
    color: int
    holds: bool = True
