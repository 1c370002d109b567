"""A header row, and the columns that it names."""

import csv
import re
from dataclasses import dataclass

from keypeg.game.errors import InputError
from keypeg.game.rules import Game
from keypeg.notation.answer_text import ORDERS, Notation, Order
from keypeg.notation.legend import named_order, verdict_of
from keypeg.notation.one_player import Origin, game_in_cells, player_in_cells
from keypeg.notation.text import whole_numbers
from keypeg.notation.tokens import SIDES, VERDICTS, Token, tokenize, words_in
from keypeg.notation.vocabulary import Kind

_DELIMITERS = "\t;,|\u2502"
# Letters that name the exact and the misplaced column only as a pair.
_LETTER_PAIRS = [
    tuple(pair) for pair in ("ab", "bw", "bc", "sb", "hb", "eb", "sw", "rw", "+-", "\u0431\u043a")
]
_WHITE_NAME = re.compile(r"(?:white|cow|misplaced|blow|ball|near|close|partial)s?")
_BLACK_NAME = re.compile(r"(?:black|bull|exact|correct|right|hit|strike|red|match)(?:e?s)?")
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth")
_ANSWERS = ("hint", "clue", "key", "key pegs", "marks", "pattern", "jots")
_THREE_COUNTS = (["green", "yellow", "red"], ["green", "yellow", "grey"])
_COUNTERS = ("no", "nr", "num", "id", "index")


@dataclass(frozen=True)
class Header:
    """The columns of the guess in the order of the pegs, and those of the answer left to right.

    `order` says what the answer's two numbers are; None if the titles do not.
    """

    delimiter: str | None
    titles: list[str]
    guess: list[int]
    answer: list[int]
    order: Order | None = None
    peg_names: tuple[str, ...] = ()

    @property
    def unused(self) -> list[str]:
        used = {*self.guess, *self.answer}
        return [title for at, title in enumerate(self.titles) if title and at not in used]

    @property
    def is_plain(self) -> bool:
        """Whether the columns are a guess and then its answer, as in a row with no header."""
        columns = [at for at, title in enumerate(self.titles) if title]
        return [*self.guess, *self.answer] == columns

    @property
    def names_white_first(self) -> bool:
        """Whether the answer's titles are the English names of the key pegs, white before black."""
        if self.order != ORDERS["swapped"]:
            return False
        white, black = (re.findall(r"[^\W_]+", self.titles[at].lower()) for at in self.answer)
        if ("".join(black), "".join(white)) in _LETTER_PAIRS[:3]:
            return True
        return any(map(_WHITE_NAME.fullmatch, white)) and any(map(_BLACK_NAME.fullmatch, black))

    @property
    def has_usual_titles(self) -> bool:
        """Whether the guess and the answer are each under one word for them."""
        guess, answer = (self.titles[columns[0]] for columns in (self.guess, self.answer))
        is_answer = answer.isalpha() and (_holds_answers(answer) or bool(verdict_of(answer)))
        return is_answer and guess.isalpha() and words_in(guess)[0].kind is Kind.GUESS

    def unused_cells(self, text: str) -> list[str]:
        cells = cells_of(text, self.delimiter)
        return [cell for at, cell in enumerate(cells) if at not in (*self.guess, *self.answer)]

    def origin(self, text: str) -> Origin:
        cells = cells_of(text, self.delimiter)
        used = {*self.guess, *self.answer}
        others = ["" if at in used else cell for at, cell in enumerate(cells)]
        player = player_in_cells(self.titles, cells, min(self.guess))
        return Origin(player, game_in_cells(self.titles, others))

    def fits(self, text: str) -> bool:
        return len(cells_of(text, self.delimiter)) == len(self.titles)

    def has_gap(self, text: str) -> bool:
        return "" in cells_of(text, self.delimiter)[min(self.guess) :]

    def heads(self, text: str, notation: Notation) -> bool:
        """Whether a line fits, with a number or a spelled answer in the answer's columns."""
        if not self.fits(text):
            return False
        cells = cells_of(text, self.delimiter)
        if notation.spelled:
            answer = whole_numbers(" ".join(cells[at] for at in self.answer))
            return notation.scan(answer) is not None
        return all(cells[at][:1].isdecimal() for at in self.answer)

    def split(self, text: str) -> tuple[str, str]:
        """The guess and the answer in a line of the table."""
        cells = cells_of(text, self.delimiter)
        width = len(self.titles)
        surplus = len(cells) - width
        if surplus > 0 and self.delimiter is None and len(self.guess) == 1 < len(self.answer):
            at = self.guess[0]
            cells[at : at + surplus + 1] = [" ".join(cells[at : at + surplus + 1])]
        elif surplus > 0 and self.answer == [width - 1]:
            cells[width - 1 :] = [" ".join(cells[width - 1 :])]
        if len(cells) > width:
            raise InputError(f"the row has {len(cells)} cells, but the header has {width}")
        for at in *self.guess, *self.answer:
            if at >= len(cells) or not cells[at]:
                raise InputError(f"the cell under {self.titles[at] or at + 1!r} is empty")
        guess = " ".join(cells[at] for at in self.guess)
        return guess, " ".join(cells[at] for at in self.answer)


