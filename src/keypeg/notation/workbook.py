"""An `.xlsx` workbook as lines of cells parted by tabs."""

import datetime
import io
import re
import warnings
import zipfile
from typing import Any

from keypeg.game.errors import InputError, quoted

MAX_UNPACKED_BYTES = 16 * 2**20
MAX_PARTS = 1_000
MAX_ROWS = 100_000
MAX_COLUMNS = 1_100


def workbook_text(data: bytes, name: str) -> str:
    """The one sheet that has anything in it."""
    _require_small_workbook(data, name)
    try:
        import openpyxl
    except ImportError:
        raise InputError(
            f'{name} is a workbook: save it as CSV, or run pip install "keypeg[xlsx]"'
        ) from None
    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = {sheet.title: _sheet_text(sheet, name) for sheet in book.worksheets}
    except (InputError, MemoryError):
        raise
    except Exception:  # The library has no error of its own for a damaged part.
        raise InputError(f"{name} is a damaged workbook") from None
    filled = [title for title, text in sheets.items() if text.strip()]
    if len(filled) > 1:
        raise InputError(
            f"{name} has several sheets, {quoted(filled[0])} and {quoted(filled[1])} among them: "
            "save the one that you mean on its own"
        )
    return sheets[filled[0]] if filled else ""


def _require_small_workbook(data: bytes, name: str) -> None:
    """Judge by the archive's directory. No part unpacks to more than that states."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        parts = []
    if not any(part.filename == "xl/workbook.xml" for part in parts):
        raise InputError(f"{name} is an archive, but no .xlsx workbook: save it as CSV or text")
    if len(parts) > MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        raise InputError(
            f"{name} is past the limit for a workbook: {MAX_UNPACKED_BYTES // 2**20} MB unpacked, "
            f"in {MAX_PARTS:,} parts"
        )


def _sheet_text(sheet: Any, name: str) -> str:
    sheet.reset_dimensions()  # Some programs state a size that leaves rows out.
    lines: list[str] = []
    for row in sheet.iter_rows():
        if len(lines) == MAX_ROWS or len(row) > MAX_COLUMNS:
            raise InputError(
                f"{name} is past the limit of {MAX_ROWS:,} rows and {MAX_COLUMNS:,} columns"
            )
        lines.append("\t".join(map(_cell_text, row)).rstrip("\t"))
    return "\n".join(lines)


def _cell_text(cell: Any) -> str:
    """What the cell shows. A number has leading zeros only if its format draws them."""
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.datetime):
        return value.isoformat(timespec="seconds")
    if isinstance(value, int) and re.fullmatch("0+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    return " ".join(str(value).split())
