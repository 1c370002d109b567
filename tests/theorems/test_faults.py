"""Each claim fails when the thing that it checks is broken: a search, a player or a reduction."""

from dataclasses import replace
from functools import partial
from types import SimpleNamespace

import numpy as np
import pytest

from keypeg import Node, solve
from keypeg.players.breakers import shift_search
from keypeg.players.breakers.memory import named
from keypeg.players.breakers.memory.sampling import size_one, size_two
from keypeg.players.breakers.two_phase import play as two_phase
from keypeg.players.breakers.weighing import color_pairs_bound, weighing
from keypeg.players.breakers.yes_no import shifts
from keypeg.players.makers import least_black, secret_adaption
from keypeg.referee.roles import FixedSecret
from keypeg.theorems import (
    catalog,
    measures,
    memory_2012,
    memory_2015,
    permutation_2013,
    permutation_2018,
    shift_bounds,
)
from keypeg.theorems.ab_2012 import black_pegs, reductions, sequences, white_pegs

CASES = []


def breaks(names="", *, slow="", reason=None):
    """Registers a fault. The claims must fail by their figures, or stop for this `reason`."""

    def register(fault):
        for name in names.split() + slow.split():
            marks = [pytest.mark.slow] if name in slow.split() else []
            label = f"{name}-{fault.__name__}"
            CASES.append(pytest.param(name, fault, reason, id=label, marks=marks))
        return fault

    return register


def wrap(patch, owner, name, wrapper):
    """`wrapper` takes the place of a function, and gets it as its first argument."""
    patch.setattr(owner, name, partial(wrapper, getattr(owner, name)))


def lengthen_strategies(patch, applies=lambda position: True):
    """Each leaf is put off until one guess later than the search found, or was asked for."""

    def stretched(game, node, wasted, length):
        if node.next:
            rest = {a: stretched(game, child, wasted, length - 1) for a, child in node.next.items()}
            return Node(node.guess, rest)
        answer = game.score(wasted, node.guess)
        for _ in range(length - 1):
            node = Node(wasted, {answer: node})
        return node

    def faulty(asked, **options):
        result = solve(asked, **options)
        found = result.strategy
        if not found.tree.next or not applies(found.position):
            return result
        length = options.get("within", result.worst) + 1
        tree = stretched(found.game, found.tree, found.tree.guess, length)
        strategy = replace(found, tree=tree, worst=None, total=None)
        return SimpleNamespace(status=result.status, strategy=strategy)

    patch.setattr(measures, "solve", faulty)


def waste_guesses(patch, module, name, wasted):
    """A codebreaker first repeats its opening `wasted(game)` times."""

    def faulty(breaker, game, rng):
        turns = breaker(game, rng)
        guess = next(turns)
        for _ in range(wasted(game)):
            yield guess
        while True:
            guess = turns.send((yield guess))

    wrap(patch, module, name, faulty)


@breaks(
    """ab2012.table-1-2-pegs ab2012.spare-2-pegs ab2012.spare-3-pegs
    ab2012.equation-1 ab2012.table-2 ab2012.small-games ab2012.end-games-2-pegs
    ab2012.end-games-3-pegs memory2015.classic memory2015.f memory2015.b""",
    slow="""ab2012.table-1-3-pegs ab2012.table-1-4-pegs ab2012.equation-2 ab2012.14-to-16-colours
    ab2012.end-games-4-pegs ab2012.8-to-15-colours""",
)
def strategies_are_too_long(patch):
    lengthen_strategies(patch)


@breaks("ab2012.blocks-2-pegs ab2012.blocks-3-pegs", slow="ab2012.inequality-5")
def fixed_openings_cost_a_guess(patch):
    lengthen_strategies(patch, lambda position: position.opening)


@breaks(slow="ab2012.inequality-10")
def a_spare_colour_costs_a_guess(patch):
    lengthen_strategies(patch, lambda position: position.spare)


@breaks(slow="ab2012.inequality-11")
def free_openings_cost_a_guess(patch):
    lengthen_strategies(patch, lambda position: not position.opening)


