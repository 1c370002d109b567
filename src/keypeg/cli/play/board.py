"""The board in a terminal. Every peg shows its symbol, so it reads the same without colour."""

import sys
from collections.abc import Iterable, Iterator, Sequence

from rich.console import Console
from rich.text import Text

from keypeg.cli.output import terminal_width, wrap
from keypeg.cli.play.spelling import Spelling
from keypeg.game.answers import GREEN, GREY, YELLOW
from keypeg.game.clues import Row
from keypeg.game.errors import escaped
from keypeg.notation.color_names import peg_colors
from keypeg.render.vocabulary import Marks, Vocabulary

_MOST_KEYS_DRAWN = 12
_MOST_COLORED = 12
_MARK_STYLES = {
    GREY: "bold #ffffff on #64676a",
    YELLOW: "bold #000000 on #e8c547",
    GREEN: "bold #ffffff on #2e7031",
}


class Board:
    def __init__(self, spelling: Spelling, vocabulary: Vocabulary) -> None:
        self._console = Console(markup=False, emoji=False, highlight=False, soft_wrap=True)
        self._spelling = spelling
        self._vocabulary = vocabulary
        colors = peg_colors(spelling.color_names or spelling.shown)
        self._styles = [f"bold {text} on {ground}" for ground, text in colors]
        if len(colors) > _MOST_COLORED and not vocabulary.has_key_pegs:
            self._styles = ["bold"] * len(colors)
        self._keys = "\u25cf\u25cb" if self._console.encoding.startswith("utf") else "BW"

    def say(self, *parts: str | Text) -> None:
        """Print one line, wrapped to fit. What the user typed never comes back as control codes."""
        text = Text.assemble(*(self._as_text(part) for part in parts))
        end = 0
        for line in wrap(text.plain, _width()):
            if end == 0 and line == text.plain:
                self._console.print(text)
                continue
            words = line.lstrip()
            start = text.plain.index(words, end)
            end = start + len(words)
            self._console.print(Text(line.removesuffix(words)) + text[start:end])

    def say_all(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.say(line)

    def pegs(self, code: Sequence[int], padding: str = " ") -> Text:
        names = self._spelling.shown.names
        return Text.assemble(*((padding + names[c] + padding, self._styles[c]) for c in code))

    def draw(self, rows: Sequence[Row]) -> None:
        """In the fullest layout that has room for each row on one line."""
        for lines in self._layouts(rows):
            if all(line.cell_len <= _width() for line in lines):
                break
        for line in lines:
            self.say(line)

    def _layouts(self, rows: Sequence[Row]) -> Iterator[list[Text]]:
        """Ever narrower. `keypeg hint` reads each of them."""
        padded = [self._guess(row) for row in rows]
        words = [self._vocabulary.in_words(row.answer) for row in rows]
        letters = [self._vocabulary.in_letters(row.answer) for row in rows]
        if self._vocabulary.has_key_pegs and rows and len(rows[0].guess) <= _MOST_KEYS_DRAWN:
            keys = map(self._key_pegs, rows)
            yield _numbered(padded, ["  ".join(pair) for pair in zip(keys, words, strict=True)])
        yield _numbered(padded, words)
        yield _numbered(padded, letters)
        if self._spelling.shown.compact:
            yield _numbered([self._guess(row, padding="") for row in rows], letters)

    def _guess(self, row: Row, padding: str = " ") -> Text:
        """Marks colour the pegs that they belong to."""
        if not isinstance(self._vocabulary, Marks):
            return self.pegs(row.guess, padding)
        names = [padding + self._spelling.shown.names[color] + padding for color in row.guess]
        styles = [_MARK_STYLES[mark] for mark in str(row.answer)]
        return Text.assemble(*zip(names, styles, strict=True))

    def _key_pegs(self, row: Row) -> str:
        keys = self._keys[0] * row.answer.black + self._keys[1] * (row.answer.white or 0)
        return keys.ljust(len(row.guess), ".")

    def _as_text(self, part: str | Text) -> Text:
        return part if isinstance(part, Text) else Text(escaped(self._vocabulary.reworded(part)))


def _numbered(guesses: list[Text], answers: list[str]) -> list[Text]:
    widest = max((guess.cell_len for guess in guesses), default=0)
    return [
        Text.assemble(f"{number:3}  ", guess, " " * (widest - guess.cell_len + 2), answer)
        for number, (guess, answer) in enumerate(zip(guesses, answers, strict=True), 1)
    ]


def _width() -> int:
    """Asked anew for each line, since a window can be resized during a game."""
    return terminal_width(sys.stdout) or sys.maxsize
