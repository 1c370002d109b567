"""The results of `keypeg run` as rows, and as CSV."""

import csv
import io
from collections.abc import Iterable
from dataclasses import astuple, dataclass, fields


@dataclass(frozen=True)
class RunRow:
    """One codebreaker on one game. The fields are the CSV columns, in order."""

    game: str
    pegs: int
    colors: int
    breaker: str
    maker: str
    games: int
    solved: int
    mean: float | None
    worst: int | None
    bound: int | None
    lower_bound: int | None
    seconds: float


def csv_text(rows: Iterable[RunRow]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(field.name for field in fields(RunRow))
    writer.writerows(map(_cell, astuple(row)) for row in rows)
    return text.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, float):
        return round(value, 4)
    # A breaker may be named by a user's file, and a spreadsheet would run a name like `=1+1`.
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + value
    return value
