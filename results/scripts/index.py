"""The two lists in results/: the best known bounds, and the searches that did not end."""

import csv
import fcntl
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from keypeg import Game, Position
from keypeg.check.verdict import Verdict
from keypeg.players.breakers.two_phase.blocks import blocks

RESULTS = Path(__file__).resolve().parents[1]
FOLDERS = {"worst": "worst-case", "average": "average"}
SIDES = ("lower", "upper")
VARIANTS = ("", "spare", "consistent", "blocks")
# From weak to strong: cited; no file was checked; one was, but is too large to keep; one is kept.
BASES = ("paper", "search", "command", "file")


class Cell(NamedTuple):
    game: Game
    variant: str
    goal: str

    @property
    def position(self) -> Position:
        """With `blocks`, the game opens with one block of fresh colours for each peg."""
        pegs = self.game.pegs
        return Position(
            self.game,
            "consistent" if self.variant == "consistent" else "any",
            spare=self.variant == "spare",
            opening=blocks(pegs, pegs) if self.variant == "blocks" else (),
        )

    @property
    def order(self) -> tuple[object, ...]:
        return self.goal, self.game.family, self.game.pegs, self.game.colors, self.variant


class Bound(NamedTuple):
    cell: Cell
    side: str
    value: int
    basis: str
    kilobytes: int  # of its gzipped file
    check_seconds: int  # of CPU time
    options: str  # of the `keypeg solve` that found it, or the `keypeg run` that plays it

    @property
    def path(self) -> Path:
        game, variant, goal = self.cell
        name = "-".join(filter(None, [*str(game).split(":"), variant]))
        ending = ".proof.json.gz" if self.side == "lower" else ".json.gz"
        return RESULTS / FOLDERS[goal] / (name + ending)

    @property
    def strength(self) -> tuple[int, int]:
        return self.value if self.side == "lower" else -self.value, BASES.index(self.basis)

    def is_shown_by(self, verdict: Verdict) -> bool:
        if not verdict.valid or verdict.position is None:
            return False
        _, variant, goal = self.cell
        position = verdict.position
        if self.side == "lower":
            shown = verdict.lower if (verdict.goal, verdict.within) == (goal, None) else None
        else:
            shown = verdict.worst if goal == "worst" else verdict.total
            if not variant:  # a strategy may open as it likes
                position = replace(position, opening=())
        return (position, shown) == (self.cell.position, self.value)


class Attempt(NamedTuple):
    """All the time that an open cell has had, and what its last search thought was left."""

    cell: Cell
    seconds: int  # of CPU time
    seconds_left: int  # 0 if there was no estimate
    options: str


Bounds = dict[tuple[Cell, str], Bound]  # by cell and side


def carries_over(bound: Bound) -> bool:
    """Whether it bounds games with more colours too, as docs/papers/formulas.md shows."""
    kind = bound.cell.variant, bound.side
    is_reduction = kind in (("spare", "lower"), ("blocks", "upper"))
    return is_reduction and bound.cell.goal == "worst" and bound.cell.game.family in ("ab", "mm")


def best(bounds: Bounds, cell: Cell, side: str) -> Bound | None:
    """The cell's own bound, one that carries over from a smaller game, or the 2012 paper's."""
    game = cell.game
    known = [bounds[cell, side]] if (cell, side) in bounds else []
    if cell[1:] != ("", "worst"):
        return known[0] if known else None
    if (game.family, side) == ("abb", "lower") and game.pegs in (3, 4):
        known.append(Bound(cell, side, game.colors + 1, "paper", 0, 0, ""))
    for bound in bounds.values():
        base = bound.cell.game
        is_alike = (base.family, base.pegs, bound.side) == (game.family, game.pegs, side)
        if is_alike and carries_over(bound):
            more, rest = divmod(game.colors - base.colors, game.pegs)
            if more >= 0 and (side == "lower" or not rest):
                known.append(bound._replace(cell=cell, value=bound.value + more))
    return max(known, key=lambda bound: bound.strength, default=None)


def is_settled(bounds: Bounds, cell: Cell) -> bool:
    lower, upper = (best(bounds, cell, side) for side in SIDES)
    return lower is not None and upper is not None and lower.value == upper.value


def read_bounds() -> Bounds:
    return {
        (cell, side): Bound(cell, side, int(value), basis, int(size), int(seconds), options)
        for cell, (side, value, basis, size, seconds, options) in _read("bounds.tsv")
    }


def read_attempts() -> dict[Cell, Attempt]:
    """Those of the cells that are still open."""
    bounds = read_bounds()
    return {
        cell: Attempt(cell, int(seconds), int(left), options)
        for cell, (seconds, left, options) in _read("attempts.tsv")
        if not is_settled(bounds, cell)
    }


def write_bounds(bounds: Iterable[Bound]) -> None:
    _write("bounds.tsv", Bound._fields, bounds)


def write_attempts(attempts: Iterable[Attempt]) -> None:
    _write("attempts.tsv", Attempt._fields, attempts)


@contextmanager
def locked() -> Iterator[None]:
    """Several searches may be recorded at once."""
    with Path(__file__).open() as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def _read(name: str) -> Iterator[tuple[Cell, list[str]]]:
    with (RESULTS / name).open(newline="") as file:
        _, *rows = csv.reader(file, delimiter="\t")
    for game, variant, goal, *rest in rows:
        yield Cell(Game.parse(game), variant, goal), rest


def _write(name: str, fields: tuple[str, ...], rows: Iterable[Bound | Attempt]) -> None:
    in_order = sorted(rows, key=lambda row: (row.cell.order, row[1]))
    with (RESULTS / name).open("w", newline="") as file:
        writer = csv.writer(file, delimiter="\t", lineterminator="\n")
        writer.writerow([*Cell._fields, *fields[1:]])
        writer.writerows([*row.cell, *row[1:]] for row in in_order)
