"""Exports of a valid strategy: which formats there are, and which a file's name asks for."""

import os
from collections.abc import Sequence
from pathlib import PurePath

from keypeg.formats.files import PathLike, write_text
from keypeg.game.answers import Spelled
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import has_more_codes, winning_answer
from keypeg.game.strategy import Strategy, alphabet_of
from keypeg.notation.symbols import Symbols

MAX_EXPORTED_SECRETS = 1_000_000

_ENDINGS = {
    ".txt": "text",
    ".dot": "dot",
    ".gv": "dot",
    ".csv": "csv",
    ".html": "html",
    ".htm": "html",
    ".knuth": "knuth",
}


def format_of(path: PathLike) -> str | None:
    """The export that the ending of `path` names, before any `.gz`; None if it names none."""
    name = os.fspath(path).lower().removesuffix(".gz")
    return _ENDINGS.get(PurePath(name).suffix)


def require_exportable(position: Position, form: str) -> None:
    """Refuse, before any search or check, a position whose strategies `form` cannot hold."""
    listed, most = position.secrets, MAX_EXPORTED_SECRETS
    if has_more_codes(position.game, most) if listed is None else len(listed) > most:
        raise InputError(f"the strategy is past the limit of {most:,} secrets for an export")
    if form == "knuth" and isinstance(winning_answer(position.game), Spelled):
        raise InputError(f"Knuth's notation counts key pegs, and {position.game} has none")
    if form == "knuth" and (listed is not None or position.spare):
        raise InputError(
            "Knuth's notation is for whole games: it cannot list secrets or name a spare colour"
        )


def require_options(form: str | None, *, has_symbols: bool, has_depth: bool) -> None:
    if has_depth and form not in ("text", "dot"):
        raise InputError("--depth goes with --format text or --format dot")
    if has_symbols and form == "knuth":
        raise InputError("Knuth's notation numbers the colours, so it takes no symbols")


def export_symbols(strategy: Strategy, given: str | Sequence[str] | None) -> Symbols:
    """The names of the colours, a spare one included: the caller's, or else the strategy's."""
    colors = strategy.game.colors
    if given is None:
        given = alphabet_of(strategy)
    if given is None or isinstance(given, str):
        symbols = Symbols.for_colors(colors, given)
    elif isinstance(given, Sequence) and all(isinstance(name, str) for name in given):
        if len(given) != colors:
            raise InputError(f"{len(given)} symbols are given for {colors} colours")
        symbols = Symbols(tuple(given))
    else:
        raise InputError(f"symbols are a string or a list of strings, not {quoted(given)}")
    return symbols.with_spare() if strategy.position.spare else symbols


def export_text(strategy: Strategy, form: str, symbols: Symbols, depth: int | None = None) -> str:
    """`symbols` names every colour, a spare one included. `depth` cuts text and DOT short."""
    from keypeg.render.knuth_text import as_knuth
    from keypeg.render.strategy_exports import as_csv, as_dot, as_text
    from keypeg.render.strategy_page import as_html

    if form == "text":
        return as_text(strategy, symbols, depth)
    if form == "dot":
        return as_dot(strategy, symbols, depth)
    if form == "csv":
        return as_csv(strategy, symbols)
    if form == "knuth":
        return as_knuth(strategy)
    return as_html(strategy, symbols)


def save_export(
    strategy: Strategy, path: PathLike, form: str, symbols: Symbols, depth: int | None = None
) -> None:
    text = export_text(strategy, form, symbols, depth)
    if form == "csv" and not text.isascii():
        text = "\ufeff" + text  # Excel takes a CSV file for UTF-8 only by its byte-order mark
    write_text(path, text)
