"""A game in progress, read from all the lines that a person gives."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from keypeg.game.alphabet import usual_alphabet
from keypeg.game.clues import Clue, Row
from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Answer, Code, Game
from keypeg.notation import legend
from keypeg.notation.answer_text import Notation, Order
from keypeg.notation.infer_symbols import infer_symbols
from keypeg.notation.lexicon import Lexicon
from keypeg.notation.paste import Entry, Paste, at
from keypeg.notation.paste_reader import PasteReader
from keypeg.notation.row_text import RowReader
from keypeg.notation.symbols import Symbols
from keypeg.notation.text import Line
from keypeg.notation.tokens import is_hole
from keypeg.notation.word_table import TypedWord

_GIVE_THE_ORDER = (
    "give --answers black-first (black,white), --answers swapped (white,black), "
    "--answers total (black,total) or --answers total-first"
)


@dataclass
class Record:
    """What the lines say. `places` names the line of each row, and `notes` what was assumed.

    An empty hole in a guess is the colour after the game's last.
    """

    symbols: Symbols
    rows: list[Row]
    places: list[str]
    clues: list[Clue]
    words: Sequence[Code] | None
    secret: Code | None
    notes: list[str]
    peg_names: tuple[str, ...] = ()
    pool: Sequence[Code] | None = None

    def rows_with_holes(self) -> list[tuple[tuple[int | None, ...], Answer]]:
        """The rows as `keypeg.hint` takes them, with None for an empty hole."""
        hole = len(self.symbols.names)
        return [
            (tuple(None if color == hole else color for color in guess), answer)
            for guess, answer in self.rows
        ]


def read_record(
    game: Game,
    file: Sequence[Line] = (),
    given: Sequence[Line] = (),
    *,
    symbols: Symbols | None = None,
    marks: str | None = None,
    answers: str | None = None,
    peg_names: tuple[str, ...] = (),
    lexicon: Lexicon | None = None,
    secret: str | None = None,
) -> Record:
    """Read the lines of a `file`, which may have a title and a header, then those `given`.

    `symbols` are the user's own. Without them, the `lexicon`'s words and the rows settle them.
    """
    notation = Notation(game, marks, answers)
    reader = RowReader(game, symbols, notation)
    sorter = PasteReader(reader, peg_names)
    sorter.read_file(file)
    for line in given:
        sorter.read_given(line)
    paste = sorter.paste
    with at("--secret"):
        revealed = [("--secret", reader.code(secret))] if secret is not None else []

    guesses = [(row.where, row.guess) for row in paste.rows]
    named = [(where, [clue.word]) for where, clue in paste.clues]
    assumed: list[str] = []
    typed = [*guesses, *named, *revealed]
    if lexicon and lexicon.pool:
        lexicon = _widened(lexicon, typed, assumed) if symbols is None else lexicon
        symbols = lexicon.symbols
        _refuse_words_as_marks(paste, lexicon)
    elif symbols is None and not typed and (letters := usual_alphabet(game)):
        symbols = Symbols(letters)
    elif symbols is None:
        symbols, assumption = infer_symbols(game.colors, typed)
        assumed.append(assumption)
    rows = _rows(game, paste, notation, symbols)
    clues = [
        Clue(clue.peg, color, clue.holds)
        for (_, clue), (color,) in zip(paste.clues, _codes(symbols, named), strict=True)
    ]
    return Record(
        symbols=symbols,
        rows=rows,
        places=[row.where for row in paste.rows],
        clues=clues,
        words=lexicon.secrets if lexicon else None,
        pool=lexicon.pool if lexicon else None,
        secret=_codes(symbols, revealed)[0] if revealed else None,
        notes=paste.notes + assumed,
        peg_names=paste.peg_names,
    )


def _rows(game: Game, paste: Paste, notation: Notation, symbols: Symbols) -> list[Row]:
    notation.learn(row.answer for row in paste.rows)
    order = None if notation.answers else _order_of_numbers(paste)
    rows = []
    for entry in paste.rows:
        with at(entry.where):
            guess = tuple(
                game.colors if word not in symbols and is_hole(word) else symbols.color(word)
                for word in entry.guess
            )
            rows.append(Row(guess, notation.read(entry.answer, entry.order or order)))
    read = list(zip(paste.rows, rows, strict=True))
    bare = [(entry, row) for entry, row in read if entry.answer.numbers or entry.answer.signs]
    for entry, (guess, answer) in bare[:1]:
        code = symbols.with_hole().format(guess)
        paste.notes.append(f"{entry.where} is read as {code} with {notation.in_words(answer)}")
    paste.notes += [_about_holes(entry) for entry, row in read if game.colors in row.guess][:1]
    return rows


def _order_of_numbers(paste: Paste) -> Order | None:
    """What titles and comments say that two bare numbers are. A doubt that matters is refused."""
    pairs = [row for row in paste.rows if len(row.answer.numbers) == 2 and row.order is None]
    if not any(any(row.answer.numbers) for row in pairs):
        return None
    orders = {order: line for line in paste.asides if (order := legend.order_in(line.text))}
    if len(orders) > 1:
        first, second = (line.where for line in list(orders.values())[:2])
        raise InputError(f"{first} and {second} differ on the numbers' order: {_GIVE_THE_ORDER}")
    if orders:
        return next(iter(orders))
    widths = {2 + extra for extra in (1, len(pairs[0].guess))}
    widths |= {len(re.findall(r"[^\s,;|]+", row.text)) for row in pairs}
    # Two equal numbers are the same either way round, but not if one of them is the total.
    matters = any(len(set(row.answer.numbers)) == 2 for row in pairs)
    numbers = [row.answer.numbers for row in pairs]
    total_fits = all(a <= b for a, b in numbers) and any(a for a, _ in numbers)
    for where, text in paste.asides:
        unclear = legend.may_name_columns(text, widths) and (matters or legend.may_name_total(text))
        if unclear or (total_fits and legend.may_end_with_total(text)):
            raise InputError(
                f"{where}: {quoted(text.strip())} may say what the two numbers are, but is not "
                f"understood: {_GIVE_THE_ORDER}"
            )
    return None


def _widened(lexicon: Lexicon, typed: list[TypedWord], notes: list[str]) -> Lexicon:
    """The rows may name a colour that no word has, and so show that the symbols are others."""
    known = lexicon.symbols
    is_alphabet = "a" in known and "z" in known
    if is_alphabet or all(peg in known or is_hole(peg) for _, pegs in typed for peg in pegs):
        return lexicon
    spelled = [("the words", [known.names[color] for color in word]) for word in lexicon.pool or ()]
    symbols, assumption = infer_symbols(lexicon.game.colors, [*spelled, *typed])
    notes.append(f"with the rows, {assumption}")
    recoded = dict(zip(lexicon.pool or (), _codes(symbols, spelled), strict=True))
    return Lexicon(
        game=lexicon.game,
        given_symbols=symbols,
        secrets=tuple(sorted(recoded[word] for word in lexicon.secrets or ())),
        pool=tuple(sorted(recoded.values())),
    )


def _refuse_words_as_marks(paste: Paste, lexicon: Lexicon) -> None:
    """Marks that spell a word may as well be the next guess, unless they are keypeg's own form."""
    lettered = [row for row in paste.rows if row.answer.signs and row.answer.text.isalpha()]
    doubtful = [row for row in lettered if row.answer.spelled not in row.text]
    symbols = lexicon.symbols
    for row in doubtful:
        signs = row.answer.signs
        if all(sign in symbols for sign in signs) and symbols.colors(signs) in (lexicon.pool or ()):
            raise InputError(
                f"{row.where}: {quoted(row.answer.text)} is a word, so it may be the marks or the "
                "next guess: write the marks as digits or squares"
            )


def _about_holes(entry: Entry) -> str:
    hole = next(filter(is_hole, entry.guess))
    return (
        f"{quoted(hole)} on {entry.where} is an empty hole, which matches nothing; if the secret "
        "may have holes, count the hole as one more colour and list it in --symbols"
    )


def _codes(symbols: Symbols, spelled: Sequence[tuple[str, list[str]]]) -> list[Code]:
    codes = []
    for where, words in spelled:
        try:
            codes.append(tuple(map(symbols.color, words)))
        except InputError as error:
            advice = "; to let secrets have holes, list the hole in --symbols"
            raise InputError(f"{where}: {error}{advice * any(map(is_hole, words))}") from None
    return codes
