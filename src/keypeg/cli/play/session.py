"""What the three ways to play share: the prompt and the commands."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from keypeg.assist.game_in_progress import GameInProgress
from keypeg.assist.hint import Hint
from keypeg.cli.hint_report import HintReport
from keypeg.cli.output import plural
from keypeg.cli.play.board import Board
from keypeg.cli.play.spelling import Spelling
from keypeg.game.errors import InputError, SolverError
from keypeg.game.rules import Code
from keypeg.notation.answer_text import Notation
from keypeg.notation.game_record import Record
from keypeg.render.vocabulary import vocabulary_for

_MOST_COLORS_DRAWN = 36
_ALIASES = {"?": "help", "exit": "quit", "resign": "giveup"}


class Command(NamedTuple):
    """`action` gets the rest of the line, whose form is `arguments`."""

    action: Callable[[str], object]
    meaning: str
    arguments: str = ""


class Session(ABC):
    """Games at the prompt. Only `quit`, or Enter once a game is over, ends the session."""

    fix_form: str

    def __init__(self, play: GameInProgress, marks: str | None) -> None:
        setup = play.setup
        self.play = play
        self.setup = setup
        self.game = setup.game
        self.notation = Notation(setup.game, marks)
        self.spelling = Spelling(setup.game, setup.symbols, setup.color_names, self.notation)
        self.vocabulary = vocabulary_for(setup.game, setup.symbols)
        self.board = Board(self.spelling, self.vocabulary)
        self.commands = {
            "hint": Command(self._show_hint, "what fits, and the best next guess"),
            "odds": Command(self._show_odds, "the chance of each colour at each peg"),
            "undo": Command(self._undo, "take back the last change"),
            "fix": Command(self._fix, "correct row N", f"N {self.fix_form}"),
            "board": Command(lambda _: self.board.draw(self.play.rows), "show the rows"),
            "new": Command(self._new_game, "start another game"),
            "help": Command(self._help, "show this list"),
            "quit": Command(self._quit, "stop"),
        }

    @abstractmethod
    def instructions(self) -> str: ...

    @abstractmethod
    def move(self, text: str) -> None:
        """Make the move that was typed."""

    @abstractmethod
    def correct(self, at: int, text: str) -> None:
        """Correct the row at this index."""

    @abstractmethod
    def announce(self) -> None:
        """Say where the game stands."""

    @abstractmethod
    def prompt(self) -> str: ...

    def run(self) -> None:
        # A program at the other end of a pipe gets the digits that every other command prints.
        if sys.stdin.isatty() and sys.stdout.isatty():
            self.spelling.show_colors()
        self._introduce()
        self.announce()
        with suppress(EOFError):
            while True:
                text = input("Game over> " if self.play.over else self.prompt())
                try:
                    self._obey(text.strip())
                except InputError as error:
                    self.board.say(f"Not taken: {error}.")
                except SolverError as error:
                    self.board.say(f"The rows are kept, but {error}.")

    def report(self, found: Hint, secret: Code | None = None) -> HintReport:
        places = [f"row {number + 1}" for number in range(len(self.play.rows))]
        record = Record(
            symbols=self.spelling.shown,
            rows=list(self.play.rows),
            places=places,
            clues=[],
            words=self.setup.words,
            secret=secret,
            notes=[],
        )
        return HintReport(self.game, record, found, self.play.turns_left)

    def is_code(self, text: str) -> bool:
        code = self.spelling.as_shown(text)
        return code is not None and self.setup.is_listed(code)

    def _introduce(self) -> None:
        board = self.board
        game = self.game
        repeats = "may repeat" if game.repeats else "do not repeat"
        board.say(f"{game}: {plural(game.pegs, 'peg')}, and colours {repeats}.")
        few = game.colors <= _MOST_COLORS_DRAWN
        board.say("Colours: ", board.pegs(range(game.colors)) if few else str(self.setup.symbols))
        if names := self.setup.color_names:
            listed = ", ".join(names.names)
            board.say(f"They are {listed}. Type names, initials or 1 to {game.colors}.")
        if self.vocabulary.legend:
            board.say(self.vocabulary.legend)
        if self.setup.guesses == "hard":
            board.say("Hard mode: a guess keeps each green in its place, and uses each yellow.")
        board.say(self.instructions())
        board.say(f"Commands: {', '.join(self.commands)}.")

    def show_state(self) -> None:
        self.board.draw(self.play.rows)
        self.announce()
        if self.play.over:
            self.board.say("Type new to play again, or press Enter to finish.")

    def _obey(self, text: str) -> None:
        line = " ".join(text.lower().split()).removeprefix("/")
        name, _, rest = ("giveup" if line == "give up" else line).partition(" ")
        name = _ALIASES.get(name, name)
        command = self.commands.get(name)
        if command and (self.play.over or not self._is_move(text, command)):
            command.action(rest)
        elif self.play.over and text:
            raise InputError("the game is over; type new, undo or fix, or press Enter to finish")
        elif self.play.over:
            raise EOFError
        elif text:
            self.move(text)
            self.show_state()

    def _is_move(self, text: str, command: Command) -> bool:
        """Where `hint` is a word that can be guessed, so is `hint 1,0` a row, unlike `/hint`."""
        word, _, rest = text.partition(" ")
        is_row = rest and not command.arguments and self.spelling.as_shown(word)
        return self.is_code(text) or bool(is_row)

    def _new_game(self, _: str) -> None:
        self.board.say("A new game. The last one comes back with undo.")
        self.play.new_game()
        self.show_state()

    def _undo(self, _: str) -> None:
        self.play.undo()
        self.board.say(f"Undone: {plural(len(self.play.rows), 'row')} on the board.")
        self.show_state()

    def _fix(self, text: str) -> None:
        number, _, rest = text.removeprefix("row ").partition(" ")
        numbers = [str(at + 1) for at in range(len(self.play.rows))]
        if number.rstrip(":") not in numbers:
            rows = plural(len(numbers), "row")
            raise InputError(f"write fix N {self.fix_form}, where N is a row; the board has {rows}")
        self.correct(int(number.rstrip(":")) - 1, rest)
        self.show_state()

    def _show_hint(self, _: str) -> None:
        self.board.say_all(self.report(self.play.hint()).lines())

    def _show_odds(self, _: str) -> None:
        report = self.report(self.play.ask(odds=True))
        self.board.say_all(report.odds() if report.found.count else report.count())

    def _help(self, _: str) -> None:
        self.board.say(self.instructions())
        for name, command in self.commands.items():
            usage = f"{name} {command.arguments}".strip()
            self.board.say(f"  {usage}: {command.meaning}")
        self.board.say("Where a command could be a guess, put / before it.")

    def _quit(self, _: str) -> None:
        raise EOFError