@breaks(
    "ab2012.inequality-4 ab2012.states-2-pegs ab2012.states-3-pegs",
    slow="ab2012.states-4-pegs",
)
def the_search_allows_a_guess_more(patch):
    patch.setattr(measures, "solve", lambda asked, within: solve(asked, within=within + 1))


@breaks("perm2018.lower-bound")
def the_search_sees_white_pegs(patch):
    def faulty(asked, within):
        return solve(replace(asked.game, family="ab"), within=within)

    patch.setattr(measures, "solve", faulty)


@breaks("memory2015.f0 memory2015.b0 ab2012.blocks-2-pegs", reason="the checker rejects")
def the_search_ignores_the_position(patch):
    patch.setattr(measures, "solve", lambda asked, memory: solve(asked.game))


@breaks("memory2015.open-question", reason="the checker rejects")
def the_search_ignores_the_memory(patch):
    patch.setattr(measures, "solve", lambda asked, memory: solve(asked, threads=1))


@breaks("memory2015.proposition-1")
def the_search_asks_impossible_secrets(patch):
    patch.setattr(memory_2015, "solve", lambda game, guesses: solve(game, threads=1))


@breaks("ab2012.q-min ab2012.stirling")
def counting_assumes_too_many_answers(patch):
    wrap(patch, reductions, "guesses_by_counting", lambda real, size, ways: real(size, ways**2))


@breaks("ab2012.inequality-4")
def inequality_10_loses_a_guess(patch):
    wrap(patch, white_pegs, "lower_bound", lambda real, *size, **base: real(*size, **base) - 1)


@breaks("ab2012.example")
def the_last_peg_is_not_scored(patch):
    def faulty(real, game, guess, secret):
        return real(game, [*guess[:-1], -1], secret)

    wrap(patch, black_pegs, "score_codes", faulty)


@breaks("ab2012.classes-3-pegs", slow="ab2012.classes-4-pegs")
def sequences_are_missed(patch):
    wrap(patch, sequences, "answer_sequences", lambda real, model: real(model)[1:])


@breaks(slow="ab2012.two-phase")
def two_phase_wastes_a_guess(patch):
    waste_guesses(patch, two_phase, "two_phase", lambda game: 1)


