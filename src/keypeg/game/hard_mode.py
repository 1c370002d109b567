"""Hard mode: a guess must use what the marks so far have shown."""

from collections import Counter
from collections.abc import Callable, Sequence

from keypeg.game.answers import GREEN, GREY, Answer


def hard_mode_rule(guess: Sequence[int], answer: Answer) -> Callable[[Sequence[int]], bool]:
    """Whether a later guess obeys this row. A legal guess obeys every row before it.

    It keeps each green in its place, and has each colour at least as often as it was green or
    yellow.
    """
    marked = list(zip(guess, str(answer), strict=True))
    greens = [(peg, color) for peg, (color, mark) in enumerate(marked) if mark == GREEN]
    shown = Counter(color for color, mark in marked if mark != GREY).items()

    def obeys(later: Sequence[int]) -> bool:
        keeps_greens = all(later[peg] == color for peg, color in greens)
        return keeps_greens and all(later.count(color) >= times for color, times in shown)

    return obeys
