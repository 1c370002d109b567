"""Choosing a game: what the form offers, and the table that a filled form asks for."""

import base64
import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from keypeg.assist.setup import Setup, read_setup
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Game
from keypeg.notation.text import MAX_TEXT_BYTES, Line, lines_in
from keypeg.notation.word_list import game_for_words
from keypeg.web.limits import MAX_SEARCH_SECONDS, require_drawable
from keypeg.web.message import Message
from keypeg.web.table import Table

_FAMILIES = {
    "mm": "Repeats; black and white",
    "mmb": "Repeats; black only",
    "ab": "No repeats; black and white",
    "abb": "No repeats; black only",
    "mmp": "Repeats; a white for every misplaced peg",
}
_TITLES = {
    Game.parse("mastermind"): "Mastermind",
    Game.parse("super-mastermind"): "Super Mastermind",
    Game.parse("bulls-and-cows"): "Bulls and Cows",
}
_FIELDS = ("family", "pegs", "colors", "symbols", "turns", "guesses", "seconds", "encoding")


def title_of(setup: Setup) -> str:
    if setup.words:
        return "Word list"
    return _TITLES.get(setup.game, str(setup.game))


def offers(first: Game) -> dict[str, Any]:
    """`first` is the game that a new page starts with."""
    return {
        "first": _form_for(first),
        "named": [{"title": title, "form": _form_for(game)} for game, title in _TITLES.items()],
        "families": _FAMILIES,
        "mostBytes": MAX_TEXT_BYTES,
    }


def open_table(message: Message, kept: str | None) -> Iterator[tuple[Table, list[str]]]:
    """The table, and what was assumed. `kept` is an earlier table's list, to be used again."""
    notes: list[str] = []
    word_list = kept or message.optional("words", str)
    lines = None if word_list is None else _lines(word_list, message.field("encoding"), notes)
    game = _game(message, lines)
    require_drawable(game)
    guesses = message.field("guesses") or "any"
    Position(game, guesses)  # refuses an unknown rule
    setup = replace(
        read_setup(game, message.field("symbols"), lines, notes),
        guesses=guesses,
        turns=_count(message, "turns", "turns"),
        time_limit=_seconds(message),
    )
    table = Table(setup, {key: message.field(key) or "" for key in _FIELDS}, word_list)
    mode = message.field("mode")
    if mode in table.games:
        table.mode = mode
    yield table, notes


def _form_for(game: Game) -> dict[str, str]:
    return {"family": game.family, "pegs": str(game.pegs), "colors": str(game.colors)}


def _game(message: Message, words: list[Line] | None) -> Game:
    family = message.required("family", str)
    pegs = _count(message, "pegs", "pegs")
    colors = _count(message, "colors", "colours")
    if pegs and colors:
        return Game(family, pegs, colors)
    if words is None:
        raise InputError("give the numbers of pegs and colours")
    if pegs or colors:
        raise InputError("give both pegs and colours, or neither to take them from the words")
    return game_for_words(family, words)


def _lines(encoded: str, encoding: str | None, notes: list[str]) -> list[Line]:
    """The page sends a file's contents. No request names a file to open."""
    try:
        data = base64.b64decode(encoded, validate=True)
    except ValueError:
        raise InputError("the request's words are not Base64") from None
    if len(data) > MAX_TEXT_BYTES:
        raise InputError(f"the word list is past the limit of {MAX_TEXT_BYTES // 2**20} MB")
    return lines_in(data, "the word list", encoding, notes)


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