@breaks(slow="ab2012.two-phase-large")
def two_phase_wastes_a_tenth(patch):
    waste_guesses(patch, two_phase, "two_phase", lambda game: game.colors // 10)


@breaks("memory2015.theorem-1", slow="memory2015.theorem-2-2-pegs memory2015.theorem-2-3-pegs")
def few_pegs_wastes_a_guess(patch):
    waste_guesses(patch, named, "few_pegs_memory1", lambda game: 1)


def weigh_in_linear_time(patch, colors, rate):
    """With these colours every game takes `rate` guesses a peg, which is below the ceiling."""

    def wasted(game):
        needed = color_pairs_bound(game)
        return int(rate * game.pegs) - needed if game.colors == colors else 0

    for name in "weighing_memory1", "weighing_memory2":
        patch.setattr(named, name, weighing)
        waste_guesses(patch, named, name, wasted)


@breaks("memory2012.theorem-1", slow="memory2012.theorem-2")
def two_colours_take_linear_time(patch):
    weigh_in_linear_time(patch, colors=2, rate=0.3)


@breaks("memory2012.theorem-2", slow="memory2012.theorem-1")
def three_colours_take_linear_time(patch):
    weigh_in_linear_time(patch, colors=3, rate=0.5)


@breaks("memory2012.theorem-3")
def most_samples_are_lost(patch):
    wrap(patch, memory_2012, "expected_consistent", lambda real, n, k, t: real(n, k, t // 8))


@breaks(slow="memory2012.lemma-4")
def linalg_wastes_guesses(patch):
    waste_guesses(patch, named, "linear_memory1", lambda game: 4 * game.colors * game.pegs)


@breaks("memory2012.algorithm-4 memory2012.algorithm-6")
def sampling_is_switched_off(patch):
    for module in size_one, size_two:
        patch.setattr(module, "layout_for", lambda game, block, samples: None)


@breaks(slow="memory2012.algorithm-4 memory2012.algorithm-6")
def tries_ignore_some_samples(patch):
    def faulty(real, colors, samples, hits, rng):
        return real(colors, samples[:-3], hits[:-3], rng)

    for module in size_one, size_two:
        wrap(patch, module, "draw_consistent", faulty)


@breaks(slow="memory2012.algorithm-4 memory2012.algorithm-6")
def samples_are_hardly_random(patch):
    def faulty(real, colors, size, asked, rng):
        contents = real(colors, size, asked, rng)
        return contents if asked < colors else contents * (np.arange(size) < 3)

    for module in size_one, size_two:
        wrap(patch, module, "next_sample", faulty)


@breaks(
    "perm2018.upper-bound",
    slow="""perm2013.upper-bound perm2013.theorem-2 perm2013.theorem-2-large perm2018.more-colours
    perm2018.more-colours-large""",
)
def shift_search_wastes_guesses(patch):
    waste_guesses(patch, shift_search, "shift_search", lambda game: 3)


@breaks("perm2018.upper-bound-large", slow="perm2013.upper-bound-large")
def shift_search_is_slow_when_every_shift_scores_one(patch):
    def faulty(real, board):
        for _ in range(board.pegs):
            yield board.shift(0)
        return (yield from real(board))

    wrap(patch, shift_search, "_find_among_ones", faulty)


@breaks(slow="perm2013.theorem-2 perm2013.theorem-2-large")
def the_bound_of_2018_is_the_larger(patch):
    wrap(patch, permutation_2013, "more_colors_bound", lambda real, n, k: real(n, k) + 1)


@breaks("perm2013.e perm2013.e-squared")
def permutations_are_missed(patch):
    def faulty(real, position):
        secrets = real(position)
        return secrets[:, secrets[0] != 1]

    wrap(patch, permutation_2013, "list_secrets", faulty)


@breaks("perm2018.example-1")
def find_next_takes_another_pivot(patch):
    wrap(patch, permutation_2018, "find_next", lambda real, board, j, color: real(board, j, 4))


@breaks("perm2018.lemma-1")
def the_shifts_are_all_alike(patch):
    patch.setattr(shift_search.ShiftBoard, "shift", lambda board, number: np.arange(board.pegs))


@breaks("perm2018.lemma-3", slow="perm2018.lemma-2")
def adaption_changes_nothing(patch):
    patch.setattr(secret_adaption, "_recolor_along_walk", lambda secret, *_: secret)


@breaks("perm2018.lemma-3", slow="perm2018.lemma-2")
def adaption_forgets_the_earlier_guesses(patch):
    def faulty(real, secret, guesses, peg, colors):
        return real(secret, guesses[-1:], peg, colors)

    wrap(patch, secret_adaption, "_recolor_along_walk", faulty)


@breaks(slow="perm2018.lower-bound-large")
def least_black_holds_a_fixed_secret(patch):
    patch.setattr(least_black, "least_black", lambda game, rng: FixedSecret(game, range(game.pegs)))


@breaks("perm2018.yes-or-no perm2018.yes-or-no-large")
def yes_or_no_is_searched_peg_by_peg(patch):
    def one_by_one(count, ask):
        place = 0
        while place + 1 < count and (yield from ask(place + 1)):
            place += 1
        return place

    patch.setattr(shifts, "last_yes", one_by_one)


@breaks("perm2018.yes-or-no perm2018.yes-or-no-large", reason="not computed")
def found_pegs_are_not_hidden(patch):
    patch.setattr(shifts, "_rotated", lambda code, places: code)


@pytest.mark.parametrize(("name", "fault", "reason"), CASES)
def test_the_claim_fails(name, fault, reason, monkeypatch):
    for cached in "_longest", "_longest_found":
        monkeypatch.setattr(shift_bounds, cached, getattr(shift_bounds, cached).__wrapped__)
    fault(monkeypatch)
    (claim,) = catalog.select([name])
    finding = catalog.recompute(claim, quick=True).finding
    assert not finding.holds
    assert reason in finding.ours if reason else "not computed" not in finding.ours, finding


def test_every_claim_has_a_fault():
    assert {case.values[0] for case in CASES} == {claim.name for claim in catalog.CLAIMS}
