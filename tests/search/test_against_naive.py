"""A wrong symmetry or bound gives a plausible wrong number. These tests are what would notice."""

import math

import pytest
from naive import Naive, as_scored, random_position

from keypeg import solve, verify
from keypeg.search.engine import COMPLETE, Engine
from keypeg.search.limits import GREEDY_RULES
from keypeg.search.opening import Opening
from keypeg.search.plan import Plan


def batches(quick, slow, size):
    return [
        pytest.param(
            range(i * size, (i + 1) * size), id=str(i), marks=[pytest.mark.slow] * (i >= quick)
        )
        for i in range(quick + slow)
    ]


@pytest.mark.parametrize("seeds", batches(9, 40, 50))
def test_worst_case(seeds):
    for seed in seeds:
        position = random_position(seed, 26)
        worst = Naive(position).worst()
        result = solve(position, threads=1 + seed % 3)
        assert (result.status, result.worst, result.lower) == ("optimal", worst, worst), seed
        assert verify(result.strategy).worst == worst, seed
        assert solve(position, within=worst).worst == worst, seed
        assert worst == 1 or solve(position, within=worst - 1).status == "impossible", seed
        if not position.opening:
            # Alone, the complete search has no narrow search to find its wins for it.
            engine = Engine(position, portable=seed % 2 == 0, table_mb=0.001 if seed % 5 else 1)
            verdicts = [
                engine.core.wins(engine.secrets, q, COMPLETE, None)[0] for q in (worst - 1, worst)
            ]
            assert verdicts == [False, True], seed


@pytest.mark.parametrize("seeds", batches(9, 40, 30))
def test_least_total(seeds):
    for seed in seeds:
        position = random_position(10_000 + seed, 18)
        naive = Naive(position)
        worst = naive.worst()
        for within in None, worst:
            total = naive.total(naive.secrets, within or math.inf)
            result = solve(position, goal="average", within=within, threads=1 + seed % 3)
            assert (result.status, result.total, result.lower) == ("optimal", total, total), seed
            verdict = verify(result.strategy)
            assert verdict.total == total and verdict.worst <= (within or math.inf), seed
            if not position.opening:
                engine = Engine(position, portable=seed % 2 == 0, table_mb=0.001)
                bounds = engine.core.total(engine.secrets, within, total + 1, None)
                assert bounds[:2] == (total, total), seed
        if worst > 1:
            assert solve(position, goal="average", within=worst - 1).status == "impossible", seed


@pytest.mark.parametrize("seeds", batches(2, 10, 30))
def test_improved_strategies_are_real_and_end_up_least(seeds):
    for seed in seeds:
        position = random_position(30_000 + seed, 22)
        if position.opening:
            continue
        naive = Naive(position)
        for within in None, naive.worst():
            least = naive.total(naive.secrets, within or math.inf)
            engine = Engine(position, threads=1 + seed % 3, portable=seed % 2 == 0)
            core = engine.core
            totals = []
            for number in range(1, 9):
                totals.append(core.improve(engine.secrets, within, number, None))
                tree = core.average_tree(engine.secrets, within, False, None)
                plan = Plan(engine, Opening(engine), lambda _, tree=tree: tree)
                verdict = verify(plan.strategy())
                assert verdict.valid and verdict.worst <= (within or math.inf), seed
                assert least <= verdict.total <= totals[-1], seed
            assert totals == sorted(totals, reverse=True) and totals[-1] == least, seed


@pytest.mark.parametrize("seeds", batches(4, 10, 40))
def test_greedy_guesses(seeds):
    for seed in seeds:
        position = random_position(20_000 + seed, (12, 60, 250)[seed % 3])
        naive, rule = Naive(position), GREEDY_RULES[seed % 4]
        strategy = solve(position, greedy=rule).strategy
        assert verify(strategy), seed
        pending = [(strategy.tree, set(naive.bits), ())]
        while pending:
            node, secrets, rows = pending.pop()
            if len(rows) >= len(position.opening):
                assert node.guess == naive.greedy_guess(secrets, rule, rows), seed
            for answer, child in node.next.items():
                given = as_scored(answer)
                part = {code for code in secrets if naive.answers[node.guess][code] == given}
                if len(part) > 1:
                    pending.append((child, part, (*rows, (node.guess, given))))
