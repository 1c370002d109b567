"""Text as editors and spreadsheets save it: line ends and look-alike characters."""

import re
import sys
import unicodedata
from typing import NamedTuple

from keypeg.formats.encoding import decode
from keypeg.formats.files import read_bytes
from keypeg.game.errors import InputError, escaped

MAX_TEXT_BYTES = 4 * 2**20

_ZIP = b"PK\x03\x04"
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_LOOK_ALIKES = (
    _FULL_WIDTH
    | dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2212"), "-")
    | dict.fromkeys(map(ord, "\u201c\u201d\u201e"), '"')
    | dict.fromkeys(map(ord, "\u2018\u2019"), "'")
    | dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufe0e\ufe0f\ufeff\x1a"), None)
    | dict.fromkeys(map(ord, "\u00a0\u2009\u202f\u3000"), " ")
    | {0x3001: ",", 0x3002: ".", 0x3010: "[", 0x3011: "]", 0x300C: '"', 0x300D: '"'}
    | {0x20E3: None}  # the key cap around a digit
)
_COLOR_CODE = re.compile(r"\x1b\[[\d;]*m")
_SPREADSHEET_NUMBER = re.compile(r"(\d+)(?:\.(\d+))?(?:e\+(\d{1,2}))?", re.ASCII | re.IGNORECASE)


class Line(NamedTuple):
    """One line of input, and its name in messages: `line 3` or `--row 2`."""

    where: str
    text: str


def read_lines(path: str, encoding: str | None, notes: list[str]) -> list[Line]:
    """The lines of a file, or of standard input for `-`. What was assumed is added to `notes`."""
    return numbered_lines(read_text(path, encoding, notes))


def read_text(path: str, encoding: str | None, notes: list[str]) -> str:
    if path != "-":
        data = read_bytes(path, MAX_TEXT_BYTES)
    else:
        path = "standard input"
        try:
            data = sys.stdin.buffer.read(MAX_TEXT_BYTES + 1) if sys.stdin else b""
        except OSError as error:
            raise InputError(f"cannot read {path}: {error.strerror}") from None
        if len(data) > MAX_TEXT_BYTES:
            raise InputError(f"{path} is past the limit of {MAX_TEXT_BYTES // 2**20} MB")
    return _text_in(data, path, encoding, notes)


def lines_in(data: bytes, name: str, encoding: str | None, notes: list[str]) -> list[Line]:
    """The lines of a text or a workbook, which messages call `name`."""
    return numbered_lines(_text_in(data, name, encoding, notes))


def _text_in(data: bytes, name: str, encoding: str | None, notes: list[str]) -> str:
    if data.startswith(_ZIP):
        from keypeg.notation.workbook import workbook_text

        return workbook_text(data, name)
    return decode(data, escaped(name), encoding, notes)


def numbered_lines(text: str) -> list[Line]:
    lines = re.split(r"\r\n|[\r\n\u2028]", _COLOR_CODE.sub("", text))
    return [Line(f"line {number}", line) for number, line in enumerate(lines, 1)]


def plain(text: str) -> str:
    """`text` with one spelling for characters that look alike, and none that cannot be seen."""
    return unicodedata.normalize("NFC", text.translate(_LOOK_ALIKES))


def whole_number(word: str) -> str:
    """Undo a spreadsheet's `12.0` or `1.122E+03`, unless it has rounded digits away."""
    if not (match := _SPREADSHEET_NUMBER.fullmatch(word)):
        return word
    fraction, shift = match[2] or "", int(match[3] or 0)
    if len(fraction) < shift or fraction[shift:].strip("0"):
        return word
    return match[1] + fraction[:shift]


def whole_numbers(text: str) -> str:
    """`whole_number` for each number in a text."""
    return re.sub(r"(?<![\w.])[0-9][\w.+]*", lambda match: whole_number(match[0]), text)
