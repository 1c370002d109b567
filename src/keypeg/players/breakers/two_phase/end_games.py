"""End-games that are searched when a game first reaches them, and kept for later games."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

from keypeg.game.position import Position
from keypeg.game.rules import Answer, Code, Game
from keypeg.referee.roles import Contradiction, Turns
from keypeg.search.engine import Engine, Secrets

_TABLE_MB = 64


class EndGame:
    """Some secrets of a small game, which are to be found within `within` guesses."""

    def __init__(self, engine: Engine, secrets: Secrets, within: int) -> None:
        self.engine = engine
        self.secrets = secrets
        self.within = within
        self._splits: dict[int, dict[Answer, EndGame]] = {}
        self._subsets: dict[tuple[tuple[Code, ...], int], EndGame] = {}

    @cached_property
    def winning_guess(self) -> int | None:
        """None if a complete search finds that the guesses left are too few."""
        return self.engine.winning_guess(self.secrets, self.within)

    def after(self, rows: Iterable[tuple[Code, Answer]]) -> "EndGame":
        """What is left once these guesses have got these answers."""
        end = self
        for guess, answer in rows:
            end = end._branch(self.engine.indices([guess])[0], answer)
        return end

    def among(self, secrets: tuple[Code, ...], within: int) -> "EndGame":
        """Another end-game on the same engine. It is kept here, so that it goes with the engine."""
        if (secrets, within) not in self._subsets:
            indices = self.engine.indices(secrets)
            self._subsets[secrets, within] = EndGame(self.engine, indices, within)
        return self._subsets[secrets, within]

    def position(self) -> Position:
        return Position(self.engine.position.game, secrets=map(self.engine.code, self.secrets))

    def play(self) -> Turns:
        end = self
        while end.winning_guess is not None:
            answer = yield self.engine.code(end.winning_guess)
            end = end._branch(end.winning_guess, answer)
        raise AssertionError(f"an end-game of {self.engine.position.game} cannot be won in time")

    def _branch(self, guess: int, answer: Answer) -> "EndGame":
        if guess not in self._splits:
            self._splits[guess] = {
                given: EndGame(self.engine, part, self.within - 1)
                for given, part in self.engine.split(guess, self.secrets).items()
            }
        if answer not in self._splits[guess]:
            raise Contradiction
        return self._splits[guess][answer]


@lru_cache(maxsize=4)
def whole_game(game: Game, within: int) -> EndGame:
    """One thread, so that the same games are always played in the same way."""
    engine = Engine(Position(game), threads=1, table_mb=_TABLE_MB)
    return EndGame(engine, engine.secrets, within)


def renamed(turns: Turns, colors: Sequence[int]) -> Turns:
    """Plays a model's end-game in a larger game, whose name for its colour k is `colors[k]`."""
    guess = next(turns)
    while True:
        guess = turns.send((yield [colors[k] for k in guess]))
