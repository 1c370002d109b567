"""A table as the page draws it. Nothing here takes long, and nothing tells the secret."""

from typing import Any

from keypeg.assist.setup import Setup
from keypeg.game.clues import Clue
from keypeg.game.rules import Answer
from keypeg.notation.color_names import peg_colors
from keypeg.notation.symbols import Symbols
from keypeg.render.answer_shape import key_pegs, parts, picks_for
from keypeg.render.plural import plural
from keypeg.web.choosing import title_of
from keypeg.web.table import Table

Json = dict[str, Any]

# Past this the colours would come round again, so all pegs are drawn as plain tiles.
_MOST_COLORED = 12


def view(table: Table) -> Json:
    play = table.play
    setup = play.setup
    return {
        "revision": table.revision,
        "mode": table.mode,
        "form": table.form | {"family": play.game.family},
        "title": title_of(setup),
        "terms": _terms(setup),
        "legend": table.vocabulary.legend if play.game.whites else "",
        "hasWords": setup.words is not None,
        "pegs": play.game.pegs,
        "colors": _colors(setup),
        "parts": [
            {"name": part.name, "options": [option._asdict() for option in part.options]}
            for part in parts(play.game, table.vocabulary)
        ],
        "rows": [{"guess": guess, "answer": shown(table, answer)} for guess, answer in play.rows],
        "clues": [_clue(setup.symbols, clue) for clue in play.clues],
        "turns": setup.turns,
        "devil": setup.devil,
        "won": play.won,
        "over": play.over,
        "givenUp": play.state.given_up,
        "canUndo": play.can_undo,
    }


def shown(table: Table, answer: Answer) -> Json:
    return {
        "picks": picks_for(answer),
        "keys": key_pegs(table.play.game, answer),
        "words": table.vocabulary.in_words(answer),
    }


def _terms(setup: Setup) -> str:
    game = setup.game
    if setup.words:
        return f"{plural(len(setup.words), 'word')}, {game}"
    repeats = "repeats" if game.repeats else "no repeats"
    return f"{game.pegs} of {game.colors}, {repeats}"


def _colors(setup: Setup) -> list[Json]:
    names = setup.color_names or setup.symbols
    # A full name starts with its initial, so taking both would make each key wait for the next.
    spellings = [symbols for symbols in setup.spellings() if symbols != setup.color_names]
    paints = peg_colors(names)
    is_plain = setup.game.colors > _MOST_COLORED and len(set(paints)) < len(paints)
    return [
        {
            "symbol": symbol,
            "name": names.names[color],
            "typed": [spelling.names[color] for spelling in spellings],
            "paint": None if is_plain else paints[color],
        }
        for color, symbol in enumerate(setup.symbols.names)
    ]


def _clue(symbols: Symbols, clue: Clue) -> str:
    verb = "is" if clue.holds else "is not"
    return f"Position {clue.peg + 1} {verb} {symbols.names[clue.color]}"
