"""Tells the notations apart."""

import re

from keypeg.formats.encoding import decode
from keypeg.formats.trees.digits import Digits
from keypeg.game.alphabet import Alphabet, usual_alphabet
from keypeg.game.answers import Spelled
from keypeg.game.errors import InputError
from keypeg.game.position import Position
from keypeg.game.rules import has_more_codes, winning_answer
from keypeg.game.strategy import Node, Strategy

MAX_SECRETS = 1_000_000

_COMMENT_OR_FENCE = re.compile(r"#.*|^```\w*$", re.MULTILINE)
_YAML_START = re.compile(r"\s*[-\[%]")
_WORDLE_START = re.compile(r"\s*+[^\s(]++[ \t]++[BYG]++[0-9]", re.IGNORECASE)


def read_tree(
    data: bytes, position: Position, alphabet: Alphabet | None, *, encoding: str | None
) -> Strategy:
    """A tree that does not name its game. Raises `FalseClaim` if it is not as it says."""
    if position.secrets is None and has_more_codes(position.game, MAX_SECRETS):
        raise InputError(
            f"{position.game} is past the limit of {MAX_SECRETS:,} secrets for such a tree"
        )
    text = _plain_text(data, encoding)
    if not text.strip():
        raise InputError("it is empty")
    return Strategy(position, _root(text, position, alphabet), alphabet=alphabet)


def _root(text: str, position: Position, alphabet: Alphabet | None) -> Node:
    game = position.game
    if _WORDLE_START.match(text):
        from keypeg.formats.trees.wordle import read_wordle

        return read_wordle(text, position, alphabet or usual_alphabet(game))
    if isinstance(winning_answer(game), Spelled):
        raise InputError(
            "it does not start with a guess and its marks, like salet BBBBB1, and Knuth's "
            f"notation and YAML cannot hold the answers of {game}"
        )
    digits = None if alphabet is None else Digits.of_alphabet(game, alphabet)
    if _YAML_START.match(text):
        from keypeg.formats.trees.yaml_tree import read_yaml

        return read_yaml(text, position, digits)
    from keypeg.formats.trees.knuth import read_knuth

    return read_knuth(text, position, digits)


def _plain_text(data: bytes, encoding: str | None) -> str:
    """Without comments, or what a tree picks up when it is copied from a page."""
    try:
        text = decode(data, "it", encoding, [])
    except InputError:
        if encoding is not None:
            raise
        text = decode(data, "it", "latin-1", [])  # mostly, only comments depend on it
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\xa0", " ")
    return _COMMENT_OR_FENCE.sub("", re.sub(r"\r\n?", "\n", text))
