"""What no codebreaker can beat in the worst case."""

import math

from keypeg.game.counting import losing_answers
from keypeg.game.rules import Game


def worst_case_lower_bound(game: Game) -> int:
    """The larger of the counting bound and, for black pegs alone, the number of colours.

    With a answers besides the winning one, q guesses find at most 1 + a + ... + a^(q-1) secrets,
    which is less than a^q / (a - 1).
    """
    n, k = game.pegs, game.colors
    by_colors = 1 if game.whites and n > 1 else k  # What `least-black` forces.
    if n == 1 or k == 1:
        return by_colors
    answers = losing_answers(game)
    log_size = n * math.log(k) if game.repeats else math.lgamma(k + 1) - math.lgamma(k - n + 1)
    needed = (log_size + math.log(answers - 1)) / math.log(answers)
    return max(by_colors, math.ceil(needed - 1e-6))
