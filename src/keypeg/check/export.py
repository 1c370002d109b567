"""`keypeg.export`: a caller's strategy as text, once the checker has passed it."""

from collections.abc import Sequence
from typing import Literal, get_args

from keypeg.check.strategy import check_strategy
from keypeg.game.errors import InputError, quoted
from keypeg.game.integers import as_count
from keypeg.game.strategy import Strategy, require_strategy
from keypeg.render.export import export_symbols, export_text, require_exportable, require_options

Format = Literal["text", "dot", "csv", "html", "knuth"]


def export(
    strategy: Strategy,
    format: Format = "text",
    *,
    symbols: str | Sequence[str] | None = None,
    depth: int | None = None,
) -> str:
    """A strategy as indented text, Graphviz DOT, CSV, a web page or Knuth's notation.

    `symbols` names the colours, as `"RGBYOP"` or a list. `depth` draws only so many guesses.
    """
    require_strategy("export", strategy)
    if format not in get_args(Format):
        raise InputError(f"the formats are {', '.join(get_args(Format))}, not {quoted(format)}")
    if depth is not None:
        depth = as_count("the depth", depth, 1)
    require_options(format, has_symbols=symbols is not None, has_depth=depth is not None)
    require_exportable(strategy.position, format)
    names = export_symbols(strategy, symbols)
    verdict = check_strategy(strategy)
    if not verdict:
        raise InputError(f"the strategy is invalid: {verdict.reason}")
    return export_text(strategy, format, names, depth)
