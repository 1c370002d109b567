"""A game in which a person guesses, and keypeg answers: fairly, or as the devil."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from keypeg.assist.evidence import as_table, gather
from keypeg.assist.game_in_progress import GameInProgress, State
from keypeg.assist.review import Move, review
from keypeg.assist.setup import Setup
from keypeg.game.answers import BLACKS
from keypeg.game.arrays import color_type
from keypeg.game.clues import Row
from keypeg.game.errors import InputError
from keypeg.game.rules import Code, as_answer, kind_of, winning_answer
from keypeg.players.makers.devil import Devil
from keypeg.players.registry import MAKERS, Entry, find
from keypeg.referee.limits import can_list
from keypeg.referee.roles import FixedSecret, Maker


class AgainstCodemaker(GameInProgress):
    """No codemaker is kept. It is made again from the seed, and answers all the rows afresh."""

    def __init__(self, setup: Setup, seed: int | None = None) -> None:
        super().__init__(setup)
        _require_maker(setup)
        self._entropy = np.random.SeedSequence(seed).entropy

    def set_guess(self, at: int, guess: Code) -> None:
        """Correct the guess at this index, or add one if the index is the number of rows."""
        self._require_place(at)
        if reason := self.setup.why_illegal(guess, self.rows[:at]):
            raise InputError(reason)
        guesses = [row.guess for row in self.rows]
        guesses[at : at + 1] = [guess]
        rows = self._answered(self._new_maker(), guesses)
        for later in range(at + 1, len(rows)):
            if rows[later - 1].answer == winning_answer(self.game):
                break
            if reason := self.setup.why_illegal(rows[later].guess, rows[:later]):
                raise InputError(f"row {later + 1} would then be illegal, since {reason}")
        self._enter_rows(rows)

    def change_opponent(self, *, devil: bool) -> None:
        """Starts a new game, since the other codemaker would have answered otherwise."""
        setup = replace(self.setup, devil=devil)
        _require_maker(setup)
        self._history.append(State(setup=setup, game_number=self.state.game_number + 1))

    def give_up(self) -> None:
        if self.over:
            raise InputError("the game is over already")
        self._history.append(replace(self.state, given_up=True))

    def secret(self) -> Code:
        """The devil, who has chosen none, names one that fits."""
        maker = self._new_maker()
        self._answered(maker, [row.guess for row in self.rows])
        return tuple(np.asarray(maker.reveal()).tolist())

    def review(self) -> Iterator[Move]:
        if not self.rows:
            raise InputError("there is no move to review yet")
        setup = self.setup
        evidence = gather(self.game, self.rows, (), setup.words, setup.pool)
        return review(evidence, setup.guesses, setup.time_limit)

    def _answered(self, maker: Maker, guesses: Sequence[Code]) -> list[Row]:
        rows = []
        for guess in guesses:
            answer = maker.answer(np.array(guess, color_type(self.game)))
            rows.append(Row(guess, as_answer(self.game, answer)))
        return rows

    def _new_maker(self) -> Maker:
        number = self.state.game_number
        later = (number,) if number else ()
        rng = np.random.default_rng(np.random.SeedSequence(self._entropy, spawn_key=later))
        words = self.setup.words
        if words is None:
            maker: Maker = _entry(self.setup).load()(self.game, rng)
            return maker
        if self.setup.devil:
            return Devil(self.game, as_table(self.game, words))
        return FixedSecret(self.game, words[int(rng.integers(len(words)))])


def _require_maker(setup: Setup) -> None:
    if setup.words is None:
        _entry(setup)


def _entry(setup: Setup) -> Entry:
    game = setup.game
    name = "devil" if setup.devil else "random"
    if setup.devil and kind_of(game) is BLACKS and not (game.repeats or can_list(game)):
        name = "least-black"
    return find(MAKERS, name, game)
