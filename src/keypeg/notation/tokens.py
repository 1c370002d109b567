"""Cuts text into numbers, the vocabulary's phrases, other words and punctuation."""

import re
import unicodedata
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from keypeg.notation.vocabulary import LANGUAGES, Kind

# Scripts that need no space between words, so that each character is a unit of its own.
UNSPACED = "\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"

SIDES = frozenset({Kind.EXACT, Kind.MISPLACED})
VERDICTS = SIDES | {Kind.NOTHING, Kind.RIGHT, Kind.TOTAL, Kind.WRONG, Kind.WIN}
LABELS = frozenset({Kind.GUESS, Kind.ANSWER, Kind.TURN, Kind.TITLE})

_LETTER = rf"[^\W\d_{UNSPACED}]"
_UNIT = re.compile(rf"[0-9]+(?:\.[0-9]+)*|[A-Z]?[a-z]{{2,}}(?=[A-Z][a-z])|{_LETTER}+|\S")
_JOINER = re.compile(rf"(?<={_LETTER}{{2}})[-_](?={_LETTER}{{2}})")
_LONGEST_NUMBER = 7

_Phrase = tuple[str, ...]


class Token(NamedTuple):
    """`text` is in lower case and without accents. `value` is that of a number."""

    kind: Kind
    text: str
    start: int
    end: int
    value: int = 0

    @property
    def is_digits(self) -> bool:
        return self.text[0].isnumeric() and not self.text[0].isalpha()


@lru_cache(maxsize=256)
def tokenize(text: str) -> tuple[Token, ...]:
    units = list(_UNIT.finditer(_JOINER.sub(" ", text)))
    names = [bare(unit[0]) for unit in units]
    phrases, longest = _phrases()
    tokens = []
    at = 0
    while at < len(units):
        length = min(longest.get(names[at], 1), len(units) - at)
        while length > 1 and tuple(names[at : at + length]) not in phrases:
            length -= 1
        phrase = tuple(names[at : at + length])
        kind, value = phrases.get(phrase) or _unlisted(names[at])
        end = units[at + length - 1].end()
        tokens.append(Token(kind, " ".join(phrase), units[at].start(), end, value))
        at += length
    return tuple(tokens)


def words_in(text: str) -> list[Token]:
    """The tokens but for punctuation."""
    return [token for token in tokenize(text) if token.kind is not Kind.PUNCTUATION]


@lru_cache(maxsize=4096)
def kind_of(word: str) -> Kind:
    """The kind of a word that is one token."""
    tokens = tokenize(word)
    return tokens[0].kind if len(tokens) == 1 else Kind.UNKNOWN


@lru_cache(maxsize=4096)
def is_hole(word: str) -> bool:
    """Whether a peg of a guess is left empty."""
    return set(word) in ({"_"}, {"*"}) or bare(word) in _holes()


def _unlisted(unit: str) -> tuple[Kind, int]:
    if unit.isascii() and unit.isdecimal() and len(unit) <= _LONGEST_NUMBER:
        return Kind.NUMBER, int(unit)
    is_word = unit[0].isalnum() or (unicodedata.category(unit[0]) == "So" and unit > "\u259f")
    return Kind.UNKNOWN if is_word else Kind.PUNCTUATION, 0


@lru_cache(maxsize=4096)
def bare(unit: str) -> str:
    """A word in lower case and without accents."""
    if unit.isascii() or re.match(f"[{UNSPACED}]", unit):
        return unit.lower()
    letters = unicodedata.normalize("NFD", unit.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter)) or unit


def _entries(listed: str) -> list[_Phrase]:
    return [
        tuple(map(bare, _UNIT.findall(" ".join(words))))
        for entry in listed.split(",")
        for words in product(*(choices.split("/") for choices in entry.split()))
    ]


@cache
def _holes() -> set[str]:
    listed = (table[Kind.HOLE] for table in LANGUAGES.values() if Kind.HOLE in table)
    words = {"".join(phrase) for entries in listed for phrase in _entries(entries)}
    return words | {"n/a", "\u00b7", "\u2205"}


@cache
def _phrases() -> tuple[dict[_Phrase, tuple[Kind, int]], dict[str, int]]:
    """Each phrase's kind and value, and the most units that a phrase has, by its first."""
    phrases: dict[_Phrase, tuple[Kind, int]] = {}
    longest: dict[str, int] = {}
    for table in LANGUAGES.values():
        for key, listed in table.items():
            for phrase in _entries(listed):
                phrases[phrase] = (Kind.NUMBER, key) if isinstance(key, int) else (key, 0)
                longest[phrase[0]] = max(longest.get(phrase[0], 0), len(phrase))
    return phrases, longest
