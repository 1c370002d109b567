"""Jäger and Peczarski 2012, §3: the AB game with black pegs alone, and both games in play."""

from functools import partial

from keypeg.game.rules import Game, score_codes
from keypeg.players.breakers.two_phase import bound, model_for
from keypeg.theorems.ab_2012 import sequences as abb_sequences
from keypeg.theorems.ab_2012 import states as abb_states
from keypeg.theorems.claim import Claim, Finding, Scope, listed, no_exception, same_values
from keypeg.theorems.measures import can_win, cannot_win, longest_of_all, sampled_lengths, value

# The paper's figures, by pegs.
STATES = {2: (2, 1, 1), 3: (5, 5, 3), 4: (5, 5, 8)}  # r, q and the number of states
END_GAMES = {2: (5, 4, 2), 3: (9, 36, 3), 4: (16, 560, 5)}  # colours, sequences and guesses left
CASES = dict(zip(range(8, 16), [35, 56, 84, 165, 220, 286, 364, 455], strict=True))  # by colours


def _states(pegs: int, scope: Scope) -> Finding:
    size, guesses, count = STATES[pegs]
    states = abb_states.non_reducible_states(pegs, size)
    refuted = sum(
        cannot_win(abb_states.end_game(abb_states.possible_colors(state, pegs)), guesses)
        for state in states
    )
    text = "states: {}, of which {} cannot be won in q"
    return Finding(
        count == len(states) == refuted,
        text.format(count, count),
        text.format(len(states), refuted),
        f"r = {size} and q = {guesses}, so abb({pegs},c) > c - {size} + {guesses} for c ≥ {size}",
    )


def _example(scope: Scope) -> Finding:
    game = Game("abb", 4, 7)
    guesses = [[(first + peg) % 4 for peg in range(4)] for first in range(4)]
    left = sum(
        not any(score_codes(game, g, secret).black for g in guesses) for secret in game.codes()
    )
    return same_values([0], [left], "abb:4x7, after no blacks for the four rotations of 0123")


def _small_games(scope: Scope) -> Finding:
    sizes = [(p, c) for p, most in ((2, 4), (3, 8), (4, 7)) for c in range(p, most + 1)]
    return same_values(
        (c + (p > 2) for p, c in sizes),
        (value(Game("abb", p, c)) for p, c in sizes),
        "c = p to 4, 8 and 7 for p = 2, 3 and 4",
    )


def _solved_end_games(pegs: int, colors: int, guesses: int) -> tuple[int, int]:
    """How many sequences there are, and how many end within so many more guesses."""
    model = model_for(Game("abb", pegs, colors))
    ends = [abb_sequences.end_game(model, hits) for hits in abb_sequences.answer_sequences(model)]
    if model.fixed + guesses != bound(model.game):
        return len(ends), 0
    return len(ends), sum(can_win(end.position(), guesses) for end in ends)


def _end_games(pegs: int, scope: Scope) -> Finding:
    colors, count, guesses = END_GAMES[pegs]
    ours = _solved_end_games(pegs, colors, guesses)
    text = f"{{}} sequences, of which {{}} end within {guesses} more guesses"
    return Finding(
        ours == (count, count), text.format(count, count), text.format(*ours), f"c = {colors}"
    )


def _classes(pegs: int, scope: Scope) -> Finding:
    model = model_for(Game("abb", pegs, END_GAMES[pegs][0]))
    least, most = abb_sequences.count_classes(model, abb_sequences.answer_sequences(model))
    ours = str(most) if least == most else f"{least} to {most}"
    covers = "every sequence, up to renaming of pegs and colours"
    if pegs == 3:
        return same_values(["17"], [ours], covers)
    return Finding(
        ours == "121",
        "117",
        ours,
        covers,
        discrepancy="There are 121 classes. The paper does not list its 117. Its bound stands, "
        "since all 560 end-games are solved here without symmetry.",
    )


def _middle_colors(scope: Scope) -> Finding:
    sizes = range(8, scope.pick(full=15, quick=12) + 1)
    ours = [_solved_end_games(4, colors, 5) for colors in sizes]
    return same_values(
        (CASES[colors] for colors in sizes),
        (count if solved == count else f"{solved}/{count}" for count, solved in ours),
        f"c = 8 to {sizes[-1]}; a case counts if it ends within 5 more guesses",
    )


def _play_all(scope: Scope) -> Finding:
    most = scope.pick(full={2: 30, 3: 20, 4: 13}, quick={2: 16, 3: 11, 4: 8})
    games = [Game(f, p, c) for f in ("ab", "abb") for p in most for c in range(p, most[p] + 1)]
    return no_exception(
        "within equations (1) and (2) and Theorems 1 and 2",
        ((game, longest_of_all(game, "two-phase") <= bound(game)) for game in games),
        f"every secret of ab and abb, up to c = {listed(most.values())} for p = {listed(most)}",
    )


def _play_large(scope: Scope) -> Finding:
    trials = scope.pick(full=200, quick=10)
    games = [Game(family, pegs, 1000) for family in ("ab", "abb") for pegs in (2, 3, 4)]
    longest = [max(sampled_lengths(game, "two-phase", trials)) for game in games]
    return Finding(
        all(length <= bound(game) for length, game in zip(longest, games, strict=True)),
        listed(f"≤{bound(game)}" for game in games),
        listed(longest),
        f"ab and then abb, p = 2 3 4, c = 1000: the longest of {trials} games each",
        sampled=True,
    )


CLAIMS = [
    Claim("example", "§3.1: the secrets left by c - p + 1 answers of no blacks", _example),
    *(
        Claim(f"states-{p}-pegs", f"§3.1.{p - 1}: Theorem 2's lower bound", partial(_states, p))
        for p in STATES
    ),
    Claim("small-games", "§3: abb(p,c) below the reductions", _small_games),
    *(
        Claim(
            f"end-games-{p}-pegs", f"§3.2.{p - 1}: Theorem 2's upper bound", partial(_end_games, p)
        )
        for p in END_GAMES
    ),
    *(
        Claim(f"classes-{p}-pegs", f"§3.2.{p - 1}: different end-games", partial(_classes, p))
        for p in (3, 4)
    ),
    Claim("8-to-15-colours", "§3.2.3: the cases of abb(4,c)", _middle_colors),
    Claim("two-phase", "The upper bounds, played by the two-phase codebreaker", _play_all),
    Claim("two-phase-large", "The same with a thousand colours", _play_large),
]
