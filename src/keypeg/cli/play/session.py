"""What the three ways to play share: the prompt, the commands, undo and corrections."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from keypeg.assist.evidence import MAX_ROWS
from keypeg.assist.hint import Hint, hint
from keypeg.cli.hint_report import Report
from keypeg.cli.output import plural
from keypeg.cli.play.board import Board
from keypeg.game.clues import Row
from keypeg.game.errors import InputError
from keypeg.game.rules import Code, Game, winning_answer
from keypeg.notation.answer_text import Notation
from keypeg.notation.game_record import Record
from keypeg.notation.row_text import RowReader
from keypeg.notation.symbols import Symbols, fold, glyphs

Rows = tuple[Row, ...]


@dataclass(frozen=True)
class Setup:
    game: Game
    symbols: Symbols
    words: list[Code] | None
    guesses: str
    turns: int | None
    marks: str | None
    time_limit: float | None


class Session(ABC):
    """One game at the prompt. Only `quit`, or Enter once the game is over, ends it."""

    instructions: str
    fix_form: str

    def __init__(self, setup: Setup) -> None:
        self.setup, self.game, self.board = setup, setup.game, Board(setup.symbols)
        self.notation = Notation(setup.game, setup.marks)
        self.reader = RowReader(setup.game, setup.symbols, self.notation)
        self._history: list[Rows] = [()]
        self._hints: dict[Rows, Hint] = {}
        # Each command's use in the help, its meaning, and what it does with the rest of the line.
        self.commands: dict[str, tuple[str, str, Callable[[str], object]]] = {
            "hint": ("", "what fits, and the best next guess", self._show_hint),
            "odds": ("", "the chance of each colour at each peg", self._show_odds),
            "undo": ("", "take back the last row or correction", self._undo),
            "fix": (f"N {self.fix_form}", "correct row N", self._fix),
            "board": ("", "show the rows", lambda _: self.board.draw(self.rows)),
            "help": ("", "show this list", self._help),
            "quit": ("", "stop", self._quit),
        }

    @abstractmethod
    def moved(self, text: str) -> Rows:
        """The rows after the move that was typed."""

    @abstractmethod
    def fixed(self, at: int, text: str) -> Rows:
        """The rows after correcting the one at this index."""

    @abstractmethod
    def announce(self) -> None:
        """Say where the game stands."""

    @abstractmethod
    def prompt(self) -> str: ...

    @property
    def rows(self) -> Rows:
        return self._history[-1]

    @property
    def won(self) -> bool:
        return bool(self.rows) and self.rows[-1].answer == winning_answer(self.game)

    @property
    def over(self) -> bool:
        return self.won or len(self.rows) >= min(self.setup.turns or MAX_ROWS, MAX_ROWS)

    def run(self) -> None:
        board, colors = self.board, range(self.game.colors)
        repeats = "may repeat" if self.game.repeats else "do not repeat"
        board.say(f"{self.game}: {plural(self.game.pegs, 'peg')}, and colours {repeats}.")
        board.say("Colours: ", board.pegs(colors) if len(colors) < 37 else str(self.setup.symbols))
        if self.game.whites:
            board.say("Black is a colour in its place; white is a colour in the wrong place.")
        board.say(self.instructions)
        board.say(f"Commands: {', '.join(self.commands)}.")
        self.announce()
        with suppress(EOFError):
            while True:
                text = input("Enter to finish, or a command> " if self.over else self.prompt())
                try:
                    self._obey(text.strip())
                except InputError as error:
                    board.say(f"Not taken: {error}.")

    def hint(self) -> Hint:
        """Kept for each position, so that undo brings back the same guess."""
        if self.rows not in self._hints:
            self._hints[self.rows] = self.ask()
        return self._hints[self.rows]

    def ask(self, *, odds: bool = False, secret: Code | None = None) -> Hint:
        setup = self.setup
        return hint(
            self.game,
            self.rows,
            words=setup.words,
            secret=secret,
            within=self._turns_left(),
            guesses=setup.guesses,
            odds=odds,
            time_limit=setup.time_limit,
        )

    def report(self, found: Hint, secret: Code | None = None) -> Report:
        places = [f"row {number + 1}" for number in range(len(self.rows))]
        record = Record(self.setup.symbols, list(self.rows), places, [], None, secret, [])
        return Report(self.game, record, found, self._turns_left())

    def code(self, text: str) -> Code:
        return self.spelled(self.reader.code(text))

    def spelled(self, words: list[str]) -> Code:
        """A colour may be cut short to its first letter, if no other starts with it."""
        symbols, code = self.setup.symbols, []
        for word in words:
            starting = [name for name in symbols.names if fold(glyphs(name)[0]) == fold(word)]
            short = word not in symbols and word.isalpha() and len(starting) == 1
            code.append(symbols.color(starting[0] if short else word))
        return tuple(code)

    def _turns_left(self) -> int | None:
        return self.setup.turns - len(self.rows) if self.setup.turns and not self.over else None

    def _obey(self, text: str) -> None:
        name, _, rest = " ".join(text.lower().split()).removeprefix("/").partition(" ")
        name = {"?": "help", "exit": "quit"}.get(name, name)
        # Where `hint` is a word that can be guessed, the command is `/hint`.
        if name in self.commands and (self.over or not self.is_code(text)):
            self.commands[name][2](rest)
        elif self.over and text:
            raise InputError("the game is over; undo or fix a row, or press Enter to finish")
        elif self.over:
            raise EOFError
        elif text:
            self._change(self.moved(text))

    def is_code(self, text: str) -> bool:
        try:
            code = self.code(text)
        except InputError:
            return False
        return self.setup.words is None or code in self.setup.words

    def _change(self, rows: Rows) -> None:
        wins = [at for at, row in enumerate(rows) if row.answer == winning_answer(self.game)]
        self._history.append(rows[: wins[0] + 1] if wins else rows)
        self.board.draw(self.rows)
        self.announce()

    def _undo(self, _: str) -> None:
        if len(self._history) == 1:
            raise InputError("there is nothing to undo")
        self._history.pop()
        self.board.say(f"Undone: {plural(len(self.rows), 'row')} on the board.")
        self.board.draw(self.rows)
        self.announce()

    def _fix(self, text: str) -> None:
        number, _, rest = text.removeprefix("row ").partition(" ")
        numbers = [str(at + 1) for at in range(len(self.rows))]
        if number.rstrip(":") not in numbers:
            rows = plural(len(numbers), "row")
            raise InputError(f"write fix N {self.fix_form}, where N is a row; the board has {rows}")
        self._change(self.fixed(int(number.rstrip(":")) - 1, rest))

    def _show_hint(self, _: str) -> None:
        self.board.say_all(self.report(self.hint()).lines())

    def _show_odds(self, _: str) -> None:
        report = self.report(self.ask(odds=True))
        self.board.say_all(report.odds() if report.found.count else report.count())

    def _help(self, _: str) -> None:
        self.board.say(self.instructions)
        for name, (form, meaning, _action) in self.commands.items():
            self.board.say(f"  {f'{name} {form}':24}{meaning}")
        self.board.say("Where a command could be a guess, put / before it.")

    def _quit(self, _: str) -> None:
        raise EOFError
