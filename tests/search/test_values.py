"""Published values, and values confirmed by a second solver."""

import pytest

from keypeg import Game, Position, solve, verify

slow = pytest.mark.slow

# Jäger and Peczarski 2015, section 6: (pegs, colours) -> (any guess, consistent guesses).
MASTERMIND = {
    (2, 2): (3, 3), (2, 3): (3, 3), (2, 4): (4, 4), (2, 5): (4, 5), (2, 6): (5, 6),
    (3, 2): (3, 3), (3, 3): (4, 4), (3, 4): (4, 4), (3, 5): (5, 5), (3, 6): (5, 6),
    (4, 2): (4, 4), (4, 3): (4, 4), (4, 4): (4, 5), (4, 5): (5, 5), (4, 6): (5, 6),
    (5, 2): (4, 4), (5, 3): (4, 4), (5, 4): (5, 5), (6, 2): (5, 5), (6, 3): (5, 5),
}  # fmt: skip
BLACK_PEG = {
    (4, 2): (5, 5), (4, 3): (5, 9), (4, 4): (6, 10), (5, 2): (5, 6), (5, 3): (6, 9), (6, 2): (6, 7),
}  # fmt: skip
# Jäger and Peczarski 2012, Table 1: pegs -> values from as many colours as pegs up to 13.
AB = {
    2: [2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8],
    3: [4, 4, 4, 5, 5, 6, 6, 6, 7, 7, 7],
    4: [5, 5, 5, 6, 6, 6, 7, 7, 8, 8],
}
PERMUTATION = {2: 2, 3: 4, 4: 5, 5: 6, 6: 7, 7: 8}  # their Table 2 ends at 6

WORST = [
    *(
        (f"{family}:{pegs}x{colors}", rule, value)
        for family, table in (("mm", MASTERMIND), ("mmb", BLACK_PEG))
        for (pegs, colors), values in table.items()
        for rule, value in zip(("any", "consistent"), values, strict=True)
    ),
    *(
        pytest.param(f"ab:{pegs}x{colors}", "any", value, marks=[slow] * (pegs * colors >= 48))
        for pegs, values in AB.items()
        for colors, value in enumerate(values, pegs)
    ),
    *((f"perm:{pegs}", "any", value) for pegs, value in PERMUTATION.items()),
    *((f"mmb:2x{colors}", "any", colors + 1) for colors in (5, 12)),  # 2015, Theorem 2
    *((f"mmb:3x{colors}", "any", colors + 2) for colors in (5, 9)),
    *((f"abb:4x{colors}", "any", colors + 1) for colors in (7, 9)),  # 2012, Theorem 2
    ("abb:5x6", "any", 7),
    ("mm:4x8", "any", 6),
    ("mm:4x9", "any", 7),
    ("ab:4x14", "any", 8),
    ("mm:1x1", "any", 1),
    ("mm:1x255", "any", 255),
]


@pytest.mark.parametrize(("game", "rule", "value"), WORST)
def test_worst_case(game, rule, value):
    result = solve(game, guesses=rule)
    assert (result.status, result.worst, result.lower, result.upper) == ("optimal", *[value] * 3)
    assert verify(result.strategy).worst == value


def test_five_pegs_and_seven_colours_within_six():
    assert verify(solve("mm:5x7", within=6).strategy).worst == 6


@pytest.mark.parametrize(
    ("game", "options", "total"),
    [
        ("mm:4x6", {}, 5625),
        ("mm:4x6", {"within": 5}, 5626),
        ("mm:4x6", {"guesses": "consistent"}, 5660),
        ("mm:3x9", {}, 3596),
        ("mm:4x7", {}, 11228),
        ("ab:4x7", {}, 3639),
        ("ab:4x9", {}, 14914),
        ("ab:4x10", {}, 26274),
        pytest.param("mm:4x8", {}, 20471, marks=slow),
    ],
)
def test_least_total(game, options, total):
    result = solve(game, goal="average", **options)
    assert (result.status, result.total, result.lower, result.upper) == ("optimal", *[total] * 3)
    verdict = verify(result.strategy)
    assert verdict.total == total
    assert verdict.worst <= options.get("within", 99)


@pytest.mark.parametrize(("rule", "total"), [("minimax", 5801), ("most-parts", 5668)])
def test_greedy_totals(rule, total):
    result = solve("mastermind", greedy=rule)
    assert (result.status, verify(result.strategy).total) == ("found", total)


def test_knuths_strategy():
    result = solve("mastermind", greedy="minimax")
    assert result.first_guess == (0, 0, 1, 1)
    assert result.histogram == {1: 1, 2: 6, 3: 62, 4: 533, 5: 694}


@pytest.mark.parametrize(
    ("game", "opening", "mean"),
    [
        ("mm:5x8", (0, 0, 1, 1, 2), 5.6084),
        pytest.param("mm:6x7", (0, 0, 1, 1, 2, 3), 5.7151, marks=slow),
    ],
)
def test_greedy_means(game, opening, mean):
    result = solve(game, greedy="minimax", opening=opening)
    assert round(result.total / sum(result.histogram.values()), 4) == mean


def test_the_mean_is_over_the_positions_own_secrets():
    assert solve("mastermind", goal="average").mean == 5625 / 1296
    assert solve(Position(Game.parse("mm:2x3"), secrets=[(0, 1), (1, 0)])).mean == 1.5
    assert solve("mastermind", within=4).mean is None
