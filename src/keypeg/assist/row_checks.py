"""What can be said of one row: whether it can occur, whether it was legal, and its near misses."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from operator import ne

from keypeg.game.answers import GREEN, GREY, MARKS, YELLOW, Spelled
from keypeg.game.clues import Row
from keypeg.game.hard_mode import hard_mode_rule
from keypeg.game.rules import Answer, Code, Game, as_answer, kind_of, winning_answer
from keypeg.notation.mark_text import has_marks
from keypeg.notation.symbols import Symbols


def why_impossible(game: Game, row: Row) -> str | None:
    """Why no game of these rules has this answer, whatever the secret."""
    black = row.answer.black
    white = row.answer.white or 0
    filled = [color for color in row.guess if color != game.colors]
    said = f"the answer {row.answer} is impossible"
    if has_marks(game):
        reason = _why_not_marked(game, row)
        return reason and f"{said}: {reason}"
    if not kind_of(game).counts_blacks and black + white > len(filled):
        return f"{said} for a guess with {len(filled)} of {game.pegs} pegs"
    if black + white > len(filled):
        return f"{said}: it has {black + white} key pegs for a guess of {len(filled)}"
    if not kind_of(game).counts_blacks:
        return None
    if black == game.pegs - 1 and white and game.family != "mmp":
        return f"{said}: with {black} of {game.pegs} pegs in place, the last cannot be misplaced"
    every_color = not game.repeats and game.pegs == game.colors == len(set(filled))
    if black == game.pegs - 1 and every_color:
        return f"{said}: with {black} of {game.pegs} colours in place, the last is in place too"
    return None


def why_not_hard(earlier: Sequence[Row], guess: Code, symbols: Symbols) -> str | None:
    """What `guess` ignores of the rows before it, if it breaks hard mode."""
    for number, row in enumerate(earlier, 1):
        if hard_mode_rule(*row)(guess):
            continue
        marked = list(zip(row.guess, str(row.answer), strict=True))
        shown = [color for color, mark in marked if mark != GREY]
        for peg, (color, mark) in enumerate(marked):
            name = symbols.with_hole().names[color]
            if mark == GREEN and guess[peg] != color:
                return f"hard mode keeps the green {name} of row {number} in position {peg + 1}"
            if mark == YELLOW and guess.count(color) < shown.count(color):
                times = f" {shown.count(color)} times" if shown.count(color) > 1 else ""
                return f"hard mode needs the yellow {name} of row {number}{times}"
    return None


def hard_mode_breaks(rows: Sequence[Row], symbols: Symbols) -> list[str]:
    """A note for each row that breaks hard mode. Its marks count all the same."""
    return [
        f"row {at + 1} is taken, although {reason}"
        for at, row in enumerate(rows)
        if (reason := why_not_hard(rows[:at], row.guess, symbols))
    ]


def slip_size(typed: Answer, right: Answer) -> int:
    """The marks to change, or the key pegs to add, remove or recolour.

    Writing two numbers backwards is one slip, and so is a number for the win.
    """
    if isinstance(typed, Spelled):
        if str(typed).isdecimal() and str(right).isdecimal():
            return abs(int(str(typed)) - int(str(right)))
        are_marks = set(f"{typed}{right}") <= set(MARKS)
        return sum(map(ne, str(typed), str(right))) if are_marks else 1
    if (typed.white, typed.black) == right:
        return 1
    blacks = right.black - typed.black
    whites = (right.white or 0) - (typed.white or 0)
    return max(abs(blacks), abs(whites), abs(blacks + whites))


def other_answers(game: Game, typed: Answer) -> Iterator[Answer]:
    """Every answer but `typed`, the smallest slip first."""
    if has_marks(game):
        return (as_answer(game, marks) for marks in _other_marks(str(typed)))
    kind = kind_of(game)
    numbers = range(kind.number(winning_answer(game), game.pegs) + 1)
    others = {kind.of_number(number, game.pegs) for number in numbers} - {typed}
    fitting = [other for other in others if other.black + (other.white or 0) <= game.pegs]
    return iter(sorted(fitting, key=lambda other: (slip_size(typed, other), other)))


def _other_marks(typed: str) -> Iterator[str]:
    """One at a time, since a long word has more than can be listed."""
    for size in range(1, len(typed) + 1):
        for pegs in combinations(range(len(typed)), size):
            choices = [
                MARKS.replace(mark, "") if peg in pegs else mark for peg, mark in enumerate(typed)
            ]
            yield from map("".join, product(*choices))


def _why_not_marked(game: Game, row: Row) -> str | None:
    marks = str(row.answer)
    grey: dict[int, int] = {}
    for peg, (color, mark) in enumerate(zip(row.guess, marks, strict=True), 1):
        if color == game.colors and mark != GREY:
            return "an empty hole is always grey"
        if mark == YELLOW and color in grey:
            return (
                f"positions {grey[color]} and {peg} hold the same, and the yellow goes to the first"
            )
        if mark == GREY:
            grey.setdefault(color, peg)
    if YELLOW in marks and marks.count(GREEN) == game.pegs - 1:
        return "one yellow among greens has no other place (G is green, and grey is B)"
    return None
