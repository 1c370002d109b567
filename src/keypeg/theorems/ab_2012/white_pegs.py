"""Jäger and Peczarski 2012, §2: the AB game with white pegs."""

from collections.abc import Callable
from functools import partial
from math import log
from typing import NamedTuple

from keypeg.game.rules import Game
from keypeg.players.breakers.two_phase.formulas import bound
from keypeg.theorems.ab_2012.reductions import (
    counting_minimum,
    lower_bound,
    upper_bound,
    with_blocks,
    with_spare,
)
from keypeg.theorems.claim import Claim, Finding, Scope, listed, no_exception, same_values
from keypeg.theorems.measures import can_win, cannot_win, worst_case


class Spare(NamedTuple):
    """The value of ab_*, at the colours from which the paper starts inequality (10)."""

    colors: int
    guesses: int


# The paper's figures. Rows of Table 1 begin at as many colours as pegs.
TABLE_1 = {
    2: [2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8],
    3: [4, 4, 4, 5, 5, 6, 6, 6, 7, 7, 7],
    4: [5, 5, 5, 6, 6, 6, 7, 7, 8, 8],
}
TABLE_2 = [2, 4, 5, 6, 7]
Q_MIN = [2, 3, 4, 5, 5]
SPARE = {2: Spare(colors=3, guesses=3), 3: Spare(colors=8, guesses=6)}
BLOCKS = {2: {5: 4, 6: 4}, 3: {14: 8, 15: 8, 16: 8}, 4: dict.fromkeys(range(17, 21), 10)}

_FORMULA_COLORS = 1000


def _table_1(pegs: int, scope: Scope) -> Finding:
    most = scope.pick(full=13, quick=11) if pegs == 4 else 13
    games = [Game("ab", pegs, colors) for colors in range(pegs, most + 1)]
    paper = TABLE_1[pegs][: len(games)]
    ours = [worst_case(game) for game in games]
    holds = paper == ours == [bound(game) for game in games]
    return Finding(
        holds=holds, paper=listed(paper), ours=listed(ours), covers=f"c = {pegs} to {most}"
    )


def _spare(pegs: int, scope: Scope) -> Finding:
    colors, paper = SPARE[pegs]
    return same_values([paper], [worst_case(with_spare(pegs, colors))], f"c = {colors}")


def _blocks(pegs: int, scope: Scope) -> Finding:
    ours = [worst_case(with_blocks(pegs, colors, pegs)) for colors in BLOCKS[pegs]]
    return same_values(BLOCKS[pegs].values(), ours, f"c = {listed(BLOCKS[pegs])}")


def _equation(pegs: int, scope: Scope) -> Finding:
    """Small games are solved, and the others are caught between (10) and (11)."""
    base = SPARE[pegs].colors
    spare = worst_case(with_spare(pegs, base))
    blocks = {c: worst_case(with_blocks(pegs, c, pegs)) for c in BLOCKS[pegs]}

    def is_exact(game: Game) -> bool:
        if game.colors < min(blocks):
            return worst_case(game) == bound(game)
        lower = lower_bound(pegs, game.colors, base_colors=base, spare_value=spare)
        return lower == bound(game) == upper_bound(pegs, game.colors, blocks)

    games = [Game("ab", pegs, colors) for colors in range(pegs, _FORMULA_COLORS + 1)]
    return no_exception(
        "⌊(c+1)/2⌋ + 1" if pegs == 2 else "⌊c/3⌋ + 3 up to c = 7, then ⌊(c+1)/3⌋ + 3",
        ((game, is_exact(game)) for game in games),
        f"c = {pegs} to {_FORMULA_COLORS}; from c = {min(blocks)} by (10) and (11)",
    )


def _inequality_10(scope: Scope) -> Finding:
    cases = []
    for p, most in (2, 13), (3, 11), (4, 8):
        spare = {c: worst_case(with_spare(p, c)) for c in range(p, most + 1)}
        for c in spare:
            exact = worst_case(Game("ab", p, c))
            cases += [
                (
                    f"ab:{p}x{c}/{base}",
                    exact >= lower_bound(p, c, base_colors=base, spare_value=spare[base]),
                )
                for base in range(p, c + 1)
            ]
    return no_exception(
        "ab(p,c) ≥ ⌊(c-c0)/p⌋ + ab_*(p,c0)",
        cases,
        "both sides searched: p ≤ c0 ≤ c, with c up to 13, 11 and 8 for p = 2, 3 and 4",
    )


def _inequality_11(scope: Scope) -> Finding:
    def holds(p: int, x: int, m: int) -> bool:
        exact = worst_case(Game("ab", p, p * x + m))
        fixed = worst_case(with_blocks(p, p * x + m, x))
        base = worst_case(with_blocks(p, p * p + m, p))
        return exact <= fixed <= x - p + base

    sizes = [(2, x, m) for x in range(2, 7) for m in range(4)]
    sizes += [(3, x, m) for x in (3, 4) for m in range(3)]
    return no_exception(
        "ab(p,px+m) ≤ ab^*(p,px+m,x) ≤ x - p + ab^*(p,p²+m,p)",
        ((size, holds(*size)) for size in sizes),
        "all three searched: p = 2 with x ≤ 6 and m ≤ 3, p = 3 with x ≤ 4 and m ≤ 2",
    )


