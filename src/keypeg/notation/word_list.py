"""A list of allowed words: plain, as a table with a header or frequencies, or as JSON."""

import json
import math
import re
from collections import Counter
from collections.abc import Sequence

from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import FAMILIES, Game
from keypeg.notation.symbols import fold, glyphs
from keypeg.notation.text import Line, plain

TypedWord = tuple[str, list[str]]

_WORD = re.compile(r"""[^\s,;|"]+""")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?%?", re.IGNORECASE)
_TITLE = re.compile(r"(word|code|answer|solution|secret|guess|term|lemma|password)(e?s)?", re.I)
_OTHER_TITLE = re.compile(r"freq\w*|count|rank|weight|score|prob\w*|id|index|occurrences", re.I)


def game_for_words(name: str, lines: Sequence[Line]) -> Game:
    """The game called `name`. A bare family, such as `mmb`, takes its size from the words."""
    family = name.strip().lower()
    if family not in FAMILIES:
        return Game.parse(name)
    words = [(where, glyphs(word)) for where, cells in _listed(lines, []) for word in cells]
    if not words:
        raise InputError("the list of words is empty")
    ((length, _),) = Counter(len(word) for _, word in words).most_common(1)
    for where, word in words:
        if len(word) != length:
            raise InputError(
                f"the words are not all of one length: {quoted(''.join(word))} on {where} has "
                f"{len(word)} letters, not {length}; mend it, or give a size such as "
                f"{family}:{length}x26 to leave such words out"
            )
    letters = {fold(letter) for _, word in words for letter in word}
    latin = all(letter.isascii() and letter.isalpha() for letter in letters)
    return Game(family, length, 26 if latin else len(letters))


def split_words(game: Game, lines: Sequence[Line], notes: list[str]) -> list[TypedWord]:
    """Each word that is a code of `game`, with its place. The others are counted in `notes`."""
    filled = _listed(lines, notes)
    found = [(where, glyphs(word)) for where, words in filled for word in words]
    if all(len(words) == game.pegs for _, words in filled) and any(
        len(word) != game.pegs for _, word in found
    ):
        found = filled  # a code a line, in words such as `red red blue green`
    kept = [(where, word) for where, word in found if _is_code(game, word)]
    if not kept:
        raise InputError(f"the list of words has no code of {game}")
    left_out = [(where, "".join(word)) for where, word in found if not _is_code(game, word)]
    for where, word in left_out if "".join(kept[0][1]).isdecimal() else ():
        if word.isdecimal() and len(word) < game.pegs:
            raise InputError(
                f"{where}: {quoted(word)} has {len(word)} of {game.pegs} pegs: if it lost a "
                f"leading zero, write {word.zfill(game.pegs)}"
            )
    if left_out:
        where, word = left_out[0]
        notes.append(
            f"{len(left_out):,} of {len(found):,} words cannot be secrets of {game} and "
            f"are left out, the first being {quoted(word)} on {where}"
        )
    return kept


def _listed(lines: Sequence[Line], notes: list[str]) -> list[TypedWord]:
    """The words of each line or JSON item, without any header or column of numbers."""
    text = "\n".join(line.text for line in lines).strip()
    if re.match(r'\[\s*["\[{\]]|\{', text):
        items = enumerate(_json_words(text), 1)
        return [(f"item {number} of the words", _WORD.findall(plain(w))) for number, w in items]
    rows = [(f"{where} of the words", cells) for where, text in lines if (cells := _cells(text))]
    if len(rows) < 2:
        return rows
    if _ends_with_total(rows):
        notes.append(f"{rows.pop()[0]} is taken as the total")
    column = _titled_column(rows, notes)
    if column is not None:
        notes.append(f"{rows[0][0]} is taken as a header")
        return [(where, _cell_under(rows[0][1], cells, column, where)) for where, cells in rows[1:]]
    worded = [(where, [c for c in cells if not _NUMBER.fullmatch(c)]) for where, cells in rows]
    counted = sum(
        len(words) < len(cells) for (_, words), (_, cells) in zip(worded, rows, strict=True)
    )
    if all(len(words) == 1 for _, words in worded) and 2 * counted > len(rows):
        notes.append("the numbers beside the words are not used")
        return worded
    return rows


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
    named = [at for at, title in enumerate(titles) if _TITLE.fullmatch(title)]
    numbers = [at for at, cell in enumerate(second) if _NUMBER.fullmatch(cell)]
    if len(titles) > 1:
        if named and (numbers or any(map(_OTHER_TITLE.fullmatch, titles))):
            return named[0]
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
    worded = [cell for cell in cells if not _NUMBER.fullmatch(cell)]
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
        parts = [item[key] for key in item if _TITLE.fullmatch(key)] or list(item.values())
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


def _is_code(game: Game, word: list[str]) -> bool:
    return len(word) == game.pegs and (game.repeats or len(set(map(fold, word))) == game.pegs)
