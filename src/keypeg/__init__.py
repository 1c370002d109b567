"""Solve Mastermind-family games, and check the answers.

The names in `__all__` are the public interface. They load on first use, to keep start-up short.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from keypeg.assist.hint import Hint, hint
    from keypeg.check.export import export
    from keypeg.check.verify import verify
    from keypeg.formats.load import load_strategy
    from keypeg.formats.strategy_file import save_strategy
    from keypeg.game.errors import InputError
    from keypeg.game.position import Position
    from keypeg.game.rules import Answer, Game
    from keypeg.game.strategy import Node, Strategy
    from keypeg.players.play import play
    from keypeg.referee.bounded_memory import BoundedMemory, Pair
    from keypeg.referee.referee import Outcome
    from keypeg.referee.roles import PlayError
    from keypeg.search.result import Result
    from keypeg.search.solve import solve

__version__ = "0.1.0"

_HOMES = {
    "Answer": "game.rules",
    "BoundedMemory": "referee.bounded_memory",
    "Game": "game.rules",
    "Hint": "assist.hint",
    "hint": "assist.hint",
    "InputError": "game.errors",
    "Node": "game.strategy",
    "Outcome": "referee.referee",
    "Pair": "referee.bounded_memory",
    "PlayError": "referee.roles",
    "Position": "game.position",
    "Strategy": "game.strategy",
    "play": "players.play",
    "Result": "search.result",
    "export": "check.export",
    "load_strategy": "formats.load",
    "save_strategy": "formats.strategy_file",
    "solve": "search.solve",
    "verify": "check.verify",
}

__all__ = [
    "Answer",
    "BoundedMemory",
    "Game",
    "Hint",
    "InputError",
    "Node",
    "Outcome",
    "Pair",
    "PlayError",
    "Position",
    "Result",
    "Strategy",
    "export",
    "hint",
    "load_strategy",
    "play",
    "save_strategy",
    "solve",
    "verify",
]


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'keypeg' has no attribute {name!r}")
    return getattr(import_module(f"keypeg.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted([*__all__, "__version__"])
