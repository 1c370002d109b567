"""Jäger and Peczarski 2012, §3: the AB game with black pegs alone, and both games in play."""

from functools import partial
from typing import NamedTuple

from keypeg.game.rules import Game, score_codes
from keypeg.players.breakers.two_phase.formulas import bound
from keypeg.theorems.ab_2012 import sequences, states
from keypeg.theorems.claim import Claim, Finding, Scope, listed, no_exception, same_values
from keypeg.theorems.measures import (
    can_win,
    cannot_win,
    longest_of_all,
    sampled_lengths,
    worst_case,
)


class States(NamedTuple):
    colors_left: int  # the paper's r
    too_few: int  # its q: guesses that win none of the states
    states: int


class EndGames(NamedTuple):
    colors: int
    sequences: int
    within: int


# The paper's figures, by pegs.
STATES = {
    2: States(colors_left=2, too_few=1, states=1),
    3: States(colors_left=5, too_few=5, states=3),
    4: States(colors_left=5, too_few=5, states=8),
}
END_GAMES = {
    2: EndGames(colors=5, sequences=4, within=2),
    3: EndGames(colors=9, sequences=36, within=3),
    4: EndGames(colors=16, sequences=560, within=5),
}
CASES = dict(zip(range(8, 16), [35, 56, 84, 165, 220, 286, 364, 455], strict=True))  # by colours


def _states(pegs: int, scope: Scope) -> Finding:
    size, guesses, count = STATES[pegs]
    derived = states.non_reducible_states(pegs, size)
    refuted = sum(
        cannot_win(states.end_game(states.possible_colors(state, pegs)), guesses)
        for state in derived
    )
    text = "states: {}, of which {} cannot be won in q"
    return Finding(
        holds=count == len(derived) == refuted,
        paper=text.format(count, count),
        ours=text.format(len(derived), refuted),
        covers=f"r = {size} and q = {guesses}, "
        f"so abb({pegs},c) > c - {size} + {guesses} for c ≥ {size}",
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
        (c if p == 2 else c + 1 for p, c in sizes),
        (worst_case(Game("abb", p, c)) for p, c in sizes),
        "c = p to 4, 8 and 7 for p = 2, 3 and 4",
    )


def _solved_end_games(pegs: int, colors: int, guesses: int) -> tuple[int, int]:
    """How many sequences there are, and how many end within so many more guesses."""
    model = sequences.model_of(Game("abb", pegs, colors))
    ends = [sequences.end_game(model, hits) for hits in sequences.answer_sequences(model)]
    if model.fixed + guesses != sequences.upper_bound(model.game):
        return len(ends), 0
    return len(ends), sum(can_win(end.position(), guesses) for end in ends)


def _end_games(pegs: int, scope: Scope) -> Finding:
    colors, count, guesses = END_GAMES[pegs]
    ours = _solved_end_games(pegs, colors, guesses)
    text = f"{{}} sequences, of which {{}} end within {guesses} more guesses"
    return Finding(
        holds=ours == (count, count),
        paper=text.format(count, count),
        ours=text.format(*ours),
        covers=f"c = {colors}",
    )


def _classes(pegs: int, scope: Scope) -> Finding:
    model = sequences.model_of(Game("abb", pegs, END_GAMES[pegs].colors))
    least, most = sequences.count_classes(model, sequences.answer_sequences(model))
    ours = str(most) if least == most else f"{least} to {most}"
    covers = "every sequence, up to renaming of pegs and colours"
    if pegs == 3:
        return same_values(["17"], [ours], covers)
    return Finding(
        holds=ours == "121",
        paper="117",
        ours=ours,
        covers=covers,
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
    longest = [max(sampled_lengths(game, "two-phase", trials=trials)) for game in games]
    return Finding(
        holds=all(length <= bound(game) for length, game in zip(longest, games, strict=True)),
        paper=listed(f"≤{bound(game)}" for game in games),
        ours=listed(longest),
        covers=f"ab and then abb, p = 2 3 4, c = 1000: the longest of {trials} games each",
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
