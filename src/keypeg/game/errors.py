"""The error that stands for bad input."""


class InputError(ValueError):
    """Input that keypeg cannot use. The message is one line, meant for the person who gave it."""


def quoted(value: object, limit: int = 60) -> str:
    """Show a user's value inside a message: escaped, on one line, and cut if long."""
    text = repr(value)
    return text if len(text) <= limit else text[: limit - 3] + "..."
