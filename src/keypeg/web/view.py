"""A table as the page draws it. Nothing here takes long, and nothing tells the secret."""

from itertools import islice
from typing import Any

from keypeg.assist import wording
from keypeg.assist.setup import Setup
from keypeg.game.rules import Answer
from keypeg.notation.color_names import peg_colors
from keypeg.render.answer_shape import shape_of
from keypeg.render.plural import plural
from keypeg.web.choosing import UNNAMED_LIST, title_of
from keypeg.web.table import Table

Json = dict[str, Any]

# Past this the colours would come round again, so all pegs are drawn as plain tiles.
_MOST_COLORED = 12


def view(table: Table) -> Json:
    play = table.play
    setup = play.setup
    shape = shape_of(play.game)
    return {
        "revision": table.revision,
        "mode": table.mode,
        "form": table.form | {"family": play.game.family},
        "title": title_of(setup),
        "terms": _terms(setup),
        "legend": table.vocabulary.reworded(table.vocabulary.legend),
        "lists": list(table.lists),
        "marksPegs": shape.marks_pegs,
        "areLetters": "a" in setup.symbols and "z" in setup.symbols,
        "pegs": play.game.pegs,
        "colors": _colors(setup),
        "parts": [
            {"name": part.name, "options": [option._asdict() for option in part.options]}
            for part in shape.parts(table.vocabulary)
        ],
        "rows": [{"guess": guess, "answer": shown(table, answer)} for guess, answer in play.rows],
        "clues": [f"Position {wording.clue(clue, setup.symbols)}" for clue in play.clues],
        "pasteExample": _example(setup),
        "turns": setup.turns,
        "devil": setup.devil,
        "won": play.won,
        "over": play.over,
        "givenUp": play.state.given_up,
        "canUndo": play.can_undo,
    }


def shown(table: Table, answer: Answer) -> Json:
    shape = shape_of(table.play.game)
    return {
        "picks": shape.picks(answer),
        "keys": shape.key_pegs(answer),
        "words": table.vocabulary.in_words(answer),
    }


def _example(setup: Setup) -> str:
    game = setup.game
    first, *others = islice(setup.words or game.codes(), 2)
    return f"{setup.symbols.format(first)} {game.score(first, others[0] if others else first)}"


def _terms(setup: Setup) -> str:
    game = setup.game
    if setup.words:
        terms = [plural(len(setup.words), "word")]
        terms += [str(game)] if title_of(setup) == UNNAMED_LIST else []
    else:
        terms = [f"{game.pegs} of {game.colors}", "repeats" if game.repeats else "no repeats"]
    return ", ".join(terms + ["hard mode"] * (setup.guesses == "hard"))


def _colors(setup: Setup) -> list[Json]:
    names = setup.color_names or setup.symbols
    # A full name starts with its initial, so taking both would make each key wait for the next.
    spellings = [symbols for symbols in setup.spellings() if symbols != setup.color_names]
    paints = peg_colors(names)
    is_plain = setup.game.colors > _MOST_COLORED and len(set(paints)) < len(paints)
    is_plain |= shape_of(setup.game).marks_pegs  # the marks need the colour for themselves
    return [
        {
            "symbol": symbol,
            "name": names.names[color],
            "typed": [spelling.names[color] for spelling in spellings],
            "paint": None if is_plain else paints[color],
        }
        for color, symbol in enumerate(setup.symbols.names)
    ]
