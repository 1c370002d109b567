"""Strategies for the end-games that take seconds or minutes to search.

results/scripts/store_end_games.py cuts them out of the models' whole strategies.
"""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from keypeg.formats.load import load_strategy
from keypeg.game.rules import Answer, Game
from keypeg.game.strategy import Strategy
from keypeg.players.breakers.trees import follow
from keypeg.referee.roles import Turns

FOLDER = Path(__file__).parent


def path_of(model: Game, answers: Sequence[Answer]) -> Path:
    pegs = ["".join(map(str, answer)) for answer in answers]
    return FOLDER / ("-".join([*str(model).split(":"), *pegs]) + ".json.gz")


def play_stored(model: Game, answers: Sequence[Answer]) -> Turns | None:
    strategy = _load(model, tuple(answers))
    return follow(strategy) if strategy else None


@cache
def _load(model: Game, answers: tuple[Answer, ...]) -> Strategy | None:
    path = path_of(model, answers)
    return load_strategy(path) if path.exists() else None
