"""A list of allowed words."""

import re
from collections.abc import Sequence

from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import FAMILIES, Game
from keypeg.notation.symbols import fold, glyphs
from keypeg.notation.text import Line, plain

TypedWord = tuple[str, list[str]]

_WORD = re.compile(r"""[^\s,;|"]+""")


def game_for_words(name: str, lines: Sequence[Line]) -> Game:
    """The game called `name`. A bare family, such as `mmb`, takes its size from the words."""
    family = name.strip().lower()
    if family not in FAMILIES:
        return Game.parse(name)
    words = [glyphs(word) for line in lines for word in _words(line)]
    if len(lengths := set(map(len, words))) != 1:
        raise InputError(f"the words are not all of one length: give a size, as in {family}:5x26")
    letters = {fold(letter) for word in words for letter in word}
    latin = all(letter.isascii() and letter.isalpha() for letter in letters)
    return Game(family, lengths.pop(), 26 if latin else len(letters))


def split_words(game: Game, lines: Sequence[Line], notes: list[str]) -> list[TypedWord]:
    """Each word that is a code of `game`, with its place. The others are counted in `notes`."""
    filled = [(f"{line.where} of the words", words) for line in lines if (words := _words(line))]
    found = [(where, glyphs(word)) for where, words in filled for word in words]
    if all(len(words) == game.pegs for _, words in filled) and any(
        len(word) != game.pegs for _, word in found
    ):
        found = filled  # a code a line, in words such as `red red blue green`
    kept = [(where, word) for where, word in found if _is_code(game, word)]
    if not kept:
        raise InputError(f"the list of words has no code of {game}")
    if len(kept) < len(found):
        where, word = next(item for item in found if not _is_code(game, item[1]))
        notes.append(
            f"{len(found) - len(kept):,} of {len(found):,} words cannot be secrets of {game} and "
            f"are left out, the first being {quoted(''.join(word))} on {where}"
        )
    return kept


def _words(line: Line) -> list[str]:
    text = plain(line.text).partition("#")[0]
    return [] if text.startswith(("```", "sep=")) else _WORD.findall(text)


def _is_code(game: Game, word: list[str]) -> bool:
    return len(word) == game.pegs and (game.repeats or len(set(map(fold, word))) == game.pegs)
