"""A valid strategy as one web page that needs nothing else."""

import json
from importlib.resources import files

from keypeg.game.answers import IN_COMMON, MARK_PER_PEG, YES_OR_NO
from keypeg.game.rules import kind_of, winning_answer
from keypeg.game.strategy import Strategy, alphabet_of
from keypeg.notation.color_names import peg_colors
from keypeg.notation.symbols import Symbols
from keypeg.render.outline import outline

# Inside a script element, only `<` can end the data or open a comment.
_SCRIPT_ESCAPES = str.maketrans({"<": "\\u003c"})
# Each is a way of drawing an answer that the page knows.
_DRAWINGS = {MARK_PER_PEG: "marks", IN_COMMON: "inCommon", YES_OR_NO: "yesOrNo"}


def as_html(strategy: Strategy, symbols: Symbols) -> str:
    data = {
        "game": str(strategy.game),
        "isHard": strategy.position.guesses == "hard",
        "areWords": alphabet_of(strategy) is not None,
        "drawing": _DRAWINGS.get(kind_of(strategy.game), "keyPegs"),
        "winning": winning_answer(strategy.game),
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
