"""From bytes to text, in the encodings that editors and spreadsheets save."""

import codecs

from keypeg.game.errors import InputError, quoted

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def decode(data: bytes, name: str, encoding: str | None, notes: list[str]) -> str:
    if data.startswith(_WORKBOOKS):
        raise InputError(f"{name} is a workbook or an archive: save it as CSV or text")
    encoding = next((found for mark, found in _MARKS if data.startswith(mark)), encoding)
    if encoding is None and data.count(0) > len(data) // 8:
        # Without its mark, UTF-16 shows by the zero half of each digit and space.
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"{quoted(encoding)} is not a text encoding") from None
    except UnicodeError:
        if encoding is not None:
            raise InputError(f"{name} is not {encoding} text") from None
        text = _decode_code_page(data, name)
        notes.append(f"{name} is not UTF-8, so it is read as Windows-1252; --encoding sets another")
    if "\0" in text:
        raise InputError(f"{name} is not text: it holds a zero byte")
    return text


def _decode_code_page(data: bytes, name: str) -> str:
    try:
        return data.decode("cp1252")
    except UnicodeError:
        raise InputError(
            f"{name} is neither UTF-8 nor Windows-1252: name its code page with --encoding"
        ) from None
