"""Writes the tables of docs/papers/results.md and formulas.md from the lists in results/.

A table stands between the lines `<!-- NAME -->` and `<!-- end -->`. The rest is left as it is.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path

import index
from index import Bound, Bounds, Cell

from keypeg import Game

DOCS = index.RESULTS.parent / "docs/papers"
PAGES = DOCS / "results.md", DOCS / "formulas.md"
FAMILIES = "mm", "mmb", "ab", "abb"
MOST_COLORS = 20
MARKS = {"file": "", "command": "†", "search": "‡", "paper": "§"}
UNITS = ("years", 365 * 86400), ("days", 86400), ("h", 3600), ("min", 60)

_TABLE = re.compile(r"(<!-- ([a-z-]+) -->\n).*?(<!-- end -->)", re.DOTALL)


def table(head: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    lines = [head, ["---"] * len(head), *rows]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)


def duration(seconds: int) -> str:
    """In the largest unit of which there are two."""
    unit, length = next((pair for pair in UNITS if seconds >= 2 * pair[1]), ("s", 1))
    return f"{float(f'{seconds / length:.2g}'):,.15g} {unit}"


def name(cell: Cell) -> str:
    return ", ".join(filter(None, [f"`{cell.game}`", cell.variant]))


def value(bounds: Bounds, cell: Cell) -> str:
    lower, upper = (index.best(bounds, cell, side) for side in index.SIDES)
    if lower is None or upper is None:
        return ""
    if lower.value < upper.value:
        return "\N{EN DASH}".join(f"{end.value:,}{MARKS[end.basis]}" for end in (lower, upper))
    weakest = min(lower.basis, upper.basis, key=index.BASES.index)
    return f"{lower.value:,}{MARKS[weakest]}"


def grids(bounds: Bounds, goal: str) -> str:
    """One table a family. Totals are too wide for a column to each number of colours."""
    tables = []
    for family in FAMILIES:
        games = {cell.game for cell, _ in bounds if cell[1:] == ("", goal)}
        games = {game for game in games if game.family == family and game.colors <= MOST_COLORS}
        pegs = sorted({game.pegs for game in games})
        colors = range(2, max(game.colors for game in games) + 1)
        rows = [[f"`{family}`", *map(str, colors)]]
        for p in pegs:
            fitting = [c for c in colors if c >= p or family.startswith("mm")]
            values = {c: value(bounds, Cell(Game(family, p, c), "", goal)) for c in fitting}
            rows.append([f"{p} pegs", *(values.get(c, "") for c in colors)])
        if goal == "average":
            rows = [list(column) for column in zip(*rows, strict=True)]
        tables.append(table(rows[0], rows[1:]))
    return "\n".join(tables)


def open_cells(bounds: Bounds) -> str:
    rows = [
        [
            name(cell),
            "worst case" if cell.goal == "worst" else "total",
            value(bounds, cell),
            duration(attempt.seconds),
            duration(attempt.seconds_left) if attempt.seconds_left else "none",
        ]
        for cell, attempt in index.read_attempts().items()
    ]
    return table(["Game", "Goal", "Bounds", "Searched for", "Estimate of the rest"], rows)


def evidence(bound: Bound) -> str:
    if bound.basis == "file":
        return f"[file](../../{bound.path.relative_to(index.RESULTS.parent)})"
    return "large file †" if bound.basis == "command" else "search alone ‡"


def variants(bounds: Bounds, wanted: Callable[[Bound], bool]) -> str:
    rows = [
        [name(bound.cell), f"{'≥' if side == 'lower' else '≤'} {bound.value:,}", evidence(bound)]
        for (_, side), bound in bounds.items()
        if wanted(bound)
    ]
    return table(["Game", "Bound", "Evidence"], rows)


def large_files(bounds: Bounds) -> str:
    rows = [
        [
            f"`keypeg solve {bound.cell.game} {bound.options} {option} FILE.gz`",
            f"{'≥' if side == 'lower' else '≤'} {bound.value:,}",
            f"{bound.kilobytes / 1000:.1f}",
            duration(bound.check_seconds),
        ]
        for (_, side), bound in bounds.items()
        for option in ["--proof" if side == "lower" else "-o"]
        if bound.basis == "command"
    ]
    return table(["Command", "Bound", "MB", "Check"], rows)


def brought_up_to_date(page: Path) -> str:
    bounds = index.read_bounds()
    makers: dict[str, Callable[[Bounds], str]] = {
        "worst-cases": partial(grids, goal="worst"),
        "totals": partial(grids, goal="average"),
        "consistent": partial(variants, wanted=lambda bound: bound.cell.variant == "consistent"),
        "reductions": partial(variants, wanted=index.carries_over),
        "open-cells": open_cells,
        "large-files": large_files,
    }
    text = page.read_text(encoding="utf-8")
    return _TABLE.sub(lambda found: found[1] + makers[found[2]](bounds) + found[3], text)


if __name__ == "__main__":
    for path in PAGES:
        path.write_text(brought_up_to_date(path), encoding="utf-8")
