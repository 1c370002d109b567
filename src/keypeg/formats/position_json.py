"""The JSON keys that describe a position, shared by every file format."""

from typing import Any

from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Game


def position_to_json(position: Position) -> dict[str, Any]:
    document: dict[str, Any] = {"game": str(position.game), "guesses": position.guesses}
    for key in "secrets", "pool", "opening":
        if codes := getattr(position, key):
            document[key] = [list(code) for code in codes]
    if position.spare:
        document["spare"] = True
    return document


def position_from_json(document: dict[str, Any]) -> Position:
    if not isinstance(document.get("game"), str):
        raise InputError('"game" must name a game, such as "mm:4x6"')
    if not isinstance(spare := document.get("spare", False), bool):
        raise InputError('"spare" must be true or false')
    return Position(
        Game.parse(document["game"]),
        document.get("guesses", "any"),
        secrets=_codes(document, "secrets"),
        pool=_codes(document, "pool"),
        spare=spare,
        opening=_codes(document, "opening") or (),
    )


def require_version(document: dict[str, Any], format_name: str, newest: int) -> int:
    """The version of a file of the given format, if this release can read it."""
    if document.get("format") != format_name:
        raise InputError(f'"format" is {quoted(document.get("format"))}, not "{format_name}"')
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise InputError(f'"version" must be a whole number from 1, not {quoted(version)}')
    if version > newest:
        raise InputError(f"format version {version} needs a newer keypeg; this one reads {newest}")
    return version


def is_integer_list(value: object) -> bool:
    return isinstance(value, list) and all(type(item) is int for item in value)


def _codes(document: dict[str, Any], key: str) -> list[list[int]] | None:
    codes = document.get(key)
    if codes is not None and not (isinstance(codes, list) and all(map(is_integer_list, codes))):
        raise InputError(f'"{key}" must be a list of codes, each a list of integers')
    return codes
