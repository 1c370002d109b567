"""A game in progress, read from all the lines that a person gives. See docs/playing/hints.md."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

from keypeg.game.clues import Clue, Row
from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Code, Game
from keypeg.notation.answer_text import Notation
from keypeg.notation.color_names import NAMED_COLORS
from keypeg.notation.infer_symbols import infer_symbols
from keypeg.notation.row_table import Header, read_header
from keypeg.notation.row_text import RowReader, TypedClue, TypedRow
from keypeg.notation.symbols import Symbols, fold, glyphs
from keypeg.notation.text import Line, plain
from keypeg.notation.word_list import split_words

MAX_LINES = 10_000

_TITLE_WORDS = ("game", "puzzle", "round", "day", "level", "match", "season", "test", "case")
# A code fence, Excel's `sep=;`, a table's rule, or separators alone.
_DECORATION = re.compile(r"""\s*(```\w*|"?sep=.?"?|[-=_+|:,;"\s]*)[,;\s]*""")


@dataclass
class Record:
    """What the lines say. `places` names the line of each row, and `notes` what was assumed."""

    symbols: Symbols
    rows: list[Row]
    places: list[str]
    clues: list[Clue]
    words: list[Code] | None
    secret: Code | None
    notes: list[str]


@dataclass
class _Typed:
    rows: list[tuple[str, TypedRow]] = field(default_factory=list)
    clues: list[tuple[str, TypedClue]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def read_record(
    game: Game,
    file: Sequence[Line] = (),
    given: Sequence[Line] = (),
    *,
    symbols: Symbols | None = None,
    marks: str | None = None,
    words: Sequence[Line] | None = None,
    secret: str | None = None,
) -> Record:
    """Read the lines of a `file`, which may have a title and a header, then those `given`."""
    notation = Notation(game, marks)
    reader = RowReader(game, symbols, notation)
    typed = _read_file(reader, file)
    for where, text in given:
        with at(where):
            _add_line(typed, reader, where, text)
    listed = split_words(game, words, typed.notes) if words is not None else []
    with at("--secret"):
        revealed = [("--secret", reader.code(secret))] if secret is not None else []

    guesses = [(where, row.guess) for where, row in typed.rows]
    named = [(where, [clue.word]) for where, clue in typed.clues]
    if symbols is None:
        spelled = *listed, *guesses, *named, *revealed
        uses = [(where, word) for where, code in spelled for word in code]
        symbols, assumed = infer_symbols(game.colors, uses)
        typed.notes.append(assumed)

    notation.learn(row.answer for _, row in typed.rows)
    rows = []
    for (where, row), guess in zip(typed.rows, _codes(symbols, guesses), strict=True):
        with at(where):
            rows.append(Row(guess, notation.read(row.answer)))
    clues = [
        Clue(clue.peg, color, clue.holds)
        for (_, clue), (color,) in zip(typed.clues, _codes(symbols, named), strict=True)
    ]
    return Record(
        symbols,
        rows,
        [where for where, _ in typed.rows],
        clues,
        _codes(symbols, listed) or None,
        _codes(symbols, revealed)[0] if revealed else None,
        typed.notes,
    )


@contextmanager
def at(where: str) -> Iterator[None]:
    """Put the place in front of any complaint."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


def _codes(symbols: Symbols, spelled: Sequence[tuple[str, list[str]]]) -> list[Code]:
    codes = []
    for where, words in spelled:
        try:
            codes.append(tuple(map(symbols.color, words)))
        except InputError as error:
            raise InputError(f"{where}: {error}") from None
    return codes


def _add_line(
    typed: _Typed, reader: RowReader, where: str, text: str, header: Header | None = None
) -> None:
    if clue := reader.clue(text):
        typed.clues.append((where, clue))
    else:
        typed.rows.append((where, reader.row(header.reordered(text) if header else text)))


def _read_file(reader: RowReader, lines: Sequence[Line]) -> _Typed:
    lines = [Line(where, plain(text)) for where, text in lines if text.strip()]
    if len(lines) > MAX_LINES:
        raise InputError(f"the file is past the limit of {MAX_LINES:,} lines")
    typed, header = _Typed(), None
    unread: list[tuple[Line, InputError]] = []
    for where, whole in lines:
        text = reader.without_comment(whole)
        if not typed.rows and (found := _header_in(reader, whole)):
            header = found
            unused = "".join(f"; its column {quoted(title)} is not used" for title in found.unused)
            typed.notes.append(f"{where} is taken as a header{unused}")
        elif _DECORATION.fullmatch(text) and not _is_row_of_punctuation(reader, text):
            with suppress(InputError):
                reader.row(reader.without_comment(re.sub(r"^\s*(#\d{1,2}\s|#+|//)", "", whole)))
                typed.notes.append(f"{where} is a comment, so its row is not used")
        else:
            try:
                _add_line(typed, reader, where, text, header)
            except InputError as error:
                if typed.rows or typed.clues or header:
                    raise InputError(f"{where}: {error}") from None
                unread.append((Line(where, text), error))
    if _starts_with_numbered_title(reader.game, typed):
        typed.notes.append(f"{typed.rows.pop(0)[0]} is taken as a title")
    for (where, text), fault in unread:
        if not (typed.rows or typed.clues or header) or _resembles_row(reader, text, typed):
            raise InputError(f"{where}: {fault}")
        typed.notes.append(f"{where}, {quoted(text.strip(',; '))}, is taken as a title")
    return typed


def _is_row_of_punctuation(reader: RowReader, text: str) -> bool:
    return reader.has_symbol(text) and not re.search(r"[^\W_]", text)


def _header_in(reader: RowReader, text: str) -> Header | None:
    # A header may start with a column called #, but `# guess, white, black` is a comment.
    if re.search(r"(?<![^\s,;|])\d+(?![^\s,;|])", text) and not re.search(
        r"(?i)peg|pos|slot", text
    ):
        return None
    if not reader.without_comment(text).strip() and not re.match(r"\W*#\"?\s*[,;|\t]", text):
        return None
    with suppress(InputError):
        reader.row(text)
        return None
    return read_header(text)


def _starts_with_numbered_title(game: Game, typed: _Typed) -> bool:
    """`Game 12` has the form of a row, but is none above rows that are not in such letters."""
    if len(typed.rows) < 2 or game.colors > 20:
        return False
    guess, answer = typed.rows[0][1]
    others = {fold(word) for _, row in typed.rows[1:] for word in row.guess}
    word = "".join(guess).lower()
    return word in _TITLE_WORDS and answer.text.isdecimal() and not others >= set(word)


def _resembles_row(reader: RowReader, text: str, typed: _Typed) -> bool:
    """Whether a line above the first row may be a row with a slip in it, and so is no title."""
    pegs = reader.game.pegs
    used = {fold(word) for _, row in typed.rows for word in row.guess}
    used.update(map(fold, reader.symbols.names if reader.symbols else ()))
    if used & NAMED_COLORS.keys():
        used.update(NAMED_COLORS)
    words = [fold(word) for word in reader.words(text)]
    if not words or words[0][0].isdecimal() or not re.search(r"[^\W\d]{2}", text):
        return True
    if 2 * sum(word in used for word in words[:pegs]) >= pegs:
        return True
    if any(len(word) == pegs and used.issuperset(word) for word in words):
        return True
    letters = glyphs(words[0])
    if abs(len(letters) - pegs) > 1:
        return False
    spelled = 2 * sum(letter in used for letter in letters) >= pegs
    lettered = any(word.isalpha() and len(word) == 1 for word in used)
    answered = reader.notation.scan(" ".join(words[1:])) is not None
    return spelled or (lettered and answered)
