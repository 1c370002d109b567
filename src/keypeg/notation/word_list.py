"""A list of allowed words: plain, as a table with a header or frequencies, or as JSON."""

import json
import math
import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import FAMILIES, Game
from keypeg.notation.plain_words import TITLE
from keypeg.notation.symbols import fold, glyphs
from keypeg.notation.text import Line, plain

TypedWord = tuple[str, list[str]]

_MOST_TITLES = 10
_WORD = re.compile(r"""[^\s,;|"]+""")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?%?", re.IGNORECASE)
_OTHER_TITLE = re.compile(r"freq\w*|count|rank|weight|score|prob\w*|id|index|occurrences", re.I)


def game_for_words(name: str, lines: Sequence[Line]) -> Game:
    """The game called `name`. A bare family, such as `mmb`, takes its size from the words."""
    family = name.strip().lower()
    if family not in FAMILIES:
        return Game.parse(name)
    words = spelled(listed_words(lines, []))
    letters = {fold(letter) for _, word in words for letter in word}
    latin = all(letter.isascii() and letter.isalpha() for letter in letters)
    return Game(family, common_length(family, words), 26 if latin else len(letters))


def common_length(family: str, words: list[TypedWord]) -> int:
    """The length of all the words. One of another length is refused by name."""
    lengths = Counter(len(word) for _, word in words)
    if not lengths:
        raise InputError("the list of words is empty")
    ((length, _),) = lengths.most_common(1)
    if len(lengths) == 1:
        return length
    where, word = next((where, word) for where, word in words if len(word) != length)
    mend = "mend it"
    if all(_NUMBER.fullmatch("".join(word)) for _, word in words[1:]):
        mend = "the list has only numbers, so see if its column of words is missing"
    elif where == words[0][0]:
        mend = "mend it, put # before it if it is a title"
    raise InputError(
        f"the words are not all of one length: {quoted(''.join(word))} on {where} has "
        f"{len(word)} letters, not {length}; {mend}, or give a size such as "
        f"{family}:{length}x26 to leave such words out"
    )


def spelled(rows: list[TypedWord]) -> list[TypedWord]:
    """The words of `listed_words` one by one, each as its letters."""
    return [(where, glyphs(word)) for where, words in rows for word in words]


def split_words(game: Game, lines: Sequence[Line], notes: list[str]) -> list[TypedWord]:
    """Each word that is a code of `game`, with its place. The others are counted in `notes`."""
    rows = listed_words(lines, notes)
    return codes_among(game, rows, spelled(rows), notes)


def codes_among(
    game: Game,
    rows: list[TypedWord],
    found: list[TypedWord],
    notes: list[str],
    *,
    further: bool = False,
) -> list[TypedWord]:
    """`found` is `spelled(rows)`. `further` guesses may repeat a letter in any family."""
    pegs = game.pegs
    repeats = game.repeats or further
    all_fit = all(len(word) == pegs for _, word in found)
    if all_fit and repeats and found:
        return found
    if not all_fit and all(len(words) == pegs for _, words in rows):
        found = rows  # a code a line, in words such as `red red blue green`
    kept = [(where, word) for where, word in found if _is_code(word, pegs, repeats)]
    if not kept:
        raise InputError(f"the list of {'allowed ' * further}words has no code of {game}")
    left_out = [
        (where, "".join(word)) for where, word in found if not _is_code(word, pegs, repeats)
    ]
    for where, word in left_out if "".join(kept[0][1]).isdecimal() else ():
        if word.isdecimal() and len(word) < pegs:
            raise InputError(
                f"{where}: {quoted(word)} has {len(word)} of {pegs} pegs: if it lost a "
                f"leading zero, write {word.zfill(pegs)}"
            )
    if left_out:
        where, word = left_out[0]
        notes.append(
            f"{len(left_out):,} of {len(found):,} words cannot be "
            f"{'guesses' if further else 'secrets'} of {game} and "
            f"are left out, the first being {quoted(word)} on {where}"
        )
    return kept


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
        if alike[0] or 2 * sum(alike) >= len(cells) or _NUMBER.fullmatch(cells[-1]):
            return 0
    return last + 1


def _is_header_of(titles: list[str], cells: list[str]) -> bool:
    has_count = any(map(_NUMBER.fullmatch, cells))
    return has_count and len(titles) == len(cells) and _words(titles) == titles


def _words(cells: list[str]) -> list[str]:
    return [cell for cell in cells if not _NUMBER.fullmatch(cell)]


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
    return float(cell.rstrip("%")) if _NUMBER.fullmatch(cell) else 0


def _titled_column(rows: list[TypedWord], notes: list[str]) -> int | None:
    """The column of the words, if the first row is a header and not just the word `words`."""
    (where, titles), (_, second) = rows[:2]
    named = [at for at, title in enumerate(titles) if TITLE.fullmatch(title)]
    numbers = [at for at, cell in enumerate(second) if _NUMBER.fullmatch(cell)]
    if len(titles) > 1:
        if named and (numbers or any(map(_OTHER_TITLE.fullmatch, titles))):
            return named[0]
        if named and all(len(cells) == 1 for _, cells in rows[1:]):
            lengths = {len(cells[0]) for _, cells in rows[1:]}
            return None if lengths.issuperset(map(len, titles)) else named[0]
        others = [at for at in range(len(second)) if at not in numbers]
        untitled = numbers and not any(map(_NUMBER.fullmatch, titles))
        return others[0] if untitled and len(others) == 1 and len(titles) == len(second) else None
    if not named:
        return None
    title, words = titles[0], [cells[0] for _, cells in rows[1:]]
    unlike = len(title) not in map(len, words) or title.islower() not in map(str.islower, words)
    if unlike or (len(words) > 2 and title > words[0] and words == sorted(words)):
        return 0
    notes.append(f"{quoted(title)} on {where} is taken as a word; if it is a header, delete it")
    return None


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


def _is_code(word: list[str], pegs: int, repeats: bool) -> bool:
    return len(word) == pegs and (repeats or len(set(map(fold, word))) == pegs)
