"""Exit statuses and printing, shared by the commands."""

import json
import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum
from typing import TextIO

from keypeg.game.errors import escaped
from keypeg.render.plural import plural as plural


class Exit(IntEnum):
    DONE = 0
    NO = 1
    BAD_INPUT = 2
    LIMIT = 3
    INTERRUPTED = 130
    BROKEN_PIPE = 141


def print_json(document: Mapping[str, object]) -> None:
    print(json.dumps(document))


def print_lines(lines: Iterable[str], stream: TextIO | None = None) -> None:
    """Print text for people: with control characters escaped, and on a terminal wrapped to fit."""
    stream = stream or sys.stdout
    width = terminal_width(stream)
    for line in map(escaped, lines):
        print(*(wrap(line, width) if width else [line]), sep="\n", file=stream)


def print_notes(notes: Iterable[str], stream: TextIO | None = None) -> None:
    """Say what was assumed about the input."""
    print_lines((f"Note: {note}." for note in notes), stream)


def complain(message: str, status: Exit) -> Exit:
    """Print one message to standard error."""
    print_lines([f"keypeg: {message}"], sys.stderr)
    return status


def show_progress(line: str) -> None:
    """Replace the progress line of a terminal. The empty line clears it."""
    if width := terminal_width(sys.stderr):
        # A carriage return goes back one row only, so a line that wrapped would scroll.
        start = wrap(escaped(line), width - 1)[0][: width - 1]
        print(f"\r{start}\x1b[K", end="", file=sys.stderr, flush=True)


def terminal_width(stream: TextIO | None) -> int | None:
    """The number of columns, or None for a pipe or a file."""
    if stream is None or not stream.isatty():
        return None
    try:
        return os.get_terminal_size(stream.fileno()).columns or 80
    except OSError:
        return 80


def wrap(line: str, width: int, hang: str | None = None) -> list[str]:
    """Break at spaces only. Later lines start with `hang`, or two columns further in."""
    if _columns(line) <= width:
        return [line]
    import textwrap

    if hang is None:
        hang = " " * (len(line) - len(line.lstrip()) + 2)
    # textwrap counts characters, so one that is two columns wide gets a filler for the while.
    padded = "".join(c.ljust(_columns(c), "\0") for c in line)
    lines = textwrap.wrap(
        padded,
        max(width, 1),
        subsequent_indent=hang,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [part.replace("\0", "") for part in lines] or [""]


def grid(rows: Sequence[Sequence[str]]) -> list[str]:
    """Right-aligned columns. Those that a terminal has no room for go below, with the first."""
    room = terminal_width(sys.stdout) or sys.maxsize
    labels, *columns = map(_aligned, zip(*rows, strict=True))
    lines: list[str] = []
    block = labels
    for column in columns:
        if block is not labels and _columns(f"{block[0]}  {column[0]}") > room:
            lines += [*block, ""]
            block = labels
        block = [f"{start}  {cell}" for start, cell in zip(block, column, strict=True)]
    return [line.rstrip() for line in lines + block]


def _aligned(cells: Sequence[str]) -> list[str]:
    width = max(map(_columns, cells))
    return [" " * (width - _columns(cell)) + cell for cell in cells]


def _columns(text: str) -> int:
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)
