"""Whole numbers as callers give them: Python's or NumPy's, and never a float or a string."""

from collections.abc import Mapping, Set
from operator import index
from typing import Any

from keypeg.game.errors import InputError, quoted


def whole(value: Any) -> int | None:
    """`value` as a plain int, or None if it is no whole number. True and False count nothing."""
    if isinstance(value, bool):
        return None
    try:
        return index(value)
    except TypeError:
        return None


def as_count(name: str, value: object, least: int, most: int | None = None) -> int:
    count = whole(value)
    if count is None or count < least or (most is not None and count > most):
        span = f"from {least}" if most is None else f"from {least} to {most:,}"
        raise InputError(f"{name} is a whole number {span}, not {quoted(value)}")
    return count


def as_colors(values: Any) -> tuple[int, ...]:
    """A caller's sequence as a tuple of plain ints, of any length and range."""
    if type(values) is tuple:
        for color in values:
            if type(color) is not int:
                break
        else:
            return values  # not a copy, so that the nodes of a tree can share their guesses
    elif isinstance(values, Set | Mapping):
        raise InputError(f"{quoted(values)} is not a code: its pegs have no order")
    try:
        return tuple(map(index, values))
    except TypeError:
        raise InputError(f"{quoted(values)} is not a code: colours are integers") from None
