"""JSON read a piece at a time, so that junk is refused where it starts and nothing is held twice.

The caller walks the objects and lists that it expects. Whatever is decoded whole goes to the
standard decoder, and has a bound on its length.
"""

import codecs
import json
import re
from collections.abc import Hashable, Iterator
from itertools import chain
from typing import Any

from keypeg.game.errors import InputError, quoted

MAX_VALUE_CHARS = 1_000_000
MAX_CODE_CHARS = 8_000_000
EXTRA_CHARS_PER_ITEM = 256
MAX_REPEATS = 1000

_BLANKS = re.compile(r"[ \t\n\r]*")
_PLAIN_KEY = re.compile(r'[ \t\n\r]*"([\w,]{1,32})":')
_INTEGERS = re.compile(r"\[[-0-9, \t\n\r]*")
_LONGEST_WORD = 16  # a fault this near the end of the buffer may be a word or an escape cut in two


class JsonReader:
    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._pieces = _decoded(chunks)
        self._decoder = json.JSONDecoder(object_pairs_hook=_without_repeated_keys)
        self._text = ""
        self._at = 0
        self._line = 1  # where the buffer starts in the file
        self._column = 1
        self._extra_allowed = MAX_VALUE_CHARS
        self._repeats_allowed = MAX_REPEATS

    def peek(self) -> str:
        """The next character that is not blank; none at the end of the file."""
        while (character := self._text[self._at : self._at + 1]) in " \t\n\r":
            if character:
                self._at = _match_end(_BLANKS, self._text, self._at)
            elif not self._read_on():
                break
        return character

    def members(self) -> Iterator[str]:
        """The keys of the object that comes next. The caller reads each one's value."""
        seen: set[str] = set()
        for _ in self._entries("{", "}"):
            key = self._key()
            if key in seen:
                raise _repeated_key(key)
            seen.add(key)
            yield key

    def items(self) -> Iterator[int]:
        """The numbers of the items of the list that comes next. The caller reads each item."""
        return self._entries("[", "]")

    def integers(self) -> tuple[int, ...] | None:
        """The list of integers that comes next, or None if something else does."""
        if self.peek() != "[":
            return None
        while (end := _match_end(_INTEGERS, self._text, self._at)) == len(self._text):
            if end - self._at > MAX_CODE_CHARS or not self._read_on():
                break
        if end < len(self._text) and self._text[end] != "]":
            return None
        return tuple(self._decode(MAX_CODE_CHARS)[0])

    def value(self) -> Any:
        """The next value, whole."""
        return self._decode(MAX_VALUE_CHARS)[0]

    def extra(self, key: str) -> Any:
        """The value of a key that is no part of the file's bulk. Their sum has a limit too."""
        value, length = self._decode(MAX_VALUE_CHARS)
        self._extra_allowed -= len(key) + length
        if self._extra_allowed < 0:
            raise InputError(
                f"at {quoted(key)}, the keys that keypeg does not use are past the limit of "
                f"{MAX_VALUE_CHARS:,} characters and {EXTRA_CHARS_PER_ITEM} for each node or lemma"
            )
        return value

    def allow_extras(self) -> None:
        """Each node and lemma may bring some keys of another program's."""
        self._extra_allowed += EXTRA_CHARS_PER_ITEM

    def note_distinct(self, item: Hashable, seen: set[Any], plural: str) -> None:
        """Count an item of a kind that a sound file has no cause to repeat."""
        self._repeats_allowed += -1 if item in seen else 1
        seen.add(item)
        if self._repeats_allowed < 0:
            raise InputError(
                f"it repeats the same {plural}: the limit is {MAX_REPEATS:,} more repeats "
                "than different items"
            )

    def require_end(self) -> None:
        if self.peek():
            raise self._fault("the object ends but the file goes on", self._at)

    def _entries(self, opening: str, closing: str) -> Iterator[int]:
        self._take(opening)
        number = 0
        while (character := self.peek()) != closing:
            if number:
                if character != ",":
                    raise self._fault(f"expecting ',' or '{closing}'", self._at)
                self._at += 1
            yield number
            number += 1
        self._at += 1

    def _take(self, character: str) -> None:
        if self.peek() != character:
            raise self._fault(f"expecting '{character}'", self._at)
        self._at += 1

    def _key(self) -> str:
        if match := _PLAIN_KEY.match(self._text, self._at):
            self._at = match.end()
            return match[1]
        if self.peek() != '"':
            raise self._fault("expecting a key in double quotes", self._at)
        key: str = self.value()
        self._take(":")
        return key

    def _decode(self, limit: int) -> tuple[Any, int]:
        """The next value and the length of its text."""
        self.peek()
        while True:
            value, end, fault = self._attempt()
            length = end - self._at
            if length > limit:
                raise InputError(
                    f"the value at {self._place(self._at)} is past the limit of "
                    f"{limit:,} characters"
                )
            if len(self._text) - end > _LONGEST_WORD or not self._read_on():
                break
        if fault:
            raise self._fault(fault.msg.removesuffix(" at").lower(), fault.pos)
        self._at = end
        return value, length

    def _attempt(self) -> tuple[Any, int, json.JSONDecodeError | None]:
        """Decode from the buffer as it is: the value, how far the decoder got, and any fault."""
        try:
            value, end = self._decoder.raw_decode(self._text, self._at)
        except json.JSONDecodeError as fault:
            is_open = fault.msg.startswith("Unterminated string")
            return None, len(self._text) if is_open else fault.pos, fault
        except RecursionError:
            raise InputError("it is nested too deeply") from None
        except InputError:
            raise
        except ValueError:
            raise self._fault("a number of thousands of digits", self._at) from None
        return value, end, None

    def _read_on(self) -> bool:
        """Drop what is read, and at least double the rest. False at the end of the file."""
        wanted = len(self._text) - self._at
        pieces = []
        for piece in self._pieces:
            pieces.append(piece)
            wanted -= len(piece)
            if wanted < 0:
                break
        if not pieces:
            return False
        self._line, self._column = self._line_and_column(self._at)
        self._text = "".join([self._text[self._at :], *pieces])
        self._at = 0
        return True

    def _line_and_column(self, at: int) -> tuple[int, int]:
        if breaks := self._text.count("\n", 0, at):
            return self._line + breaks, at - self._text.rindex("\n", 0, at)
        return self._line, self._column + at

    def _place(self, at: int) -> str:
        line, column = self._line_and_column(at)
        return f"line {line}, column {column}"

    def _fault(self, what: str, at: int) -> InputError:
        return InputError(f"it is not JSON, or is truncated: {what} at {self._place(at)}")


def _match_end(pattern: re.Pattern[str], text: str, start: int) -> int:
    match = pattern.match(text, start)
    return match.end() if match else start


def _decoded(chunks: Iterator[bytes]) -> Iterator[str]:
    """UTF-8, UTF-16 or UTF-32, as the first bytes show."""
    first = next(chunks, b"")
    try:
        yield from codecs.iterdecode(chain([first], chunks), json.detect_encoding(first))
    except UnicodeError:
        raise InputError("it is not JSON text") from None


def _without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    merged = {}
    for key, value in pairs:
        if key in merged:
            raise _repeated_key(key)
        merged[key] = value
    return merged


def _repeated_key(key: str) -> InputError:
    """Readers differ on which of two equal keys wins, so none may repeat."""
    return InputError(f"the key {quoted(key)} occurs twice in one object")
