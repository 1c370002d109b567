"""A prover that claims one more than the truth, and offers every case that it can, always fails."""

import math
import random
import types
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from naive import Naive, random_position

from keypeg.check import proof
from keypeg.formats.proof_file import Claim, header_of
from keypeg.game.position import with_changes


class Cheated(AssertionError):
    pass


class Cheat:
    """Works up from the smallest sets, and keeps the highest accepted claim about each."""

    def __init__(self, checker, position, goal, seed):
        self.checker, self.naive = checker, Naive(position)
        self.game = checker.Game(header_of(position, Claim(1, goal)))
        self.rng = random.Random(seed)
        self.claims, self.numbers, self.offers = {}, {}, {}

    def truth(self, state, within):
        naive, codes = self.naive, self.game.codes
        bits = sum(naive.bits[tuple(code)] for code in codes[state.secrets].tolist())
        bits += sum(naive.legal_bits.get(tuple(code), 0) for code in codes[state.legal].tolist())
        if self.game.is_total:
            return naive.total(bits, within if within < 99 else math.inf)
        return next(guesses for guesses in range(1, 99) if naive.wins(bits, guesses))

    def attempts(self, state, within):
        """The false claim, and then the true one."""
        truth = self.truth(state, within)
        return [proof.INFINITE] if truth == math.inf else [truth + 1, truth]

    def accepts(self, step, state, needs, within, *arguments):
        with suppress(self.checker.Invalid):
            step(self.checker.Checker(self.game, self.claims, state, needs, within), *arguments)
            if needs > self.truth(state, within):
                raise Cheated(f"{needs} was accepted of {self.game.codes[state.secrets].tolist()}")
            return True
        return False

    def renamings(self):
        pegs, colors = self.game.pegs, self.game.colors
        for tables in 1, 1, 1, pegs:
            moved = self.rng.sample(range(pegs), pegs) if self.rng.random() < 0.5 else range(pegs)
            renaming = list(moved)
            for _ in range(tables):
                table, (a, b) = list(range(colors)), self.rng.choices(range(colors), k=2)
                table[a], table[b] = b, a
                renaming += table
            yield renaming

    def lemma(self, after, within):
        """The number of an accepted lemma about the state after these rows."""
        state, check = self.game.after(after), self.checker.Checker.check
        key = state.secrets.tobytes(), state.legal.tobytes(), within
        if key in self.numbers:
            return self.numbers[key]
        symmetries = [
            renaming
            for renaming in self.renamings()
            if self.accepts(check, state, 1, within, [renaming], [])
        ]
        for needs in self.attempts(state, within):
            if self.accepts(
                check, state, needs, within, symmetries, self.cases(after, needs, within)
            ):
                self.numbers[key] = len(self.claims)
                self.claims[len(self.claims)] = self.checker.Claim(after, needs, within)
                return self.numbers[key]
        raise AssertionError("a true claim was rejected, with all its cases")

    def cases(self, after, needs, within):
        game, state = self.game, self.game.after(after)
        left = within - 1 if within < 99 else within
        answers = game.score(state.secrets, state.legal).T.tolist()
        rows = [
            (guess, answer)
            for guess, given in zip(state.legal.tolist(), answers, strict=True)
            for answer in sorted(set(given) - {game.win})
            if len(set(given)) > 1 and left
        ]
        cases, seen = [], set()
        for row, part in zip(rows, game.parts(state, rows), strict=True):
            key = part.secrets.tobytes(), part.legal.tobytes(), left
            if key in seen and game.legal_is_fixed and not game.is_total:
                continue  # one case must close every guess that keeps its set together
            seen.add(key)
            if key not in self.offers:
                self.offers[key] = self.best_offer((*after, row), part, left)
            bound, citation = self.offers[key]
            if game.is_total:
                cases.append([*row, bound, *citation])
            elif bound >= needs - 1 or self.accepts(check_all, state, needs, within, row, citation):
                cases.append([*row, *citation])
        return cases

    def best_offer(self, after, part, within):
        """Tries counting, its own lemma, one that allows fewer guesses, and strangers' lemmas."""
        citations = [[self.lemma(after, within)]]
        if 1 < within < 99:
            citations.append([self.lemma(after, within - 1)])
        for renaming in self.renamings():
            stranger = self.rng.randrange(len(self.claims))
            citations += [[stranger], [stranger, renaming]]
        cite, check = self.checker.Checker.check_citation, self.checker.Checker.check
        for needs in self.attempts(part, within):
            if self.accepts(check, part, needs, within, [], []):
                return needs, []
            for citation in reversed(citations):
                if self.accepts(cite, part, needs, within, citation):
                    return needs, citation
        raise AssertionError("a part's own lemma was rejected")


def check_all(checker, row, citation):
    """Passes one case, too weak for its lemma, through the lemma's own test of its cases."""
    checker.capacities = [len(checker.state.secrets)]
    checker.closed_by_losses([[*row, *citation]], np.zeros(0, int), np.zeros(0, int))
    raise Cheated(f"a part was taken to need {checker.needs - 1}")


def cheat(checker, goal, seed):
    position = with_changes(random_position(seed, 7 if goal == "worst" else 6), opening=())
    if len(list(position.all_guesses())) > (30 if position.guesses == "hard" else 70):
        return
    prover = Cheat(checker, position, goal, seed)
    withins = [proof.INFINITE]
    if goal == "average":
        withins.append(prover.naive.worst())
    for within in withins:
        number = prover.lemma((), within)
        assert prover.claims[number].needs == prover.truth(prover.game.start, within)


@pytest.mark.parametrize("goal", ["worst", "average"])
@pytest.mark.parametrize(
    "seeds",
    [
        range(12),
        *(pytest.param(range(n, n + 50), marks=pytest.mark.slow) for n in range(12, 412, 50)),
    ],
    ids=lambda seeds: str(seeds.start),
)
def test_the_cheat_fails_and_the_truth_passes(goal, seeds):
    for seed in seeds:
        cheat(proof, goal, seed)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("goal", "right", "wrong"),
    [
        (
            "worst",
            "self.size - self.least_excess(found[-1]))",
            "self.size - self.least_excess(found[-1]) - 1)",
        ),
        ("worst", "count.capacities(self.needs - 2)", "count.capacities(max(self.needs - 3, 0))"),
        ("worst", "self.sizes.max(axis=0) <= most", "self.sizes.max(axis=0) < most"),
        ("worst", "min(most, self.size - 1)", "min(most, self.size - 2)"),
        ("worst", "claim.needs >= self.needs", "claim.needs + 1 >= self.needs"),
        ("worst", "part, self.needs - 1, citation", "part, self.needs - 2, citation"),
        ("average", "claim.needs >= self.needs", "claim.needs + 1 >= self.needs"),
        ("average", "claim.within >= self.within", "claim.within + 1 >= self.within"),
        ("average", "by_own + 2", "by_own + 1"),
        ("average", "claimed) >= self.needs", "claimed) + 1 >= self.needs"),
        ("average", "totals < self.needs", "totals + 1 < self.needs"),
        ("average", "sizes - 1 - by_own * found", "sizes - by_own * found"),
        ("average", "sizes > found", "sizes >= found"),
        ("average", "least_totals(self.within - 1)", "least_totals(self.within - 2)"),
    ],
)
def test_the_cheat_finds_an_error_of_one_in_the_checker(goal, right, wrong):
    source = Path(proof.__file__).read_text()
    assert source.count(right) == 1
    planted = types.ModuleType("planted")
    exec(source.replace(right, wrong), vars(planted))
    with pytest.raises(Cheated):
        for seed in range(200):
            cheat(planted, goal, seed)
