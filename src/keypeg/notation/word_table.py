"""Finds the words in a list: plain, a table with a header or frequencies, or JSON."""

import json
import math
import re
from collections.abc import Sequence
from itertools import pairwise

from keypeg.game.errors import InputError, quoted
from keypeg.notation.plain_words import TITLE
from keypeg.notation.symbols import fold
from keypeg.notation.text import Line, plain

TypedWord = tuple[str, list[str]]

_MOST_TITLES = 10
_WORD = re.compile(r"""[^\s,;|"]+""")
NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?%?", re.IGNORECASE)
_OTHER_TITLE = re.compile(r"freq\w*|count|rank|weight|score|prob\w*|id|index|occurrences", re.I)
_COUNT_ABROAD = re.compile(
    r"anzahl|häufigkeit|fr[eé](?:qu|cu|kv|kw)\w*|nombre|cantidad|aantal|antal|liczba|počet"
    r"|частота|количество|число|кількість|頻度|频率|次数|빈도",
    re.IGNORECASE,
)
# What spreadsheets and data frames write for a number that is missing, or is dressed up.
_ODD_NUMBER = re.compile(
    r"[-+]?(nan|inf\w*)|n[/.]?a\.?|<na>|null|none|nil|\\n|[-?.]+|[<>~]?[0-9][0-9.'_/]*[km+]?", re.I
)


def listed_words(lines: Sequence[Line], notes: list[str], name: str = "words") -> list[TypedWord]:
    """The words of each line or JSON item, without any header or column of numbers."""
    text = "\n".join([text for _, text in lines])
    if _is_one_word_a_line(text):
        return [(f"{where} of the {name}", [word]) for where, word in lines if word]
    text = text.strip()
    if re.match(r'\[\s*["\[{\]]|\{', text):
        items = enumerate(_json_words(text), 1)
        return [(f"item {number} of the {name}", _WORD.findall(plain(w))) for number, w in items]
    rows = [(f"{where} of the {name}", cells) for where, text in lines if (cells := _cells(text))]
    _require_words_under_title(lines, name)
    _mend_odd_numbers(rows)
    for _ in range(_title_rows(rows)):
        notes.append(f"{rows.pop(0)[0]} is taken as a title")
    if len(rows) < 2:
        return rows
    if _ends_with_total(rows):
        notes.append(f"{rows.pop()[0]} is taken as the total")
    column = _titled_column(rows, notes)
    if column is not None:
        notes.append(f"{rows[0][0]} is taken as a header")
        return [(where, _cell_under(rows[0][1], cells, column, where)) for where, cells in rows[1:]]
    worded = [(where, _words(cells)) for where, cells in rows]
    counted = sum(
        len(words) < len(cells) for (_, words), (_, cells) in zip(worded, rows, strict=True)
    )
    if all(len(words) == 1 for _, words in worded) and 2 * counted > len(rows):
        notes.append("the numbers beside the words are not used")
        return worded
    if 2 * counted > len(rows) and all(_is_word_and_count(cells) for _, cells in rows[-2:]):
        where = next(where for where, words in worded if len(words) != 1)
        raise InputError(
            f"{where}: the other lines have one word and its numbers, but this has not: mend it, "
            "or put # before it if it is a title"
        )
    return rows


def is_title_or_number(word: str) -> bool:
    return any(pattern.fullmatch(word) for pattern in (TITLE, _OTHER_TITLE, NUMBER))


def _is_one_word_a_line(text: str) -> bool:
    """The usual list, which is worth reading quickly: it has no header, and nothing to clean."""
    first, _, _ = text.lstrip("\n").partition("\n")
    is_bare = text.replace("\n", "").isalnum() and (text.isascii() or plain(text) == text)
    return is_bare and not TITLE.fullmatch(first)