def read_header(text: str, game: Game) -> Header | None:
    """The header that `text` is, if it names the answer's columns and leaves some for the guess."""
    if not re.search(r"[^\d\s,;|_*-]", text):
        return None
    unbracketed = re.sub(r"\([^)]*\)", "", text)
    delimiter = max(_DELIMITERS, key=unbracketed.count)
    header = _titled(text, delimiter, game) if delimiter in unbracketed else None
    if header or delimiter in unbracketed:
        return header
    if any(token.kind is Kind.VERB for token in words_in(text)):
        return None
    if re.search(r"\S {2,}\S", text) and (header := _titled(text, "  ", game)):
        return header
    known = all(token.kind is not Kind.UNKNOWN or len(token.text) < 2 for token in words_in(text))
    return _titled(text, None, game) if known else None


def cells_of(text: str, delimiter: str | None) -> list[str]:
    if delimiter is None:
        return re.findall(r"[^\s,;]+", text)
    if delimiter == "  ":
        return re.split(r"\s{2,}", text.strip())
    try:
        cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error as error:
        raise InputError(f"the row is not valid CSV: {error}") from None
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _titled(text: str, delimiter: str | None, game: Game) -> Header | None:
    titles = cells_of(text, delimiter)
    if any(title.isdecimal() for title in titles) and not _numbers_the_pegs(titles, game.pegs):
        return None
    if any(map(_is_no_title, titles)):
        return None
    answer, order = _answer_columns(titles, game)
    others = [at for at, title in enumerate(titles) if at not in answer and _says_something(title)]
    others = [at for at in others if not _counts_rows(titles[at])]
    guess = _peg_columns(titles, others, game.pegs) or _guess_column(titles, others)
    names: tuple[str, ...] = ()
    if not guess and len(others) == game.pegs:
        guess = others
        if not any(re.search(r"\d", titles[at]) for at in others):
            names = tuple(titles[at] for at in others)
    # Only the title of a peg's column has a number.
    plain_titles = [titles[at] for at in answer + (guess if len(guess) < game.pegs else [])]
    if not guess or not answer or any(re.search(r"\d", title) for title in plain_titles):
        return None
    return Header(delimiter, titles, guess, answer, order, names)


def _is_no_title(cell: str) -> bool:
    """A cell with a value in it, or the start of a sentence."""
    has_value = re.search(r"[0-9]{3}|[=:] *[0-9]", cell)
    return bool(has_value) or (len(words_in(cell)) > 3 and cell.endswith((".", "?", "!")))


def _says_something(title: str) -> bool:
    return any(token.kind is not Kind.FILLER for token in words_in(title))


