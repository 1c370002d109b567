"""Exit statuses and printing, shared by the commands."""

import json
import sys
from collections.abc import Mapping
from enum import IntEnum


class Exit(IntEnum):
    DONE = 0
    NO = 1
    BAD_INPUT = 2
    LIMIT = 3
    INTERRUPTED = 130
    BROKEN_PIPE = 141


def print_json(document: Mapping[str, object]) -> None:
    print(json.dumps(document))


def complain(message: str, status: Exit) -> Exit:
    """Print one line to standard error, with any control characters in it escaped."""
    line = "".join(c if c.isprintable() else repr(c)[1:-1] for c in message)
    print(f"keypeg: {line}", file=sys.stderr)
    return status


def plural(count: int, noun: str) -> str:
    ending = "" if count == 1 else "es" if noun.endswith("s") else "s"
    return f"{count:,} {noun}{ending}"