def _require_words_under_title(lines: Sequence[Line], name: str) -> None:
    """Where the column of the words is empty, another column must not pass for it."""
    filled = (line for line in lines if _cells(line.text))
    table = [(where, re.split(r"[,;\t]", text.replace('"', ""))) for where, text in filled]
    for at, (where, titles) in enumerate(table[:-1][: _MOST_TITLES + 1]):
        named = [column for column, title in enumerate(titles) if TITLE.fullmatch(title.strip())]
        if not named or len(titles) != len(table[at + 1][1]):
            continue
        column = named[0]
        if not any("".join(cells[column : column + 1]).strip() for _, cells in table[at + 1 :]):
            title = quoted(titles[column].strip())
            raise InputError(f"{where} of the {name}: the column under {title} is empty")


def _mend_odd_numbers(rows: list[TypedWord]) -> None:
    """A `NaN` among the frequencies is no word, and does not make its row a header."""
    beside_a_word = [cells for _, cells in rows if _is_word_and_count(cells)]
    counted = {
        (at, len(cells))
        for cells in beside_a_word
        for at, cell in enumerate(cells)
        if NUMBER.fullmatch(cell)
    }
    for _, cells in rows if counted else ():
        for at, cell in enumerate(cells):
            is_odd = _ODD_NUMBER.fullmatch(cell) and not NUMBER.fullmatch(cell)
            if is_odd and (at, len(cells)) in counted:
                cells[at] = "0"


def _title_rows(rows: list[TypedWord]) -> int:
    """How many rows stand above the header, or above the words and are plainly unlike them."""
    top = [cells for _, cells in rows[: _MOST_TITLES + 2]]
    for at, (titles, below) in enumerate(pairwise(top)):
        named = any(map(TITLE.fullmatch, titles))
        counted = any(map(_OTHER_TITLE.fullmatch, titles))
        if named and len(titles) > 1 and (counted or _is_header_of(titles, below)):
            return 0 if any(map(_is_word_and_count, top[:at])) else at
    last = max((at for at, cells in enumerate(top) if len(_words(cells)) > 1), default=-1)
    body = [_words(cells) for _, cells in rows[last + 1 :]]
    if len(body) < 2 or any(len(words) != 1 for words in body):
        return 0
    # The last of them may be a header in another language.
    if last >= 0 and len(top[last]) == 2 and _is_header_of(top[last], rows[last + 1][1]):
        return 0 if any(map(_is_word_and_count, top[:last])) else last
    lengths = {len(words[0]) for words in body if not TITLE.fullmatch(words[0])}
    for cells in top[: last + 1]:
        alike = [len(cell) in lengths for cell in cells]
        if alike[0] or 2 * sum(alike) >= len(cells) or NUMBER.fullmatch(cells[-1]):
            return 0
    return last + 1


def _is_header_of(titles: list[str], cells: list[str]) -> bool:
    has_count = any(map(NUMBER.fullmatch, cells))
    return has_count and len(titles) == len(cells) and _words(titles) == titles


def _words(cells: list[str]) -> list[str]:
    return [cell for cell in cells if not NUMBER.fullmatch(cell)]


def _is_word_and_count(cells: list[str]) -> bool:
    words = _words(cells)
    return len(words) == 1 < len(cells) and words[0].isalpha() and len(words[0]) > 1


def _ends_with_total(rows: list[TypedWord]) -> bool:
    """Whether the last row is a spreadsheet's sum, and not the word `total` with its frequency."""
    last = rows[-1][1]
    if len(rows) < 3 or len(last) < 2 or fold(last[0]) != "total":
        return False
    *counts, total = (_count(cells[-1]) for _, cells in rows)
    return total > 0 and math.isclose(sum(counts), total)


def _count(cell: str) -> float:
    return float(cell.rstrip("%")) if NUMBER.fullmatch(cell) else 0


