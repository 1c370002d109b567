"""The symbols that stand for colours in text meant for people."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Code

SPARE_SYMBOL = "*"

_SEPARATORS = re.compile(r"[\s,;]+")


@dataclass(frozen=True)
class Symbols:
    """One name a colour, in the order of the colours. Letter case does not matter."""

    names: tuple[str, ...]

    def __post_init__(self) -> None:
        for color, name in enumerate(self.names):
            if not name or not name.replace("\u200d", "").isprintable():
                raise InputError(f"{quoted(name)} cannot be a symbol: it does not print")
            if self._colors[name.casefold()] != color:
                raise InputError(f"the symbol {quoted(name)} is given twice")

    @classmethod
    def for_colors(cls, colors: int, text: str | None = None) -> "Symbols":
        """The symbols in `text` (`RGBY` or `red,green`); by default 1...c, but 0...9 for ten."""
        if text is None:
            first = 0 if colors == 10 else 1
            return cls(tuple(str(first + color) for color in range(colors)))
        names = _words(text)
        if len(names) == 1 and colors > 1:
            names = list(names[0])
        if len(names) != colors:
            raise InputError(f"{len(names)} symbols are given for {colors} colours")
        return cls(tuple(names))

    def with_spare(self) -> "Symbols":
        """These symbols and one more for the spare colour."""
        return Symbols((*self.names, SPARE_SYMBOL))

    @cached_property
    def _colors(self) -> dict[str, int]:
        return {name.casefold(): color for color, name in enumerate(self.names)}

    @cached_property
    def compact(self) -> bool:
        """Whether codes can be written with nothing between the pegs."""
        return all(len(name) == 1 for name in self.names)

    def format(self, code: Sequence[int]) -> str:
        return ("" if self.compact else " ").join(self.names[color] for color in code)

    def parse(self, text: str, pegs: int) -> Code:
        """Read a code such as `1122`, `4,0,8,9`, `[2 1 4 5]` or `red red blue green`."""
        words = _words(text.strip().strip("[]()"))
        if len(words) == 1 and pegs > 1:
            words = list(words[0])
        if len(words) != pegs:
            raise InputError(f"{quoted(text)} has {len(words)} pegs, not {pegs}")
        for word in words:
            if word.casefold() not in self._colors:
                shown = (
                    self.names if len(self.names) < 13 else (self.names[0], "...", self.names[-1])
                )
                raise InputError(f"{quoted(word)} is not a colour: they are {' '.join(shown)}")
        return tuple(self._colors[word.casefold()] for word in words)


def _words(text: str) -> list[str]:
    return [word for word in _SEPARATORS.split(text) if word]