def _four_pegs_lower(scope: Scope) -> Finding:
    """A base of ten colours is quick, and gives (4) except where c is 1 modulo 4."""
    base, guesses = scope.pick(full=(13, 8), quick=(10, 7))
    colors = [c for c in range(14, _FORMULA_COLORS + 1) if base == 13 or c % 4 != 1]
    refuted = cannot_win(with_spare(4, base), guesses - 1)
    follows = all(
        lower_bound(4, c, base_colors=base, spare_value=guesses) >= (c + 3) // 4 + 4 for c in colors
    )
    return Finding(
        holds=refuted and follows,
        paper="ab_*(4,13) ≥ 8, so ab(4,c) ≥ ⌊(c+3)/4⌋ + 4",
        ours=f"ab_*(4,{base}) {'≥' if refuted else '<'} {guesses}, and (10) "
        f"{'gives' if refuted and follows else 'does not give'} the bound",
        covers=f"c = 14 to {_FORMULA_COLORS}" + ("" if base == 13 else ", except c = 1 modulo 4"),
    )


def _at_most(paper: dict[int, int], wins: Callable[[int, int], bool]) -> Finding:
    won = {colors: wins(colors, guesses) for colors, guesses in paper.items()}
    return Finding(
        holds=all(won.values()),
        paper=listed(f"≤{guesses}" for guesses in paper.values()),
        ours=listed(f"{'≤' if won[colors] else '>'}{guesses}" for colors, guesses in paper.items()),
        covers=f"c = {listed(paper)}",
    )


def _four_pegs_direct(scope: Scope) -> Finding:
    paper = dict.fromkeys(scope.pick(full=[14, 15, 16], quick=[14]), 9)
    return _at_most(paper, lambda c, q: can_win(Game("ab", 4, c), q))


def _four_pegs_upper(scope: Scope) -> Finding:
    bases, step = scope.pick(full=(BLOCKS[4], 1), quick=({17: BLOCKS[4][17]}, 4))
    blocks = _at_most(bases, lambda c, q: can_win(with_blocks(4, c, 4), q))
    follows = blocks.holds and all(
        upper_bound(4, c, bases) <= (c + 3) // 4 + 5 for c in range(17, _FORMULA_COLORS + 1, step)
    )
    return Finding(
        holds=follows,
        paper=f"ab^*(4,c,4) {blocks.paper}, so ab(4,c) ≤ ⌊(c+3)/4⌋ + 5",
        ours=f"ab^*(4,c,4) {blocks.ours}, and (11) "
        f"{'gives' if follows else 'does not give'} the bound",
        covers=f"searched for {blocks.covers}; the bound for c = 17 to {_FORMULA_COLORS}"
        + (f" in steps of {step}" if step > 1 else ""),
    )


def _table_2(scope: Scope) -> Finding:
    values = [{worst_case(Game(family, p, p)) for family in ("ab", "abb")} for p in range(2, 7)]
    ours = [both.pop() if len(both) == 1 else None for both in values]
    return same_values(TABLE_2, ours, "p = 2 to 6, with and without white pegs")


def _q_min(scope: Scope) -> Finding:
    return same_values(Q_MIN, map(counting_minimum, range(2, 7)), "p = 2 to 6")


def _stirling(scope: Scope) -> Finding:
    cases = ((p, counting_minimum(p) > p * (1 - 1 / log(p))) for p in range(3, 301))
    return no_exception("ab(p,p) ≥ q_min(p) > p(1 - 1/ln p)", cases, "p = 3 to 300")


CLAIMS = [
    *(
        Claim(
            f"table-1-{p}-pegs", f"Table 1 and equation ({p - 1}): ab({p},c)", partial(_table_1, p)
        )
        for p in TABLE_1
    ),
    *(
        claim
        for p in SPARE
        for claim in (
            Claim(f"spare-{p}-pegs", f"§2.{p}: ab_*({p},c)", partial(_spare, p)),
            Claim(f"blocks-{p}-pegs", f"§2.{p}: ab^*({p},c,{p})", partial(_blocks, p)),
            Claim(f"equation-{p - 1}", f"Equation ({p - 1}): ab({p},c)", partial(_equation, p)),
        )
    ),
    Claim("inequality-10", "§2.1: a spare colour bounds ab from below", _inequality_10),
    Claim("inequality-11", "§2.1: a fixed opening bounds ab from above", _inequality_11),
    Claim("inequality-4", "Theorem 1: the lower bound on ab(4,c)", _four_pegs_lower),
    Claim("inequality-5", "Theorem 1: the upper bound on ab(4,c)", _four_pegs_upper),
    Claim("14-to-16-colours", "§2.4: ab(4,c), searched directly", _four_pegs_direct),
    Claim("table-2", "Table 2: ab(p,p)", _table_2),
    Claim("q-min", "Table 2: the counting bound q_min(p)", _q_min),
    Claim("stirling", "§2.5: the asymptotic lower bound on ab(p,p)", _stirling),
]
