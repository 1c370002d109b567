"""El Ouali, Glazik, Sauerland and Srivastav 2018: black pegs and no repeats."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from keypeg.game.arrays import list_secrets
from keypeg.game.position import Position
from keypeg.game.rules import Game, score_codes
from keypeg.players.breakers.shift_search import ShiftBoard, find_next
from keypeg.players.makers.secret_adaption import adapt_permutation, adapt_with_more_colors
from keypeg.referee.roles import Asking
from keypeg.theorems.claim import Claim, Finding, Scope, listed, no_exception, same_values
from keypeg.theorems.least_answers import LeastAnswers
from keypeg.theorems.measures import cannot_win, longest_of_all, sampled_lengths
from keypeg.theorems.shift_bounds import (
    ceil_log2,
    more_colors_bound,
    on_every_secret,
    on_samples,
    permutation_bound,
    yes_or_no_on_samples,
)


def _permutations(scope: Scope) -> Finding:
    paper = "less than (n-3)⌈log2 n⌉ + 5n/2 - 1"
    return on_every_secret(scope, paper, permutation_bound, permutations=True).corrected(
        "As printed, Algorithm 1 never ends on (1,2,4,3). The mended one keeps "
        "the bound, also below the n = 10 from which §2.1 states it."
    )


def _more_colors(scope: Scope) -> Finding:
    paper = "less than (n-2)⌈log2 n⌉ + k + 1"
    return on_every_secret(scope, paper, more_colors_bound, permutations=False).corrected(
        'Read "at most". As printed, Algorithm 4 repeats a colour on k = 4 and the secret '
        "(1,4,2); the mended algorithm keeps the bound."
    )


def _example(scope: Scope) -> Finding:
    game, secret = Game("abb", 8, 8), (6, 0, 3, 2, 1, 7, 4, 5)
    board = ShiftBoard(game)

    def guesses_of(steps: Asking[object]) -> list[str]:
        asked = []
        guess = next(steps)
        with suppress(StopIteration):
            while True:
                asked.append("".join(str(color + 1) for color in guess))
                guess = steps.send(score_codes(game, list(guess), secret))
        return asked

    guesses_of(board.ask_shifts())
    hits = "".join(map(str, board.open_hits))
    for peg in 4, 6, 7:
        board.fix(peg, (peg - secret[peg]) % 8)
    return same_values(
        ["02310011", "02100011", "27813456", "78213456", "72813456"],
        [hits, "".join(map(str, board.open_hits)), *guesses_of(find_next(board, 2, color=1))],
        "the columns n1 and n3 of the shifts, and FINDNEXT's three guesses",
    )


def _lemma_1(scope: Scope) -> Finding:
    def always_misses(game: Game) -> bool:
        secrets, board = list_secrets(Position(game)), ShiftBoard(game)
        hit = [(secrets == board.shift(j)[:, None]).any(axis=0) for j in range(game.colors)]
        return not np.all(hit, axis=0).any()

    games = [Game("abb", n, k) for k in range(2, 9) for n in range(1, k)]
    cases = ((game, always_misses(game)) for game in games)
    return no_exception("some shift has no blacks", cases, "every secret, n < k ≤ 8")


def _lemma_2(scope: Scope) -> Finding:
    adapted_up_to = scope.pick(full=4, quick=3)
    cases = []
    steps: list[bool] = []
    for n in 2, 3, 4:
        answers = LeastAnswers(Game("abb", n, n))
        for m, black in enumerate(answers.most_blacks(n - 1), 1):
            cases.append((f"n={n}/m={m}", black <= m))
            if n <= adapted_up_to:
                steps += answers.adaptions(adapt_permutation, turn=m, blacks=m + 1)
    covers = f"every sequence of guesses, n = 2 to 4; Algorithm 5 up to n = {adapted_up_to}"
    return _with_steps(no_exception("b_m ≤ m for m < n", cases, covers), "Algorithm 5", steps)


def _lemma_3(scope: Scope) -> Finding:
    sizes = scope.pick(full=[(2, 3), (2, 4), (2, 5), (3, 4)], quick=[(2, 3), (2, 4), (3, 4)])
    games = [Game("abb", n, k) for n, k in sizes]
    cases = []
    steps: list[bool] = []
    for game in games:
        answers = LeastAnswers(game)
        cases.append((game, max(answers.most_blacks(game.colors - 1)) < game.pegs))
        adapt = partial(adapt_with_more_colors, colors=game.colors)
        for m in range(1, game.colors):
            steps += answers.adaptions(adapt, turn=m, blacks=game.pegs)
    covers = f"every sequence of guesses in {listed(games)}"
    return _with_steps(no_exception("b_m < n for m < k", cases, covers), "Algorithm 6", steps)


def _with_steps(lemma: Finding, algorithm: str, steps: list[bool]) -> Finding:
    return replace(
        lemma,
        holds=lemma.holds and bool(steps) and all(steps),
        paper=f"{lemma.paper}, since {algorithm} lowers a higher answer and keeps the earlier ones",
        ours=f"{lemma.ours}; {algorithm} does so in {sum(steps):,} of {len(steps):,} runs",
    )


def _lower_bound(scope: Scope) -> Finding:
    games = [Game("abb", n, k) for k in range(2, 7) for n in range(1, k + 1)]
    return no_exception(
        "at least k guesses, even with repeats",
        ((game, cannot_win(Position(game, "free"), game.colors - 1)) for game in games),
        "complete search, n ≤ k ≤ 6",
    )


def _lower_bound_large(scope: Scope) -> Finding:
    games = [Game("abb", n, k) for n, k in ((16, 16), (64, 64), (20, 45), (3, 200))]
    lengths = [sampled_lengths(game, "packed-search", maker="least-black")[0] for game in games]
    return Finding(
        holds=all(game.colors <= n < np.inf for game, n in zip(games, lengths, strict=True)),
        paper=listed(f"≥{game.colors}" for game in games),
        ours=listed(lengths),
        covers=f"least-black against packed-search in {listed(games)}",
        sampled=True,
    )


def _yes_or_no_bound(n: int, k: int) -> float:
    """The paper names none. This one is proved in docs/long-codes/yes-or-no.md."""
    return n * ceil_log2(n) - (1 << ceil_log2(n)) + n + k + (2 if k == n > 2 else 0)


def _yes_or_no(scope: Scope) -> Finding:
    most = scope.pick(full=7, quick=5)
    games = [Game("aby", n, k) for k in range(1, most + 1) for n in range(1, k + 1)]
    slack = {
        game: _yes_or_no_bound(game.pegs, game.colors) - longest_of_all(game, "yes-no-shifts")
        for game in games
    }
    finding = no_exception(
        "the binary search also works if an answer is only whether there is a black",
        ((game, left >= 0) for game, left in slack.items()),
        f"every secret, n ≤ k ≤ {most}",
    )
    bound = "n⌈log2 n⌉ - 2^⌈log2 n⌉ + n + k guesses, or 2 more if k = n > 2"
    return replace(finding, ours=f"at most {bound}: {finding.ours}")


CLAIMS = [
    Claim("upper-bound", "§2.1: guesses for a permutation", _permutations),
    Claim(
        "upper-bound-large",
        "The corrected bound, for long codes",
        partial(on_samples, bound=permutation_bound, permutations=True),
    ),
    Claim("more-colours", "§2.2: guesses with more colours than pegs", _more_colors),
    Claim(
        "more-colours-large",
        "The corrected bound, for long codes",
        partial(on_samples, bound=more_colors_bound, permutations=False),
    ),
    Claim("example-1", "Example 1 and Figure 1", _example),
    Claim("lemma-1", "Lemma 1", _lemma_1),
    Claim("lemma-2", "Lemma 2: the least answers for a permutation", _lemma_2),
    Claim("lemma-3", "Lemma 3: the least answers with more colours", _lemma_3),
    Claim("lower-bound", "§3: the lower bound", _lower_bound),
    Claim("lower-bound-large", "The same, forced by the codemaker", _lower_bound_large),
    Claim("yes-or-no", "§4: the closing conjecture", _yes_or_no),
    Claim(
        "yes-or-no-large",
        "Our bound for it, for long codes",
        partial(yes_or_no_on_samples, bound=_yes_or_no_bound),
    ),
]
