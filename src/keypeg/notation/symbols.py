"""The symbols that stand for colours in text meant for people."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Code
from keypeg.notation.text import plain

SPARE_SYMBOL = "*"
HOLE_SYMBOL = "_"

_SEPARATORS = re.compile(r"[\s,;]+")
_EMOJI_PARTS = "\u200d\U0001f3fb\U0001f3fc\U0001f3fd\U0001f3fe\U0001f3ff"


@dataclass(frozen=True)
class Symbols:
    """One name a colour, in the order of the colours. Letter case does not matter."""

    names: tuple[str, ...]

    def __post_init__(self) -> None:
        for color, name in enumerate(self.names):
            if not name or not name.replace("\u200d", "").isprintable():
                raise InputError(f"{quoted(name)} cannot be a symbol: it does not print")
            if self._colors[fold(name)] != color:
                raise InputError(f"the symbol {quoted(name)} is given twice")

    @classmethod
    def for_colors(cls, colors: int, text: str | None = None) -> "Symbols":
        """The symbols in `text` (`RGBY` or `red,green`); by default 1...c, but 0...9 for ten."""
        if text is None:
            first = 0 if colors == 10 else 1
            return cls(tuple(str(first + color) for color in range(colors)))
        names = _words(text)
        if len(names) == 1 and colors > 1:
            names = glyphs(names[0])
        if len(names) != colors:
            raise InputError(f"{len(names)} symbols are given for {colors} colours")
        return cls(tuple(names))

    @classmethod
    def named(cls, text: str) -> "Symbols":
        """The symbols in `text`, however many they are."""
        names = _words(text)
        if not names:
            raise InputError("no symbols are given")
        return cls(tuple(glyphs(names[0]) if len(names) == 1 else names))

    def with_spare(self) -> "Symbols":
        """These symbols and one more for the spare colour."""
        spare = SPARE_SYMBOL
        while spare in self:
            spare += SPARE_SYMBOL
        return Symbols((*self.names, spare))

    def with_hole(self) -> "Symbols":
        """These symbols and one more for an empty hole."""
        return self.with_spare() if HOLE_SYMBOL in self else Symbols((*self.names, HOLE_SYMBOL))

    def __contains__(self, word: str) -> bool:
        return fold(word) in self._colors

    @cached_property
    def _colors(self) -> dict[str, int]:
        return {fold(name): color for color, name in enumerate(self.names)}

    @cached_property
    def compact(self) -> bool:
        """Whether codes can be written with nothing between the pegs."""
        return all(len(glyphs(name)) == 1 for name in self.names)

    def format(self, code: Sequence[int]) -> str:
        return ("" if self.compact else " ").join(self.names[color] for color in code)

    def color(self, word: str) -> int:
        """The colour that `word` names."""
        if (color := self._colors.get(fold(word))) is None:
            raise InputError(f"{quoted(word)} is not a colour: they are {self}")
        return color

    def colors(self, words: Sequence[str]) -> Code:
        return tuple(map(self.color, words))

    def parse(self, text: str, pegs: int) -> Code:
        """Read a code such as `1122`, `4,0,8,9`, `[2 1 4 5]` or `red red blue green`."""
        brackets = "".join(set("[]()") - set("".join(self.names)))
        words = _words(plain(text).strip().strip(brackets))
        if len(words) == 1 and pegs > 1 and not (len(words[0]) > 2 and words[0] in self):
            words = glyphs(words[0])
        if len(words) != pegs:
            count = "1 peg" if len(words) == 1 else f"{len(words)} pegs"
            raise InputError(f"{quoted(text)} has {count}, not {pegs}")
        return self.colors(words)

    def __str__(self) -> str:
        names = self.names
        return " ".join(names if len(names) < 13 else (*names[:2], "...", names[-1]))


@lru_cache(maxsize=4096)
def fold(word: str) -> str:
    """The form in which two spellings of one symbol are equal."""
    return plain(word).casefold()


def glyphs(word: str) -> list[str]:
    """The characters as a reader sees them: accents, skin tones and joined emoji stay whole."""
    if word.isascii():
        return list(word)
    found: list[str] = []
    for character in word:
        attaches = unicodedata.category(character)[0] == "M" or character in _EMOJI_PARTS
        if found and (attaches or found[-1].endswith("\u200d")):
            found[-1] += character
        else:
            found.append(character)
    return found


def _words(text: str) -> list[str]:
    return [word for word in _SEPARATORS.split(text) if word]
