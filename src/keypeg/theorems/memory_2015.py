"""Jäger and Peczarski 2015: Mastermind with a memory of one guess and its answer."""

from dataclasses import replace
from functools import partial

from keypeg.check.verify import verify
from keypeg.game.position import Position
from keypeg.game.rules import Game
from keypeg.search.solve import solve
from keypeg.theorems.claim import Claim, Finding, Scope, listed, no_exception, same_values
from keypeg.theorems.measures import longest_of_all, worst_case

# §6: the worst case under each guess rule, for a family and its pegs, from two colours on.
_ROWS = {
    "consistent": {
        "mm": {2: [3, 3, 4, 5, 6], 3: [3, 4, 4, 5, 6], 4: [4, 4, 5, 5, 6], 5: [4, 4, 5], 6: [5, 5]},
        "mmb": {4: [5, 9, 10], 5: [6, 9], 6: [7]},
    },
    "any": {
        "mm": {2: [3, 3, 4, 4, 5], 3: [3, 4, 4, 5, 5], 4: [4, 4, 4, 5, 5], 5: [4, 4, 5], 6: [5, 5]},
        "mmb": {4: [5, 5, 6], 5: [5, 6], 6: [6]},
    },
}
SECTION_6 = {
    guesses: {
        Game(family, pegs, colors): worst
        for family, rows in families.items()
        for pegs, row in rows.items()
        for colors, worst in enumerate(row, 2)
    }
    for guesses, families in _ROWS.items()
}
GAMES = list(SECTION_6["any"])


def _theorem(family: str, pegs: int, scope: Scope) -> Finding:
    played = scope.pick(full=30, quick=16) if pegs == 2 else scope.pick(full=14, quick=9)
    searched = 12 if pegs == 2 else 7

    def is_exact(colors: int) -> bool:
        game = Game(family, pegs, colors)
        formula = colors // 2 + 2 if game.whites else colors + pegs - 1
        optimal = colors > searched or worst_case(game) == formula
        return optimal and longest_of_all(game, "few-pegs-memory1") == formula

    return no_exception(
        "exactly ⌊c/2⌋ + 2" if family == "mm" else f"exactly c + {pegs - 1}",
        ((colors, is_exact(colors)) for colors in range(2, played + 1)),
        f"every secret for c = 2 to {played}; equal to the unrestricted value up to c = {searched}",
    )


def _proposition(scope: Scope) -> Finding:
    def needs_one_cell(game: Game) -> bool:
        strategy = solve(game, guesses="consistent").strategy
        return strategy is not None and verify(replace(strategy, memory=1)).valid

    return no_exception(
        "a strategy that asks only possible secrets has size one",
        ((game, needs_one_cell(game)) for game in GAMES),
        "one such strategy for each game of §6",
        sampled=True,
    )


def _section_6(family: str, guesses: str, scope: Scope) -> Finding:
    games = [game for game in GAMES if game.family == family]
    return same_values(
        (SECTION_6[guesses][game] for game in games),
        (worst_case(Position(game, guesses)) for game in games),
        listed(f"{game.pegs}x{game.colors}" for game in games),
    )


def _open_question(scope: Scope) -> Finding:
    ours = {game: worst_case(game, memory=1) for game in GAMES}
    equal = sum(ours[game] == SECTION_6["any"][game] for game in GAMES)
    return Finding(
        holds=equal == len(GAMES),
        paper="open: f1(4,4) is 4 or 5, and b1(4,3) is 5 to 9",
        ours=f"f1(4,4) = {ours[Game('mm', 4, 4)]} and b1(4,3) = {ours[Game('mmb', 4, 3)]}; "
        f"one cell costs no guess in {equal} of {len(GAMES)} games",
        covers="every game of §6",
    )


def _classic(scope: Scope) -> Finding:
    game = Game("mm", 4, 6)
    least = solve(game, goal="average")
    ours = [worst_case(game), least.total if least.status == "optimal" else None]
    return same_values([5, 5625], ours, "mm:4x6")


CLAIMS = [
    Claim("classic", "§1, cited: Mastermind's worst case and least total", _classic),
    Claim("theorem-1", "Theorem 1: f1(2,c)", partial(_theorem, "mm", 2)),
    *(
        Claim(f"theorem-2-{p}-pegs", f"Theorem 2: b1({p},c)", partial(_theorem, "mmb", p))
        for p in (2, 3)
    ),
    Claim("proposition-1", "Proposition 1", _proposition),
    *(
        Claim(
            name, f"§6: {name}(p,c), with {guesses} guesses", partial(_section_6, family, guesses)
        )
        for name, family, guesses in (
            ("f0", "mm", "consistent"),
            ("f", "mm", "any"),
            ("b0", "mmb", "consistent"),
            ("b", "mmb", "any"),
        )
    ),
    Claim("open-question", "§7: does one cell of memory cost a guess?", _open_question),
]
