"""The board in a terminal. Every peg shows its symbol, so it reads the same without colour."""

from collections.abc import Iterable, Sequence

from rich.console import Console
from rich.text import Text

from keypeg.game.clues import Row
from keypeg.game.rules import Answer, Code
from keypeg.notation.color_names import peg_colors
from keypeg.notation.symbols import Symbols

_MOST_KEYS_DRAWN = 12


class Board:
    def __init__(self, symbols: Symbols) -> None:
        self._console = Console(markup=False, emoji=False, highlight=False, soft_wrap=True)
        self._names = symbols.names
        self._styles = [f"bold {text} on {ground}" for ground, text in peg_colors(symbols)]
        self._keys = "\u25cf\u25cb" if self._console.encoding.startswith("utf") else "BW"

    def say(self, *parts: str | Text) -> None:
        """Print one line. What the user typed comes back as text, never as control codes."""
        self._console.print(Text.assemble(*(_printable(part) for part in parts)))

    def say_all(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.say(line)

    def pegs(self, code: Sequence[int]) -> Text:
        return Text.assemble(*((f" {self._names[color]} ", self._styles[color]) for color in code))

    def draw(self, rows: Sequence[Row]) -> None:
        drawn = [self.pegs(row.guess) for row in rows]
        width = max((pegs.cell_len for pegs in drawn), default=0)
        for number, (pegs, (guess, answer)) in enumerate(zip(drawn, rows, strict=True), 1):
            gap = " " * (width - pegs.cell_len + 2)
            self.say(f"{number:3}  ", pegs, gap, self._answer(guess, answer))

    def _answer(self, guess: Code, answer: Answer) -> str:
        black, white = answer
        words = f"{black} black" if white is None else f"{black} black, {white} white"
        if len(guess) > _MOST_KEYS_DRAWN:
            return words
        keys = self._keys[0] * black + self._keys[1] * (white or 0)
        return f"{keys.ljust(len(guess), '.')}  {words}"


def _printable(part: str | Text) -> str | Text:
    if isinstance(part, Text):
        return part
    return "".join(c if c.isprintable() or c == "\u200d" else repr(c)[1:-1] for c in part)
