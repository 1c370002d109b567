"""Two pegs with black and white answers, in floor(c/2) + 2 guesses (Jäger and Peczarski, §2).

Phase 1 asks the colours in pairs, (0, 1), (2, 3), ... After the first hit, at pair i, Phase 2 asks
the remaining colours in pairs whose gap spells i and whose order spells the answer that the hit
got. So a guess always holds the whole history that matters. Phases 4 and 5 finish from there,
and Phase 3 finishes when only the last four or five colours are left.
"""

from keypeg.game.rules import Answer

TwoPegs = tuple[int, int]

NONE, BLACK, WHITE, SWAPPED = Answer(0, 0), Answer(1, 0), Answer(0, 1), Answer(0, 2)

# Phase 3, with colours counted from the first one that Phase 1 leaves out. Phase 2 can also ask
# 02, 03, 13, 20, 30 and 31, so here these are only ever winning guesses and have no entry.
_LAST_FOUR_COLORS: dict[TwoPegs, dict[Answer, TwoPegs]] = {
    (0, 1): {NONE: (2, 2), BLACK: (0, 0), WHITE: (1, 1), SWAPPED: (1, 0)},
    (2, 2): {NONE: (3, 3), BLACK: (2, 3)},
    (0, 0): {NONE: (2, 3), BLACK: (1, 2)},
    (1, 1): {NONE: (2, 1), BLACK: (2, 1)},
    (2, 3): {NONE: (1, 1), BLACK: (2, 1), WHITE: (3, 1), SWAPPED: (3, 2)},
    (1, 2): {NONE: (0, 3), BLACK: (0, 2)},
    (2, 1): {NONE: (3, 0), BLACK: (2, 0), WHITE: (1, 3), SWAPPED: (1, 2)},
}
_LAST_FIVE_COLORS: dict[TwoPegs, dict[Answer, TwoPegs]] = {
    (0, 1): {NONE: (2, 4), BLACK: (0, 4), WHITE: (1, 4), SWAPPED: (1, 0)},
    (2, 4): {NONE: (3, 3), BLACK: (3, 4), WHITE: (3, 2), SWAPPED: (4, 2)},
    (0, 4): {NONE: (1, 2), BLACK: (2, 3), WHITE: (4, 1)},
    (1, 4): {NONE: (2, 1), BLACK: (2, 1), WHITE: (4, 0)},
    (3, 4): {NONE: (2, 2), BLACK: (4, 4), WHITE: (2, 3)},
    (3, 2): {WHITE: (4, 3)},
    (1, 2): {BLACK: (1, 1), WHITE: (3, 1), SWAPPED: (2, 1)},
    (2, 3): {NONE: (0, 0), BLACK: (0, 3), WHITE: (0, 2)},
    (2, 1): {NONE: (3, 0), BLACK: (2, 0), WHITE: (1, 3), SWAPPED: (1, 2)},
}


def first_guess(colors: int) -> TwoPegs:
    # Two or three colours start inside Phase 3, as if its first guess had scored nothing.
    if colors < 3:
        return 0, 0
    return (0, 2) if colors == 3 else (0, 1)


def next_guess(colors: int, guess: TwoPegs, answer: Answer) -> TwoPegs | None:
    """What to ask after `guess` got `answer`, or None if no secret leads to the two."""
    first, second = guess
    low, high = sorted(guess)
    base = colors // 2 * 2 - 4
    last_colors = _LAST_FIVE_COLORS if colors % 2 else _LAST_FOUR_COLORS
    if branches := last_colors.get((first - base, second - base)):
        found = branches.get(answer)
        return found and (found[0] + base, found[1] + base)
    if first % 2 == 0 and second == first + 1:
        return _phase_1(colors, first, answer)
    if low == high or (colors % 2 and high == colors - 1):
        return _phase_5(colors, guess, answer)
    # The paper's cases 2b, 4c, 4d and 5b begin as 2a, 4a, 4b and 5a with the pegs swapped.
    phase = _phase_2 if 2 * high - low >= colors // 2 * 2 else _phase_4
    found = phase(colors, low, high, answer)
    return found if first < second or found is None else (found[1], found[0])


def _phase_1(colors: int, low: int, answer: Answer) -> TwoPegs | None:
    far = colors // 2 + low // 2 + 1
    return {
        NONE: (low + 2, low + 3),
        WHITE: (low + 2, far),
        BLACK: (far, low + 2),
        SWAPPED: (low + 1, low),
    }.get(answer)


def _phase_2(colors: int, low: int, high: int, answer: Answer) -> TwoPegs | None:
    half = colors // 2
    hit = 2 * (half - 1 - (high - low))  # Phase 1 scored on (hit, hit + 1)
    if answer in (BLACK, WHITE):
        return hit + 1, low
    if answer != NONE:
        return None
    if high < 2 * half - 1:
        return low + 1, high + 1
    return (colors - 1, hit) if colors % 2 else (hit, hit)


def _phase_4(colors: int, low: int, high: int, answer: Answer) -> TwoPegs | None:
    hit = low - 1
    far = high + colors // 2 - hit // 2 - 1  # the colour that Phase 2 asked together with `high`
    return {NONE: (far, hit), WHITE: (high, hit), BLACK: (low, far)}.get(answer)


def _phase_5(colors: int, guess: TwoPegs, answer: Answer) -> TwoPegs | None:
    hit = min(guess)
    last = colors - 1
    if guess == (hit, hit):
        return {NONE: (hit + 1, hit + 1)}.get(answer)
    if guess == (last, hit):
        return {WHITE: (hit + 1, last)}.get(answer)
    return {NONE: (hit + 1, hit + 1), BLACK: (hit, hit), WHITE: (last, hit + 1)}.get(answer)