def _titled_column(rows: list[TypedWord], notes: list[str]) -> int | None:
    """The column of the words, if the first row is a header and not just the word `words`."""
    (where, titles), (_, second) = rows[:2]
    named = [at for at, title in enumerate(titles) if TITLE.fullmatch(title)]
    numbers = _numbered(second)
    if len(titles) > 1:
        is_counted = numbers and numbers == _numbered(titles)
        if named and is_counted and _is_like_the_words(titles[named[0]], rows[1:]):
            notes.append(_taken_as_word(titles[named[0]], where))
            return None
        if named and (numbers or any(map(_OTHER_TITLE.fullmatch, titles))):
            return named[0]
        if named and all(len(cells) == 1 for _, cells in rows[1:]):
            lengths = {len(cells[0]) for _, cells in rows[1:]}
            return None if lengths.issuperset(map(len, titles)) else named[0]
        others = [at for at in range(len(second)) if at not in numbers]
        untitled = numbers and not any(map(NUMBER.fullmatch, titles))
        if not untitled or len(others) != 1 or len(titles) != len(second):
            return None
        _require_header(rows, others[0])
        return others[0]
    if not named:
        return None
    title, words = titles[0], [cells[0] for _, cells in rows[1:]]
    unlike = len(title) not in map(len, words) or title.islower() not in map(str.islower, words)
    if unlike or (len(words) > 2 and title > words[0] and words == sorted(words)):
        return 0
    notes.append(_taken_as_word(title, where))
    return None


def _taken_as_word(title: str, where: str) -> str:
    return f"{quoted(title)} on {where} is taken as a word; if it is a header, delete it"


def _numbered(cells: list[str]) -> list[int]:
    return [at for at, cell in enumerate(cells) if NUMBER.fullmatch(cell)]


def _is_like_the_words(cell: str, rows: list[TypedWord]) -> bool:
    words = (word for _, cells in rows for word in _words(cells))
    return any(len(word) == len(cell) and word.islower() == cell.islower() for word in words)


def _require_header(rows: list[TypedWord], column: int) -> None:
    """A first row without numbers may be a word whose count is unknown."""
    where, titles = rows[0]
    is_known = any(_OTHER_TITLE.fullmatch(t) or _COUNT_ABROAD.fullmatch(t) for t in titles)
    if not is_known and _is_like_the_words(titles[column], rows[1:]):
        raise InputError(
            f"{where}: {quoted(titles[column])} may be a word or a header: put # before the "
            "line if it is a header, or else a number beside the word"
        )


def _cell_under(titles: list[str], cells: list[str], column: int, where: str) -> list[str]:
    if len(titles) == 1:
        return cells
    worded = _words(cells)
    if len(worded) == 1:
        return worded
    if column and len(cells) != len(titles):
        raise InputError(f"{where}: it has {len(cells)} cells, but the header has {len(titles)}")
    return [cells[column]]


def _json_words(text: str) -> list[str]:
    """A list of words, of pairs or of objects; an object of frequencies; or one around a list."""
    try:
        items = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError("the list of words starts like JSON, but is not valid JSON") from None
    if isinstance(items, dict):
        lists = [key for key, value in items.items() if isinstance(value, list)]
        if len(lists) > 1:
            raise InputError(
                f"the words have several lists, {quoted(lists[0])} and {quoted(lists[1])} among "
                "them: keep the one that you mean"
            )
        items = items[lists[0]] if lists else list(items)
    return [_json_word(item, number) for number, item in enumerate(items, 1)]


def _json_word(item: object, number: int) -> str:
    parts = item if isinstance(item, list) else [item]
    if isinstance(item, dict):
        parts = [item[key] for key in item if TITLE.fullmatch(key)] or list(item.values())
    elif len(parts) > 1 and len(set(map(type, parts))) == 1 and isinstance(parts[0], str | int):
        return " ".join(map(str, parts))
    texts = [part for part in parts if isinstance(part, str)]
    if len(texts) != 1:
        raise InputError(f"item {number} of the words, {quoted(item)}, is not one word in quotes")
    return texts[0]


def _cells(line: str) -> list[str]:
    text = plain(line).partition("#")[0]
    if text.startswith(("```", "sep=")) or not text.strip("-|: \t"):
        return []
    return [word.strip("[]'") for word in _WORD.findall(text) if word.strip("[]'")]
