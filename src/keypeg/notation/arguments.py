"""The arguments of `keypeg.hint`, where a caller gives them as text."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from keypeg.game.errors import InputError, quoted, require_iterable
from keypeg.game.rules import Game, as_answer, as_game
from keypeg.notation.clue_text import parse_peg_names
from keypeg.notation.game_record import read_record
from keypeg.notation.lexicon import is_word_game, read_lexicon
from keypeg.notation.paste import at
from keypeg.notation.symbols import Symbols
from keypeg.notation.text import Line, numbered_lines


class Arguments(NamedTuple):
    """In colours from 0. What was not text is passed on unchecked."""

    game: Game
    rows: Iterable[Any]
    clues: Iterable[Any]
    words: Iterable[Any] | None
    allowed: Iterable[Any] | None
    secret: Any
    symbols: tuple[str, ...] | None = None
    notes: tuple[str, ...] = ()


def read_arguments(
    game: Game | str,
    *,
    rows: Any,
    clues: Any,
    words: Any,
    allowed: Any,
    secret: Any,
    symbols: str | Sequence[str] | None,
    marks: str | None,
    answers: str | None,
    peg_names: str | Sequence[str] | None,
) -> Arguments:
    word_lines, words = _word_lines("words", words)
    allowed_lines, allowed = _word_lines("allowed", allowed)
    notes: list[str] = []
    lexicon = None
    by_name = isinstance(game, str) and is_word_game(game) and words is None
    if (words and allowed_lines) or (allowed and (word_lines or by_name)):
        raise InputError("give the words and those allowed all as text or all as numbers from 0")
    if word_lines or allowed_lines or by_name:
        lexicon = read_lexicon(
            game if isinstance(game, str) else str(as_game(game)),
            notes,
            words=word_lines or None,
            allowed=allowed_lines or None,
            symbols=None if symbols is None else _listed(symbols),
        )
    game = lexicon.game if lexicon else as_game(game)
    paste = numbered_lines(rows) if isinstance(rows, str) else []
    row_lines, rows = _lines("rows", [] if paste else _with_pairs_joined(game, rows), "row")
    clue_lines, clues = _lines("clues", clues, "clue")
    if rows and answers is not None:
        raise InputError("answers is for rows that are given as text")
    typed_secret = secret if isinstance(secret, str) else None
    if not (paste or row_lines or clue_lines or lexicon or symbols) and typed_secret is None:
        return Arguments(game, rows, clues, words, allowed, secret)
    has_numbers = rows or clues or words or (secret is not None and typed_secret is None)
    if has_numbers and not (symbols or lexicon):
        raise InputError("give all the codes as text or all as numbers from 0, or give symbols")
    record = read_record(
        game,
        paste,
        [*row_lines, *clue_lines],
        symbols=None if symbols is None else Symbols.for_colors(game.colors, _listed(symbols)),
        marks=marks,
        answers=answers,
        peg_names=() if peg_names is None else parse_peg_names(_listed(peg_names), game.pegs),
        lexicon=lexicon,
        secret=typed_secret,
    )
    return Arguments(
        game=game,
        rows=[*record.rows_with_holes(), *rows],
        clues=[*record.clues, *clues],
        words=record.words if lexicon else words,
        allowed=record.pool if lexicon else allowed,
        secret=secret if typed_secret is None else record.secret,
        symbols=record.symbols.names,
        notes=(*notes, *record.notes),
    )


def _word_lines(name: str, given: Any) -> tuple[list[Line], list[Any] | None]:
    if isinstance(given, str):
        raise InputError(f"{name} must be a list of words, not {quoted(given)}")
    return ([], None) if given is None else _lines(name, given, "item")


def _lines(name: str, given: Any, noun: str) -> tuple[list[Line], list[Any]]:
    """The items as lines if they are text, or else as they are."""
    if isinstance(given, str):
        return [line for line in numbered_lines(given) if line.text.strip()], []
    require_iterable(name, given)
    items = list(given)
    texts = [item for item in items if isinstance(item, str)]
    if not texts:
        return [], items
    if len(texts) < len(items):
        raise InputError(f"give the {name} all as text or all as numbers from 0")
    return [Line(f"{noun} {number}", text) for number, text in enumerate(texts, 1)], []


def _with_pairs_joined(game: Game, rows: Any) -> list[Any]:
    """`("1122", (1, 0))` becomes a row of text."""
    require_iterable("rows", rows)
    joined = []
    for number, row in enumerate(rows, 1):
        if _is_pair(row) and isinstance(row[0], str):
            with at(f"row {number}"):
                answer = row[1] if isinstance(row[1], str) else as_answer(game, row[1])
            row = f"{row[0]} -> {answer}"
        joined.append(row)
    return joined


def _is_pair(row: Any) -> bool:
    return isinstance(row, tuple | list) and len(row) == 2


def _listed(names: str | Sequence[str]) -> str:
    require_iterable("a list of names", names)
    return names if isinstance(names, str) else ",".join(map(str, names))
