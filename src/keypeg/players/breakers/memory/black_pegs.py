"""Two or three pegs with black answers, in c + 1 and c + 2 guesses (Jäger and Peczarski, §4-5).

Both strategies ask only possible secrets. A guess therefore stands at just one place in the
strategy, the place where it wins, and scoring the earlier guesses against it finds that place.
"""

from operator import eq

from keypeg.game.rules import Code

# The three-peg strategy asks (i, i, i) until it scores. A case is named by the answers from then
# on, and its colours are counted from i.
_GUESSES: dict[str, Code] = {
    "": (0, 0, 0),
    "0": (1, 1, 1),
    "1": (0, 1, 1),
    "10": (1, 0, 2),
    "102": (2, 0, 2),
    "11": (1, 0, 1),
    "110": (0, 2, 2),
    "1102": (0, 2, 3),
    "111": (1, 1, 0),
    "12": (0, 1, 2),
    "2": (0, 0, 1),
    "21": (0, 1, 0),
}
# Cases with one peg left open: the first guess, and the peg that counts up from there.
_SCANS: dict[str, tuple[Code, int]] = {
    "1010": ((1, 2, 0), 1),
    "1021": ((1, 0, 3), 2),
    "1022": ((3, 0, 2), 0),
    "1100": ((2, 1, 0), 0),
    "11021": ((0, 3, 2), 1),
    "11022": ((0, 2, 4), 2),
    "112": ((2, 0, 1), 0),
    "121": ((0, 2, 1), 1),
    "122": ((0, 1, 3), 2),
    "211": ((1, 0, 0), 0),
    "212": ((0, 2, 0), 1),
    "22": ((0, 0, 2), 2),
}
# Cases with two pegs left open, which play the two-peg strategy.
_SUB_GAMES = ("100", "1011", "1012", "1101")


def next_of_two(guess: Code, black: int) -> Code | None:
    """What to ask after `guess` scored `black`, or None if no secret leads to the two."""
    first, second = guess
    if black == 1:
        return (first, second + 1) if first <= second else (first + 1, second)
    if black == 0 and first == second:
        return first + 1, first + 1
    return (second, first) if black == 0 and second == first + 1 else None


def next_of_three(colors: int, guess: Code, black: int) -> Code | None:
    """What to ask after `guess` scored `black`, or None if no secret leads to the two."""
    least = min(guess)
    found = _next_from_zero(colors - 1 - least, tuple(color - least for color in guess), black)
    return found and tuple(color + least for color in found)


def _next_from_zero(last: int, guess: Code, black: int) -> Code | None:
    """The same, where the colours still in play are 0 to `last` and the guess has a 0."""
    case = ""
    while case not in _SCANS and case not in _SUB_GAMES:
        asked = _first_guess(case, last)
        if asked is None:
            return None
        if asked == guess:
            return _first_guess(case + str(black), last)
        case += str(sum(map(eq, asked, guess)))
    if case in _SCANS:
        _, peg = _SCANS[case]
        return (*guess[:peg], guess[peg] + 1, *guess[peg + 1 :]) if black == 2 else None
    return _next_in_sub_game(case, last, guess, black)


def _first_guess(case: str, last: int) -> Code | None:
    """The first guess of a case."""
    if case == "100":
        return 2, 2, 0
    if case == "1101":
        return 0, 3, 3
    if case == "101":
        return (last, 0, last) if last > 2 else (1, 2, 0)
    if case in _SUB_GAMES:  # Case 101 has already asked this sub-game's first guess
        return _next_in_sub_game(case, last, (last, 0, last), int(case[-1]))
    if case in _SCANS:
        first, _ = _SCANS[case]
        return first
    return _GUESSES.get(case)


def _next_in_sub_game(case: str, last: int, guess: Code, black: int) -> Code | None:
    left, middle, right = guess
    if case == "100":
        found = next_of_two((left - 2, middle - 2), black - 1)
        return found and (found[0] + 2, found[1] + 2, 0)
    if case == "1101":
        found = next_of_two((middle - 3, right - 3), black - 1)
        return found and (0, found[0] + 3, found[1] + 3)
    # The right peg has one colour fewer than the left. The two-peg strategy asks only possible
    # secrets when its first peg is the short one, so the pegs swap, which the paper leaves out.
    found = next_of_two((last - right, last - left), black - 1)
    return found and (last - found[1], 0, last - found[0])
