"""A valid strategy as one web page that needs nothing else."""

import json
from importlib.resources import files

from keypeg.game.strategy import Strategy
from keypeg.notation.color_names import peg_colors
from keypeg.notation.symbols import Symbols
from keypeg.render.outline import outline

# Inside a script element, only `<` can end the data or open a comment.
_SCRIPT_ESCAPES = str.maketrans({"<": "\\u003c"})


def as_html(strategy: Strategy, symbols: Symbols) -> str:
    data = {
        "game": str(strategy.game),
        "whites": strategy.game.whites,
        "symbols": symbols.names,
        "colors": peg_colors(symbols),
        "nodes": [
            (step.parent, step.answer, step.guess, int(step.can_win)) for step in outline(strategy)
        ],
    }
    page = _read("strategy_page.html").replace("@PEGS@", _read("pegs.css"))
    text = json.dumps(data, separators=(",", ":")).translate(_SCRIPT_ESCAPES)
    return page.replace("@DATA@", text)


def _read(name: str) -> str:
    return files("keypeg.render").joinpath(name).read_text(encoding="utf-8")
