"""`keypeg.play`: one game between any codebreaker and any codemaker."""

from collections.abc import Mapping
from dataclasses import replace

from keypeg.game.arrays import Pegs
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Answer, Game, as_game
from keypeg.players.lineup import AnyBreaker, AnyMaker, pick_breaker, pick_maker
from keypeg.players.series import play_series
from keypeg.referee.referee import Outcome


def play(
    game: Game | Position | str,
    breaker: AnyBreaker = None,
    maker: AnyMaker = "random",
    *,
    seed: int | None = None,
    settings: Mapping[str, object] | None = None,
    guesses: str = "any",
    max_guesses: int | None = None,
    transcript: bool = False,
) -> Outcome:
    """Referee one game. Raises `PlayError` if either side breaks the rules.

    `breaker` is a name, a `Strategy`, a `BoundedMemory`, or a generator function that takes the
    game; None picks the best for the game. `settings` are those of a named breaker. `maker` is a
    name, a secret, or a function from guess to answer. `guesses="free"` lets guesses repeat colours
    in any game, and `"hard"` is hard mode. A `Position` may list the secrets and the legal guesses.
    With `transcript`, the outcome keeps every row.
    """
    if not isinstance(settings, Mapping | None):
        raise InputError(f"settings must be a dict of names and values, not {quoted(settings)}")
    played = game if isinstance(game, Position) else as_game(game)
    player = pick_breaker(played, breaker, settings or {}, guesses)
    opponent = pick_maker(player.position, maker)
    rows = []

    def note(guess: Pegs, answer: Answer) -> None:
        rows.append((tuple(guess.tolist()), answer))

    on_row = note if transcript else None
    (outcome,) = play_series(player, [opponent], seed=seed, max_guesses=max_guesses, on_row=on_row)
    return replace(outcome, rows=tuple(rows)) if transcript else outcome
