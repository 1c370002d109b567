"""What the page sends: a JSON object, whose every value is checked as it is taken."""

import json
from typing import Any, TypeVar

from keypeg.game.errors import InputError, quoted

T = TypeVar("T")


class Message:
    def __init__(self, body: bytes) -> None:
        try:
            values = json.loads(body)
        except (ValueError, RecursionError):
            values = None
        if not isinstance(values, dict):
            raise InputError("the request is not a JSON object")
        self._values: dict[str, Any] = values

    def optional(self, key: str, kind: type[T]) -> T | None:
        value: T | None = self._values.get(key)
        if value is not None and type(value) is not kind:
            raise InputError(f"the request's {key} cannot be {quoted(value)}")
        return value

    def required(self, key: str, kind: type[T]) -> T:
        value = self.optional(key, kind)
        if value is None:
            raise InputError(f"the request has no {key}")
        return value

    def field(self, key: str) -> str | None:
        """The text in a field of a form, or None if it was left blank."""
        return (self.optional(key, str) or "").strip() or None

    def numbers(self, key: str) -> list[int]:
        values = self.required(key, list)
        if any(type(value) is not int for value in values):
            raise InputError(f"the request's {key} cannot be {quoted(values)}")
        return values

    def one_of(self, key: str, choices: dict[str, T]) -> T:
        name = self.required(key, str)
        if name not in choices:
            raise InputError(f"the request's {key} cannot be {quoted(name)}")
        return choices[name]
