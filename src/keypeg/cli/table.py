"""`keypeg table`."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from keypeg.cli.output import Exit, grid, print_json, print_lines
from keypeg.cli.searching import (
    EXITS,
    position_of,
    question_of,
    result_keys,
    search,
    search_options,
)
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Game
from keypeg.notation.lexicon import read_lexicon

if TYPE_CHECKING:
    from keypeg.search.result import Result


@click.command("table")
@click.argument("family")
@click.option("--pegs", required=True, metavar="RANGE", help="Such as 4, 2-4 or 2,4-6.")
@click.option("--colors", "--colours", metavar="RANGE", help="By default, as many as pegs.")
@click.option("-o", "--output", metavar="DIR", help="Write each strategy into this directory.")
@click.option("--proof", metavar="DIR", help="Write each lower bound's proof into this directory.")
@search_options
def command(
    family: str, pegs: str, colors: str | None, output: str | None, as_json: bool, **options: Any
) -> Exit:
    """Solve a FAMILY of games over a range of sizes.

    A time limit applies to each cell.
    """
    sizes = _games(family.lower(), _numbers(pegs), None if colors is None else _numbers(colors))
    lexicons = (read_lexicon(str(game), [], symbols=options["symbols"]) for game in sizes)
    positions = [position_of(lexicon, options)[0] for lexicon in lexicons]
    games = [position.game for position in positions]
    if not games:
        raise InputError(f"every cell has more pegs than colours, which {family} does not allow")
    if output is not None:
        from keypeg.formats.files import require_writable

        for game in games:
            require_writable(_file(output, game))
    proofs = _proof_files(options.pop("proof"), games)
    started = _head_starts(positions, options)
    if options["checkpoint"] is not None:
        from keypeg.search.long_run.checkpoint import TableCheckpoint

        options["checkpoint"] = TableCheckpoint(options["checkpoint"], positions)
    cells: dict[Game, dict[str, object]] = {}
    texts: dict[Game, str] = {}
    status = Exit.DONE
    try:
        for game, position in zip(games, positions, strict=True):
            result = search(
                position, options | started.get(position, {}) | {"proof": proofs.get(game)}
            )
            cells[game] = {"pegs": game.pegs, "colors": game.colors, **result_keys(game, result)}
            texts[game] = _cell_text(result)
            status = max(status, EXITS[result.status])
            if output is not None and result.strategy:
                from keypeg.formats.strategy_file import save_strategy

                save_strategy(result.strategy, _file(output, game))
    finally:  # an interruption keeps the cells that were finished
        if cells and as_json:
            print_json({"cells": list(cells.values())})
        elif cells:
            print_lines(_grid(texts))
    return status


def _head_starts(
    positions: list[Position], options: dict[str, Any]
) -> dict[Position, dict[str, Any]]:
    """The options that change once a cluster has tried the cells side by side."""
    checkpoint = options["checkpoint"]
    is_resumed = checkpoint is not None and Path(checkpoint).exists()
    if options["scheduler"] is None or len(positions) == 1 or is_resumed:
        return {}
    from keypeg.search.long_run.head_start import head_starts

    questions = head_starts(positions, question_of(options))
    return {
        position: {"facts": question.facts, "time_limit": question.time_limit}
        for position, question in questions.items()
    }


def _numbers(text: str) -> list[int]:
    numbers: set[int] = set()
    for piece in text.split(","):
        match = re.fullmatch(r"\s*(\d{1,3})\s*(?:(?:-|\.\.)\s*(\d{1,3})\s*)?", piece, re.ASCII)
        if not match or not 1 <= int(match[1]) <= int(match[2] or match[1]):
            raise InputError(
                f"{quoted(text)} is not a range from 1 to 999, such as 4, 2-4 or 2,4-6"
            )
        numbers.update(range(int(match[1]), int(match[2] or match[1]) + 1))
    return sorted(numbers)


def _games(family: str, pegs: list[int], colors: list[int] | None) -> Iterator[Game]:
    """One at a time, so that the first game past the limits ends a vast table at once."""
    repeats = Game(family, 1, 1).repeats
    return (Game(family, p, c) for p in pegs for c in colors or [p] if repeats or p <= c)


def _file(directory: str, game: Game) -> Path:
    return Path(directory, f"{game.family}-{game.pegs}x{game.colors}.json")


def _proof_files(directory: str | None, games: list[Game]) -> dict[Game, Path]:
    if directory is None:
        return {}
    from keypeg.formats.files import require_writable

    files = {game: _file(directory, game).with_suffix(".proof.json") for game in games}
    for file in files.values():
        require_writable(file)
    return files


def _cell_text(result: "Result") -> str:
    if result.status == "optimal":
        return str(result.upper)
    if result.status == "found":
        return f"<={result.upper}"
    if result.status == "impossible":
        return "no"
    return f">={result.lower}" if result.upper is None else f"{result.lower}..{result.upper}"


def _grid(texts: dict[Game, str]) -> list[str]:
    cells = {(game.pegs, game.colors): text for game, text in texts.items()}
    pegs, colors = (sorted(set(numbers)) for numbers in zip(*cells, strict=True))
    rows = [["pegs\\colours", *map(str, colors)]]
    rows += [[str(p), *(cells.get((p, c), "") for c in colors)] for p in pegs]
    return grid(rows)
