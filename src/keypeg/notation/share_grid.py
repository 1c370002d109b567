"""What a paste of marks may have besides rows: a shared grid with its title, and a legend."""

import re
from itertools import groupby

from keypeg.game.errors import InputError, quoted
from keypeg.notation.mark_text import SQUARES, with_squares
from keypeg.notation.row_text import RowReader
from keypeg.notation.spelled_text import SpelledReader
from keypeg.notation.text import Line

_TITLE = re.compile(r"\W*[^\W\d][\w .()]*? #?\d[\d,. ]*\W* [\dX]\d?/\d\d?(\*?)\W*")
_SQUARES_FIRST = re.compile(rf"\s*([{SQUARES}][{SQUARES} ]*)([^{SQUARES}]*\w[^{SQUARES}]*)")
_LEGEND_WORD = re.compile(r"\w+|[^\w\s,;:=#/()'\"]")
_LONGEST_LEGEND = 500


def with_grid_joined(lines: list[Line], reader: RowReader, notes: list[str]) -> list[Line]:
    """Each row of a shared grid after its word, which stands beside it, above or below the grid."""
    lines = [Line(where, with_squares(text)) for where, text in lines]
    titles = [line for line in lines if _TITLE.fullmatch(line.text) and not _is_row(line, reader)]
    if len(titles) > 1:
        raise InputError(f"{titles[1].where}: another game starts here: give one game at a time")
    for where, text in titles:
        hard = "; for its hard mode, give --guesses hard" if "*" in text else ""
        notes.append(f"{where}, {quoted(text.strip())}, is taken as a title{hard}")
    lines = [_word_first(line, reader) for line in lines if line not in titles]

    grid = [line for line in lines if reader.notation.scan(line.text)]
    listed = {line: words for line in lines if line not in grid and (words := _words(line, reader))}
    order = [line in listed for line in lines if line in listed or line in grid]
    runs = [is_words for is_words, _ in groupby(order)]
    if not grid or len(runs) > 2 or any(_is_row(line, reader) for line in lines):
        return lines
    guesses = [word for words in listed.values() for word in words]
    if not guesses and any(reader.readings(line.text) for line in lines if line not in grid):
        return lines
    if len(guesses) != len(grid):
        raise InputError(
            f"{grid[0].where}: the rows of marks are {len(grid)}, but the guesses {len(guesses)}: "
            "write each guess beside its marks, or all of them in order above or below the grid"
        )
    if len(grid) > 1:
        notes.append("the guesses and the rows of marks are paired in their order")
    joined = {line: f"{word} -> {line.text}" for line, word in zip(grid, guesses, strict=True)}
    return [Line(line.where, joined.get(line, line.text)) for line in lines if line not in listed]


def without_legends(
    lines: list[Line], reader: RowReader, spelled: SpelledReader, notes: list[str]
) -> list[Line]:
    """A line such as `0 = grey, 1 = yellow` must agree with how the signs are read."""
    kept = []
    for line in lines:
        text = line.text.partition("#")[2] if _is_row(line, reader) else line.text
        words = _LEGEND_WORD.findall(text) if len(text) <= _LONGEST_LEGEND else []
        told = [word for word in words if word != "-" and spelled.meaning(word)]
        signs = [spelled.meaning(word) for word in told if len(word) == 1]
        names = [spelled.meaning(word) for word in told if len(word) > 1]
        defines = len(names) > 1 or re.search(r"=|\b(?:is|means|for)\b", text)
        if not (signs and names and defines) or _is_plain_row(line, reader):
            kept.append(line)
        elif signs != names:
            raise InputError(
                f"{line.where}: {quoted(text.strip())} may give the signs another meaning: "
                f"{spelled.remedy('')}"
            )
        elif text == line.text and not _has_guess_in_digits(line, reader):
            notes.append(f"{line.where} is taken as a legend")
        else:
            kept.append(line)
    return kept


def _word_first(line: Line, reader: RowReader) -> Line:
    match = _SQUARES_FIRST.fullmatch(line.text)
    if match is None or "#" in match[2] or not reader.notation.scan(match[1]):
        return line
    return Line(line.where, f"{match[2].strip(' -:')} {match[1]}")


def _words(line: Line, reader: RowReader) -> list[str]:
    """The guesses in a line that has nothing else."""
    words = [word.text for word in reader.finder.words(line.text)]
    spans = [span for span in reader.finder.spans(line.text) if not span.spaced]
    # `Guess:` is a label, and `Score: BYGBB` an answer.
    return words if len(spans) == len(words) and ":" not in line.text else []


def _is_row(line: Line, reader: RowReader) -> bool:
    try:
        return any(row.answer for row in reader.readings(line.text.partition(" #")[0]))
    except InputError:
        return True  # in more ways than one


def _is_plain_row(line: Line, reader: RowReader) -> bool:
    return "#" not in line.text and _is_row(line, reader)


def _has_guess_in_digits(line: Line, reader: RowReader) -> bool:
    return any(span.numeric for span in reader.finder.spans(line.text))
