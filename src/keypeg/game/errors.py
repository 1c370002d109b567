"""The errors that the command reports in one line."""

from collections.abc import Iterable


class InputError(ValueError):
    """Input that keypeg cannot use. The message is one line, meant for the person who gave it."""

    def __str__(self) -> str:
        return escaped(super().__str__())


class SolverError(ArithmeticError):
    """The integer solver failed, so nothing is known. It is not a time limit."""


def escaped(text: object) -> str:
    """Text such as a file's name, made safe for a terminal: what does not print is spelled out."""
    joiner = "\u200d"  # holds an emoji together
    return "".join(c if c.isprintable() or c == joiner else repr(c)[1:-1] for c in str(text))


def require_iterable(name: str, value: object) -> None:
    if not isinstance(value, Iterable):
        raise InputError(f"{name} must be a list, not {quoted(value)}")


def quoted(value: object, limit: int = 60) -> str:
    """Show a user's value inside a message: escaped, on one line, and cut if long."""
    try:
        text = repr(value)
    except ValueError:  # Python refuses to write out an integer of thousands of digits
        return "a number too long to show"
    return text if len(text) <= limit else text[: limit - 3] + "..."
