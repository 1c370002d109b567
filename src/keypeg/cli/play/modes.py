"""The three ways to play."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from keypeg.assist.evidence import as_table, gather, why_impossible
from keypeg.assist.review import Move, review
from keypeg.cli.output import plural
from keypeg.cli.play.session import Command, Rows, Session, Setup
from keypeg.game.arrays import color_type
from keypeg.game.clues import Row
from keypeg.game.errors import InputError
from keypeg.game.rules import Code, as_answer
from keypeg.players.makers.devil import Devil
from keypeg.players.registry import MAKERS, find
from keypeg.referee.limits import can_list
from keypeg.referee.roles import FixedSecret, Maker


def maker_for(setup: Setup, devil: bool, seed: int | None) -> Callable[[int], Maker]:
    """Makes the same codemaker for the same game number, so that a game can be played again."""
    game = setup.game
    words = setup.words
    entropy = np.random.SeedSequence(seed).entropy

    def rng(game_number: int) -> np.random.Generator:
        later = (game_number,) if game_number else ()
        return np.random.default_rng(np.random.SeedSequence(entropy, spawn_key=later))

    if words is None:
        name = "devil" if devil else "random"
        if devil and not (game.repeats or game.whites or can_list(game)):
            name = "least-black"
        make = find(MAKERS, name, game).load()
        return lambda number: make(game, rng(number))
    if devil:
        return lambda _: Devil(game, as_table(game, words))
    return lambda number: FixedSecret(game, words[rng(number).integers(len(words))])


class YouGuess(Session):
    fix_form = "GUESS"

    def __init__(self, setup: Setup, new_maker: Callable[[int], Maker]) -> None:
        super().__init__(setup)
        self._new_maker = new_maker
        self.commands["review"] = Command(self._review, "your moves against best play")
        self.commands["reveal"] = Command(self._reveal, "show the secret, and play on")
        self.commands["giveup"] = Command(self._give_up, "show the secret, and end the game")

    def instructions(self) -> str:
        return "Find the secret: type a guess."

    def prompt(self) -> str:
        turns = f" of {self.setup.turns}" if self.setup.turns else ""
        return f"Guess {len(self.rows) + 1}{turns}> "

    def moved(self, text: str) -> Rows:
        return self.fixed(len(self.rows), text)

    def fixed(self, at: int, text: str) -> Rows:
        guess = self.spelling.code(text)
        setup = self.setup
        if setup.words is not None and guess not in setup.words:
            raise InputError(f"{setup.symbols.format(guess)} is not in the list of words")
        if not self.game.repeats and setup.guesses != "free" and len(set(guess)) < len(guess):
            raise InputError(f"a guess in {self.game} may not repeat a colour")
        guesses = [row.guess for row in self.rows]
        guesses[at : at + 1] = [guess]
        return self._played(guesses)[0]

    def announce(self) -> None:
        if self.won:
            self.board.say(f"You found it in {plural(len(self.rows), 'guess')}.")
        elif self.over:
            self.board.say("You gave up." if self.state.given_up else "No turns are left.")
            self._reveal("")
        if self.over and self.rows:
            self._review("")

    def _played(self, guesses: Sequence[Code]) -> tuple[Rows, Maker]:
        maker = self._new_maker(self.state.game_number)
        rows = []
        for guess in guesses:
            answer = maker.answer(np.array(guess, color_type(self.game)))
            rows.append(Row(guess, as_answer(self.game, answer)))
        return tuple(rows), maker

    def _give_up(self, _: str) -> None:
        if self.over:
            raise InputError("the game is over already")
        self.enter(replace(self.state, given_up=True))

    def _reveal(self, _: str) -> None:
        secret = self._played([row.guess for row in self.rows])[1].reveal()
        self.board.say("The secret: ", self.board.pegs(np.asarray(secret).tolist()))

    def _review(self, _: str) -> None:
        if not self.rows:
            raise InputError("there is no move to review yet")
        setup = self.setup
        self.board.say("Review (a worst case counts the guesses from that move on):")
        moves = review(
            gather(self.game, self.rows, (), setup.words), setup.guesses, setup.time_limit
        )
        for number, move in enumerate(moves, 1):
            self.board.say(f"{number:3}  ", self.board.pegs(move.played.guess), "  ", _change(move))
            self.board.say("       ", "; ".join(self._verdict(move)))

    def _verdict(self, move: Move) -> Iterator[str]:
        played = move.played
        best = move.best
        better = self.spelling.shown.format(best.guess)
        if played.worst and best.worst:
            exact = played.exact and best.exact
            if played.worst > best.worst:
                yield f"worst case {played.worst}, where {better} has {best.worst}"
            else:
                praise = "best play" if exact else "as good as any found"
                yield f"{praise}: worst case {played.worst}"
            if not exact:
                yield "not searched to the end"
        elif played.largest is not None and best.largest is not None:
            yield f"it could have left {played.largest:,}"
            if best.largest < played.largest:
                yield f"{better} at most {best.largest:,}"
            yield "not searched to the end"
        else:
            yield "too many secrets to judge it"
        if not played.possible:
            yield "it could not be the secret"


def _change(move: Move) -> str:
    if move.before is None or move.after is None:
        return "secrets not counted"
    return f"{plural(move.before, 'secret')} before, {move.after:,} after"


class KeypegGuesses(Session):
    fix_form = "ANSWER"

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.commands["reveal"] = Command(self._check, "check the rows against it", "SECRET")

    def instructions(self) -> str:
        return f"Think of a secret, and answer each guess: {self.answer_forms()}."

    def answer_forms(self) -> str:
        return self.vocabulary.answer_forms if self.game.whites else "the number of pegs in place"

    def prompt(self) -> str:
        return f"Answer {len(self.rows) + 1}> " if self.advised() else "Fix, undo or reveal> "

    def moved(self, text: str) -> Rows:
        if (guess := self.advised()) is None:
            raise InputError("there is no guess to answer; fix a row or undo first")
        return (*self.rows, self.read_row(text, guess))

    def fixed(self, at: int, text: str) -> Rows:
        return (*self.rows[:at], self.read_row(text, self.rows[at].guess), *self.rows[at + 1 :])

    def read_row(self, text: str, guess: Code) -> Row:
        return self.checked(Row(guess, self.notation.parse(text)))

    def checked(self, row: Row) -> Row:
        if reason := why_impossible(self.game, row):
            raise InputError(reason)
        return row

    def announce(self) -> None:
        found = self.hint()
        if not found.count:
            self.board.say_all(self.report(found).lines())
            for number, answer, _ in found.repairs[:1]:
                self.board.say(f"To correct a row, type for example: fix {number} {answer}")
        elif self.won:
            self.board.say(f"Found in {plural(len(self.rows), 'guess')}.")
        elif self.over:
            self.board.say("No turns are left.")
            self.board.say_all(self.report(found).count())
        else:
            self.suggest()

    def suggest(self) -> None:
        found = self.hint()
        bound = "" if found.count_exact else "at least "
        left = f"  ({bound}{plural(found.count, 'secret')} left)"
        self.board.say("My guess: ", self.board.pegs(found.guess or ()), left)

    def _check(self, text: str) -> None:
        secret = self.spelling.code(text)
        self.board.say_all(self.report(self.ask(secret=secret), secret).check())


class KeypegAdvises(KeypegGuesses):
    fix_form = "[GUESS] ANSWER"

    def instructions(self) -> str:
        return (
            f"Type each guess that you played and then its answer: {self.answer_forms()}. "
            "If you played the advice, the answer is enough."
        )

    def prompt(self) -> str:
        return super().prompt().replace("Answer", "Row")

    def read_row(self, text: str, guess: Code) -> Row:
        try:
            row = self.spelling.row(text)
        except InputError:
            # A guess such as BWWB with no answer must not pass for an answer.
            if self.is_code(text) or not self.notation.scan(text):
                raise
            return super().read_row(text, guess)
        return self.checked(row)

    def suggest(self) -> None:
        self.board.say_all(self.report(self.hint()).lines())
