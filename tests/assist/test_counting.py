"""The diagram, the solver and the diagnosis, each against scoring every code."""

import math
import random
from collections import Counter
from dataclasses import replace

import pytest

from keypeg import Answer, Game
from keypeg.assist import diagram, solutions
from keypeg.assist.diagnosis import diagnose, other_rules
from keypeg.assist.diagram import Diagram, tally_answers
from keypeg.assist.evidence import as_codes, gather
from keypeg.assist.integer_program import Program
from keypeg.assist.solutions import SolutionCounter
from keypeg.game.rules import winning_answer

GAMES = [
    "mm:4x4",
    "mm:5x3",
    "mm:1x3",
    "mm:3x1",
    "mmb:4x3",
    "ab:3x6",
    "abb:3x5",
    "perm:5",
    "mmp:4x4",
    "mmw:4x4",
    "mmw:1x3",
    "abw:3x5",
    "mmt:4x3",
    "abt:3x5",
    "mmy:3x4",
    "aby:4x5",
    "mmy:1x2",
]
SPELLED = ["mmw:4x4", "abw:3x5", "mmt:4x3", "mmy:3x4", "aby:3x4"]


def random_evidence(game, seed, most_rows=4):
    """Rows with any guesses. One answer in five comes from another secret."""
    rng, codes = random.Random(seed), list(game.codes())
    secret, rows = rng.choice(codes), []
    for _ in range(rng.randint(1, most_rows)):
        guess = tuple(rng.choices(range(game.colors), k=game.pegs))
        rows.append((guess, game.score(guess, secret if rng.random() < 0.8 else rng.choice(codes))))
    clues = [
        (rng.randrange(game.pegs), rng.randrange(game.colors), rng.random() < 0.3)
        for _ in range(rng.choice([0, 0, 1, 2]))
    ]
    return gather(game, rows, clues)


def by_scoring(evidence):
    return [code for code in evidence.game.codes() if evidence.admits(code)]


@pytest.fixture
def solver_only(monkeypatch):
    monkeypatch.setattr(diagram, "MODERATE_BUDGET", -1)


@pytest.mark.parametrize("name", GAMES)
def test_the_diagram_counts_lists_and_tallies(name):
    game = Game.parse(name)
    for seed in range(60):
        evidence = random_evidence(game, seed, 30 if seed % 10 == 0 else 4)
        codes, found = by_scoring(evidence), Diagram(evidence)
        assert found.count == len(codes)
        assert as_codes(found.first(10_000)) == codes
        assert set(as_codes(found.sample(3))) <= set(codes)
        assert found.tallies() == [
            [sum(code[peg] == color for code in codes) for color in range(game.colors)]
            for peg in range(game.pegs)
        ]
        guess = random_evidence(game, -seed - 1).rows[0].guess
        assert tally_answers(evidence, guess) == Counter(game.score(guess, c) for c in codes)


def test_counts_past_64_bits_are_exact():
    fits = SolutionCounter(30).fits(gather(Game.parse("onemax:200"), [((0,) * 200, 90)]))
    assert (fits.count, fits.exact) == (math.comb(200, 90), True)
    assert as_codes(fits.first(1)) == [(0,) * 90 + (1,) * 110]


def test_a_permutation_with_no_black_is_a_derangement():
    assert Diagram(gather(Game.parse("perm:11"), [(range(11), 0)])).count == 14_684_570


@pytest.mark.parametrize("name", GAMES)
def test_the_solver_finds_each_code_once(name):
    game = Game.parse(name)
    for seed in range(12):
        evidence = random_evidence(game, seed, 6)
        if len(codes := by_scoring(evidence)) < 9:
            program = Program(evidence)
            assert sorted(iter(lambda p=program: p.next_code(math.inf), None)) == codes


def test_a_count_from_the_solver_is_exact_only_when_it_ran_dry(solver_only):
    game = Game.parse("mm:4x6")
    many = SolutionCounter(30).fits(gather(game, [((0, 0, 1, 1), (1, 0))]))
    assert not many.exact and 2 <= many.count <= 20
    one = SolutionCounter(30).fits(gather(game, [((0, 0, 1, 1), (0, 4))]))
    assert one.exact and as_codes(one.first(5)) == [(1, 1, 0, 0)]
    late = SolutionCounter(0).fits(gather(game, [((0, 0, 1, 1), (0, 4))]))
    assert (late.count, late.exact) == (0, False)


