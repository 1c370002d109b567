"""The colours that a Mastermind board has when nobody names others."""

from keypeg.game.rules import Game
from keypeg.notation.symbols import Symbols

# No two share an initial, and none is called like a key peg.
_COLORS = ("red", "green", "blue", "yellow", "orange", "purple", "cyan", "magenta")


def color_names_for(game: Game) -> Symbols | None:
    """Names for the colours, if the game is a size of Mastermind that has few enough."""
    is_mastermind = game.repeats and game.whites and game.colors <= len(_COLORS)
    return Symbols(_COLORS[: game.colors]) if is_mastermind else None


def initials(names: Symbols) -> Symbols:
    return Symbols(tuple(name[0].upper() for name in names.names))
