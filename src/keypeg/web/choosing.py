"""Choosing a game: what the form offers, and the table that a filled form asks for."""

import base64
import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from keypeg.assist.setup import Setup, setup_for
from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Game
from keypeg.notation.dictionary import dictionary_words
from keypeg.notation.lexicon import Lexicon, WordText, is_word_game, read_lexicon
from keypeg.notation.mark_text import has_marks
from keypeg.notation.text import MAX_TEXT_BYTES, Line, lines_in
from keypeg.web.limits import MAX_SEARCH_SECONDS, require_drawable
from keypeg.web.message import Message
from keypeg.web.table import Table

UNNAMED_LIST = "Word list"

_FAMILIES = {
    "mm": "Repeats; black and white",
    "mmb": "Repeats; black only",
    "ab": "No repeats; black and white",
    "abb": "No repeats; black only",
    "mmp": "Repeats; a white for every misplaced peg",
    "mmw": "Repeats; a mark for each peg, as in Wordle",
    "abw": "No repeats; a mark for each peg",
    "mmt": "Repeats; only the number in common, as in Jotto",
    "abt": "No repeats; only the number in common",
    "mmy": "Repeats; yes or no: is any peg in place?",
    "aby": "No repeats; yes or no: is any peg in place?",
}
_TITLES = {
    "mastermind": "Mastermind",
    "super-mastermind": "Super Mastermind",
    "bulls-and-cows": "Bulls and Cows",
    "wordle": "Wordle",
    "jotto": "Jotto",
    "mmy:4x6": "Yes or no",
}
_FIELDS = ("family", "pegs", "colors", "symbols", "turns", "guesses", "seconds", "encoding")
_LISTS = {"words": "the word list", "allowed": "the list of further guesses"}
_DICTIONARY = "dictionary"
_WORDLE_TURNS = "6"


def title_of(setup: Setup) -> str:
    for name, title in _TITLES.items():
        if Game.parse(name) == setup.game and is_word_game(name) == bool(setup.words):
            return title
    return UNNAMED_LIST if setup.words else str(setup.game)


def offers(first: str) -> dict[str, Any]:
    """`first` names the game that a new page starts with."""
    return {
        "first": _form_for(first),
        "named": [{"title": title, "form": _form_for(name)} for name, title in _TITLES.items()],
        "families": _FAMILIES,
        "mostBytes": MAX_TEXT_BYTES,
    }


def open_table(message: Message, kept: dict[str, str]) -> Iterator[tuple[Table, list[str]]]:
    """The table, and what was assumed. `kept` holds an earlier table's lists, to be used again."""
    notes: list[str] = []
    lists = {}
    for name in _LISTS:
        is_kept = message.field(f"{name}From") == "kept"
        if (encoded := kept.get(name) if is_kept else message.optional(name, str)) is not None:
            lists[name] = encoded
    form = {key: message.field(key) or "" for key in _FIELDS}
    form["wordsFrom"] = _DICTIONARY if message.field("wordsFrom") == _DICTIONARY else ""
    lexicon = _lexicon(message, lists, notes)
    require_drawable(lexicon.game)
    setup = replace(
        setup_for(lexicon, named=bool(form["symbols"]), guesses=form["guesses"] or "any"),
        turns=_count(message, "turns", "turns"),
        time_limit=_seconds(message),
    )
    table = Table(setup, form, lists)
    mode = message.field("mode")
    if mode in table.games:
        table.mode = mode
    yield table, [note.partition("; --words")[0] for note in notes]


def _form_for(name: str) -> dict[str, str]:
    game = Game.parse(name)
    form = {"family": game.family, "pegs": str(game.pegs), "colors": str(game.colors)}
    if is_word_game(name):
        form |= {"wordsFrom": _DICTIONARY, "turns": _WORDLE_TURNS if has_marks(game) else ""}
    return form


def _lexicon(message: Message, lists: dict[str, str], notes: list[str]) -> Lexicon:
    name = message.required("family", str)
    pegs = _count(message, "pegs", "pegs")
    colors = _count(message, "colors", "colours")
    encoding = message.field("encoding")
    lines: dict[str, WordText] = {
        key: _lines(lists[key], _LISTS[key], encoding, notes) for key in lists
    }
    if message.field("wordsFrom") == _DICTIONARY:
        words = dictionary_words(pegs or Game.parse("wordle").pegs, notes)
        lines["words"] = "\n".join(words)
    elif "words" in lines and bool(pegs) != bool(colors):
        raise InputError("give both pegs and colours, or neither to take them from the words")
    if pegs and colors:
        game = Game(name, pegs, colors)
        require_drawable(game)
        name = str(game)
    elif "words" not in lines:
        raise InputError("give the numbers of pegs and colours")
    return read_lexicon(
        name,
        notes,
        words=lines.get("words"),
        allowed=lines.get("allowed"),
        symbols=message.field("symbols"),
    )


def _lines(encoded: str, name: str, encoding: str | None, notes: list[str]) -> list[Line]:
    """The page sends a file's contents. No request names a file to open."""
    try:
        data = base64.b64decode(encoded, validate=True)
    except ValueError:
        raise InputError("the request's words are not Base64") from None
    if len(data) > MAX_TEXT_BYTES:
        raise InputError(f"{name} is past the limit of {MAX_TEXT_BYTES // 2**20} MB")
    return lines_in(data, name, encoding, notes)


def _count(message: Message, key: str, noun: str) -> int | None:
    text = message.field(key)
    if text is None:
        return None
    if not re.fullmatch(r"[1-9][0-9]{0,8}", text):
        raise InputError(f"the number of {noun} is a whole number from 1, not {quoted(text)}")
    return int(text)


def _seconds(message: Message) -> float | None:
    text = message.field("seconds")
    if text is None:
        return None
    seconds = float(text) if re.fullmatch(r"[0-9]*\.?[0-9]+", text) else math.nan
    if not 0 < seconds <= MAX_SEARCH_SECONDS:
        raise InputError(
            f"the time to think is above 0 and up to {MAX_SEARCH_SECONDS} seconds, "
            f"such as 2.5, not {quoted(text)}"
        )
    return seconds