def check_diagnosis(evidence):
    game, found = evidence.game, diagnose(evidence, SolutionCounter(60))
    mends = Counter()
    for at, row in enumerate(evidence.rows):
        rest = replace(evidence, rows=evidence.rows[:at] + evidence.rows[at + 1 :])
        mends.update((at + 1, game.score(row.guess, code)) for code in by_scoring(rest))
    for number in range(1, len(evidence.rows)):
        del mends[number, winning_answer(game)]
    assert found.complete
    assert sorted(repair[:2] for repair in found.repairs) == sorted(mends)
    assert all(repair.secrets in (None, mends[repair[:2]]) for repair in found.repairs)
    rows = [evidence.rows[number - 1] for number in found.rows]
    clues = [evidence.clues[number - 1] for number in found.clues]
    assert not by_scoring(gather(game, rows, clues))
    assert all(
        by_scoring(gather(game, rows[:at] + rows[at + 1 :], clues)) for at in range(len(rows))
    )
    assert all(
        by_scoring(gather(game, rows, clues[:at] + clues[at + 1 :])) for at in range(len(clues))
    )


def dead_ends(name, seeds):
    made = (random_evidence(Game.parse(name), seed, 5) for seed in range(seeds))
    found = [evidence for evidence in made if not by_scoring(evidence)]
    assert found
    return found


@pytest.mark.parametrize("name", ["mm:4x4", "mmb:4x3", "ab:3x6", "perm:5", "mmp:4x4", *SPELLED])
def test_the_conflict_is_irreducible_and_the_repairs_are_all(name):
    for evidence in dead_ends(name, 30):
        check_diagnosis(evidence)
        check_diagnosis(replace(evidence, words=tuple(evidence.game.codes())))


@pytest.mark.parametrize("name", ["mm:3x3", "perm:4", "mmw:3x3", "mmt:3x3", "aby:3x4"])
def test_the_solver_gives_the_same_diagnosis(name, solver_only):
    for evidence in dead_ends(name, 20)[:4]:
        check_diagnosis(evidence)


def rows_with_a_slip(game, count, slip, seed):
    rng, codes = random.Random(seed), list(game.codes())
    secret = codes.pop(rng.randrange(len(codes)))
    rows = [(guess, game.score(guess, secret)) for guess in rng.choices(codes, k=count)]
    guess, right = rows[slip - 1]
    answers = {game.score(guess, code) for code in codes if code != guess}
    rows[slip - 1] = guess, rng.choice(sorted(answers - {right}))
    return gather(game, rows), right


@pytest.mark.parametrize("name", ["mm:3x4", "perm:5", "mmp:3x3"])
def test_rows_left_out_in_blocks_give_the_same_diagnosis(name):
    for slip in 1, 7, 18, 30:
        check_diagnosis(rows_with_a_slip(Game.parse(name), 30, slip, seed=slip)[0])


@pytest.mark.parametrize("slip", [1, 250, 500])
def test_one_slip_among_500_rows_takes_few_counts(slip, monkeypatch):
    evidence, right = rows_with_a_slip(Game.parse("mm:4x6"), 500, slip, seed=1)
    counted = []
    monkeypatch.setattr(solutions, "Diagram", lambda rest: counted.append(rest) or Diagram(rest))
    found = diagnose(evidence, SolutionCounter(60))
    assert (found.repairs, found.complete) == ([(slip, right, 1)], True)
    assert slip in found.rows and len(found.rows) < 8
    assert len(counted) < 70


def test_only_the_last_row_is_mended_to_a_win():
    game, slip, other = Game.parse("mm:2x2"), ((0, 0), (1, 0)), ((1, 1), (0, 0))
    went_on = diagnose(gather(game, [slip, other]), SolutionCounter(60))
    assert went_on.repairs == [(2, (1, 0), 2)]
    ended = diagnose(gather(game, [other, slip]), SolutionCounter(60))
    assert (2, (2, 0), 1) in ended.repairs


def test_no_other_reading_wins_a_game_that_went_on():
    game, first, second = Game.parse("mm:2x3"), ((0, 1), (0, 2)), ((0, 2), (0, 1))
    third = (2, 1), (0, 1)
    for rows, expected in (([first, second, third], []), ([second, third, first], ["swapped"])):
        rules = other_rules(gather(game, rows), SolutionCounter(60))
        assert [rule.name for rule in rules if rule.name == "swapped"] == expected


def test_a_diagnosis_cut_short_says_so(monkeypatch):
    monkeypatch.setattr("keypeg.assist.solutions.LEAST_SECONDS", -1)
    rows = [((0, 0), Answer(2, 0)), ((1, 1), Answer(2, 0))]
    found = diagnose(gather(Game.parse("mm:2x2"), rows), SolutionCounter(-1))
    assert (found.complete, found.rows, found.repairs) == (False, [1, 2], [])
