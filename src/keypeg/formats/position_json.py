"""The JSON keys that describe a position, shared by every file format."""

from typing import Any

from keypeg.formats.json_reader import JsonReader
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Code, Game

CODE_LISTS = ("secrets", "pool", "opening")


def position_to_json(position: Position) -> dict[str, Any]:
    document: dict[str, Any] = {"game": str(position.game), "guesses": position.guesses}
    for key in CODE_LISTS:
        if codes := getattr(position, key):
            document[key] = [list(code) for code in codes]
    if position.spare:
        document["spare"] = True
    return document


def position_from_json(document: dict[str, Any]) -> Position:
    if not isinstance(document.get("game"), str):
        raise InputError('"game" must name a game, such as "mm:4x6"')
    spare = document.get("spare", False)
    if not isinstance(spare, bool):
        raise InputError('"spare" must be true or false')
    return Position(
        Game.parse(document["game"]),
        document.get("guesses", "any"),
        secrets=document.get("secrets"),
        pool=document.get("pool"),
        spare=spare,
        opening=document.get("opening") or (),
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


def read_codes(reader: JsonReader, key: str) -> list[Code] | None:
    """The value of one of the `CODE_LISTS`."""
    malformed = InputError(f'"{key}" must be a list of codes, each a list of integers')
    if reader.peek() != "[":
        if reader.value() is None:
            return None
        raise malformed
    codes: list[Code] = []
    seen: set[Code] = set()
    for _ in reader.items():
        code = reader.integers()
        if code is None:
            raise malformed
        reader.note_distinct(code, seen, f'codes in "{key}"')
        codes.append(code)
    return codes