def _numbers_the_pegs(titles: list[str], pegs: int) -> bool:
    numbers = sorted(title.zfill(4) for title in titles if title.isdecimal())
    in_turn = numbers == [str(peg + 1).zfill(4) for peg in range(pegs)]
    return in_turn and sum(any(map(str.isalpha, title)) for title in titles) > 1


def _answer_columns(titles: list[str], game: Game) -> tuple[list[int], Order | None]:
    names = [title.lower().removesuffix("s").replace("gray", "grey") for title in titles]
    for at in range(len(titles) if game.whites else 0):
        if names[at : at + 3] in _THREE_COUNTS:
            return [at, at + 1, at + 2], ORDERS["black-first"]
    verdicts = {at: kind for at, title in enumerate(titles) if (kind := verdict_of(title))}
    sides = [at for at, kind in verdicts.items() if kind in SIDES]
    judged = sides if len(sides) > 1 else [at for at in verdicts if verdicts[at] is not Kind.WRONG]
    if len(judged) == 2:
        order = named_order([verdicts[at] for at in judged])
        return judged, order
    if len(judged) == 1 and not game.whites and verdicts[judged[0]] is not Kind.MISPLACED:
        return judged, None
    letters = [title.strip("#.: ").lower() for title in titles]
    for black, white in _LETTER_PAIRS:
        if letters.count(black) == letters.count(white) == 1 and "d" not in letters:
            columns = [letters.index(black), letters.index(white)]
            return sorted(columns), ORDERS["black-first" if columns[0] < columns[1] else "swapped"]
    return [at for at, title in enumerate(titles) if _holds_answers(title)][-1:], None


def _holds_answers(title: str) -> bool:
    words = words_in(title)
    both_sides = {token.kind for token in words} >= SIDES
    return both_sides or any(t.kind is Kind.ANSWER or t.text in _ANSWERS for t in words)


def _counts_rows(title: str) -> bool:
    words = words_in(title)
    is_turn = all(token.kind in (Kind.TURN, Kind.TITLE) for token in words)
    numbered = words[-1].text in _COUNTERS or title.endswith("#")
    return is_turn or numbered or (len(words) > 1 and words[-1].text == "number")


def _guess_column(titles: list[str], others: list[int]) -> list[int]:
    kinds = {at: {token.kind for token in tokenize(titles[at])} for at in others}
    others = [at for at in others if not kinds[at] & {Kind.SECRET, *VERDICTS}]
    labelled = [at for at in others if Kind.GUESS in kinds[at]]
    # Beside a column called guess, one called attempt counts the rows, and code is the secret.
    plainest = [at for at in labelled if "guess" in titles[at].lower()]
    no_counter = [at for at in labelled if words_in(titles[at])[0].text not in ("attempt", "try")]
    numbers = [at for at in others if kinds[at] == {Kind.PEG}]
    choices = plainest, no_counter, labelled, numbers, others
    return next((columns for columns in choices if len(columns) == 1), [])


def _peg_columns(titles: list[str], others: list[int], pegs: int) -> list[int]:
    """The columns whose titles differ only by a number or a letter, in the order of those."""
    families: dict[str, dict[int, int]] = {}
    for at in others:
        words = words_in(titles[at])
        places = [(token, place) for token in words if (place := _place(token)) is not None]
        if places:
            token, place = places[-1] if not places[0][0].is_digits else places[0]
            stem = [word.text for word in words if word != token and len(word.text) > 2]
            families.setdefault(" ".join(stem), {})[place] = at
    whole = {stem: family for stem, family in families.items() if len(family) == pegs > 1}
    stems = [stem for stem in whole if "secret" not in stem]
    return [at for _, at in sorted(whole[stems[0]].items())] if len(stems) == 1 else []


def _place(token: Token) -> int | None:
    if token.kind is Kind.NUMBER:
        return token.value
    if token.text.split()[0] in _ORDINALS:
        return _ORDINALS.index(token.text.split()[0])
    is_letter = len(token.text) == 1 and "a" <= token.text <= "z"
    return ord(token.text) if is_letter else None
