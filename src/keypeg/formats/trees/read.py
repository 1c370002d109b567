"""Tells the notations apart."""

import re

from keypeg.formats.encoding import decode
from keypeg.game.errors import InputError
from keypeg.game.position import Position
from keypeg.game.rules import has_more_codes
from keypeg.game.strategy import Strategy

MAX_SECRETS = 1_000_000

_COMMENT_OR_FENCE = re.compile(r"#.*|^```\w*$", re.MULTILINE)
_YAML_START = re.compile(r"\s*[-\[%]")


def read_tree(data: bytes, position: Position) -> Strategy:
    """A tree that does not name its game. Raises `FalseClaim` if it is not as it says."""
    if position.secrets is None and has_more_codes(position.game, MAX_SECRETS):
        raise InputError(
            f"{position.game} is past the limit of {MAX_SECRETS:,} secrets for such a tree"
        )
    text = _plain_text(data)
    if not text.strip():
        raise InputError("it is empty")
    if _YAML_START.match(text):
        from keypeg.formats.trees.yaml_tree import read_yaml

        return Strategy(position, read_yaml(text, position))
    from keypeg.formats.trees.knuth import read_knuth

    return Strategy(position, read_knuth(text, position))


def _plain_text(data: bytes) -> str:
    """Without comments, or what a tree picks up when it is copied from a page."""
    try:
        text = decode(data, "it", None, [])
    except InputError:
        text = decode(data, "it", "latin-1", [])  # the code page matters only within comments
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\xa0", " ")
    return _COMMENT_OR_FENCE.sub("", re.sub(r"\r\n?", "\n", text))
