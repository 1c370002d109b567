"""The three ways to play."""

from keypeg.assist.against_codemaker import AgainstCodemaker
from keypeg.assist.game_in_progress import GameInProgress
from keypeg.assist.row_checks import hard_mode_breaks
from keypeg.cli.output import plural
from keypeg.cli.play.session import Command, Session
from keypeg.game.clues import Row
from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Code
from keypeg.notation.mark_text import has_marks


class YouGuess(Session):
    fix_form = "GUESS"
    play: AgainstCodemaker

    def __init__(self, play: AgainstCodemaker, marks: str | None) -> None:
        super().__init__(play, marks)
        self.commands["review"] = Command(self._review, "your moves against best play")
        self.commands["reveal"] = Command(self._reveal, "show the secret, and play on")
        self.commands["giveup"] = Command(self._give_up, "show the secret, and end the game")

    def instructions(self) -> str:
        return "Find the secret: type a guess."

    def prompt(self) -> str:
        turns = f" of {self.setup.turns}" if self.setup.turns else ""
        return f"Guess {len(self.play.rows) + 1}{turns}> "

    def move(self, text: str) -> None:
        self.correct(len(self.play.rows), text)

    def correct(self, at: int, text: str) -> None:
        self.play.set_guess(at, self.spelling.code(text))

    def announce(self) -> None:
        if self.play.won:
            self.board.say(f"You found it in {plural(len(self.play.rows), 'guess')}.")
        elif self.play.over:
            self.board.say("You gave up." if self.play.state.given_up else "No turns are left.")
            self._reveal("")
        if self.play.over and self.play.rows:
            self._review("")

    def _give_up(self, _: str) -> None:
        self.play.give_up()
        self.show_state()

    def _reveal(self, _: str) -> None:
        self.board.say("The secret: ", self.board.pegs(self.play.secret()))

    def _review(self, _: str) -> None:
        moves = self.play.review()
        self.board.say("Review (a worst case counts the guesses from that move on):")
        for number, move in enumerate(moves, 1):
            self.board.say(f"{number:3}  ", self.board.pegs(move.played.guess), "  ", move.change())
            self.board.say("       ", move.verdict(self.spelling.shown))


class KeypegGuesses(Session):
    fix_form = "ANSWER"

    def __init__(self, play: GameInProgress, marks: str | None) -> None:
        super().__init__(play, marks)
        self.commands["reveal"] = Command(self._check, "check the rows against it", "SECRET")

    def instructions(self) -> str:
        return f"Think of a secret, and answer each guess: {self.answer_forms()}."

    def answer_forms(self) -> str:
        spelled = self.notation.spelled
        return spelled.remedy("") if spelled and spelled.own else self.vocabulary.answer_forms

    def prompt(self) -> str:
        if self.play.advised() is None:
            return "Fix, undo or reveal> "
        return f"Answer {len(self.play.rows) + 1}> "

    def move(self, text: str) -> None:
        if (guess := self.play.advised()) is None:
            raise InputError("there is no guess to answer; fix a row or undo first")
        self.play.set_row(len(self.play.rows), self.read_row(text, guess))

    def correct(self, at: int, text: str) -> None:
        self.play.set_row(at, self.read_row(text, self.play.rows[at].guess))

    def read_row(self, text: str, guess: Code) -> Row:
        return Row(guess, self.notation.parse(text))

    def announce(self) -> None:
        found = self.play.hint()
        if not found.count:
            self.board.say_all(self.report(found).lines())
            for number, answer, _ in found.repairs[:1]:
                typed = self.notation.typed(answer)
                self.board.say(f"To correct a row, type for example: fix {number} {typed}")
        elif self.play.won:
            self.board.say(f"Found in {plural(len(self.play.rows), 'guess')}.")
        elif self.play.over:
            self.board.say("No turns are left.")
            self.board.say_all(self.report(found).count())
        else:
            self.suggest()

    def suggest(self) -> None:
        found = self.play.hint()
        bound = "" if found.count_exact else "at least "
        left = f"  ({bound}{plural(found.count, 'secret')} left)"
        self.board.say("My guess: ", self.board.pegs(found.guess or ()), left)

    def _check(self, text: str) -> None:
        secret = self.spelling.code(text)
        self.board.say_all(self.report(self.play.ask(secret=secret), secret).check())


class KeypegAdvises(KeypegGuesses):
    fix_form = "[GUESS] ANSWER"

    def instructions(self) -> str:
        return (
            f"Type each guess that you played and then its answer: {self.answer_forms()}. "
            "If you played the advice, the answer is enough."
        )

    def prompt(self) -> str:
        return super().prompt().replace("Answer", "Row")

    def announce(self) -> None:
        if self.setup.guesses == "hard":
            breaks = hard_mode_breaks(self.play.rows, self.spelling.shown)
            self.board.say_all(f"Note: {note}." for note in breaks)
        super().announce()

    def read_row(self, text: str, guess: Code) -> Row:
        try:
            return self.spelling.row(text)
        except InputError:
            # A guess such as BWWB with no answer must not pass for an answer.
            if self.is_code(text) and self.notation.scan(text) and has_marks(self.game):
                raise InputError(
                    f"{quoted(text)} may be a guess or marks: type the guess and then its marks"
                ) from None
            if self.is_code(text) or not self.notation.scan(text):
                raise
            return super().read_row(text, guess)

    def suggest(self) -> None:
        self.board.say_all(self.report(self.play.hint()).lines())
