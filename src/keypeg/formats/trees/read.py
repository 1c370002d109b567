"""Tells the notations apart."""

import re

from keypeg.formats.encoding import decode
from keypeg.game.errors import InputError
from keypeg.game.position import Position
from keypeg.game.rules import has_more_codes
from keypeg.game.strategy import Strategy

MAX_SECRETS = 1_000_000

_COMMENT = re.compile(r"#[^\n]*")
_YAML_START = re.compile(r"\s*[-\[%]")


def read_tree(data: bytes, position: Position) -> Strategy:
    """A tree that does not name its game. Raises `FalseClaim` if it is not as it says."""
    if position.secrets is None and has_more_codes(position.game, MAX_SECRETS):
        raise InputError(
            f"{position.game} is past the limit of {MAX_SECRETS:,} secrets for such a tree"
        )
    text = decode(data, "it", None, []).lstrip("\ufeff").rstrip("\x1a")
    text = _COMMENT.sub("", text.replace("\r\n", "\n").replace("\r", "\n"))
    if _YAML_START.match(text):
        from keypeg.formats.trees.yaml_tree import read_yaml

        return Strategy(position, read_yaml(text, position))
    from keypeg.formats.trees.knuth import read_knuth

    return Strategy(position, read_knuth(text, position))
