"""What no codebreaker can beat in the worst case."""

import math

from keypeg.game.answers import BLACKS, IN_COMMON, YES_OR_NO
from keypeg.game.counting import losing_answers
from keypeg.game.rules import Game, kind_of

_MOST_PEGS_ORDERED = 20


def worst_case_lower_bound(game: Game) -> int:
    """The counting bound, or if that is more, what the kind of answer forces.

    With a answers besides the winning one, q guesses find at most 1 + a + ... + a^(q-1) secrets,
    which is less than a^q / (a - 1).
    """
    n, k = game.pegs, game.colors
    if n == 1 or k == 1:
        return k
    forced = 1
    if kind_of(game) in (BLACKS, YES_OR_NO):
        forced = k  # by `least-black`
    elif kind_of(game) is IN_COMMON:
        forced = most_anagrams(game)
    answers = losing_answers(game)
    log_size = n * math.log(k) if game.repeats else math.lgamma(k + 1) - math.lgamma(k - n + 1)
    needed = (log_size + math.log(answers - 1)) / math.log(answers)
    return max(forced, math.ceil(needed - 1e-6))


def most_anagrams(game: Game) -> int:
    """The most codes that have the same colours, when only the first 20 pegs are reordered."""
    pegs = min(game.pegs, _MOST_PEGS_ORDERED)
    each, with_one_more = divmod(pegs, game.colors)
    alike = math.factorial(each) ** min(game.colors, pegs) * (each + 1) ** with_one_more
    return int(math.factorial(pegs) // alike)
