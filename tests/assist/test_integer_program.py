"""What the integer solver says is checked, and a failure is never taken for a result."""

import io
import math
import random
from types import SimpleNamespace

import numpy as np
import pytest

from keypeg import Game
from keypeg.assist import diagram, integer_program
from keypeg.assist.evidence import gather
from keypeg.assist.integer_program import Program
from keypeg.game.errors import SolverError

HINT = "hint", "ab:2x3", "--row", "12 1,0"
# Each as SciPy words it.
FAILURES = [
    (0, "Optimization terminated successfully. (HiGHS Status 7: Optimal)"),
    (1, "Iteration limit reached. (HiGHS Status 14: Iteration limit reached)"),
    (2, "(HiGHS Status 2: Model error)"),
    (3, "The problem is unbounded. (HiGHS Status 10: Unbounded)"),
    (4, "The problem is unbounded or infeasible. (HiGHS Status 9: Primal infeasible or unbounded)"),
    (4, "(HiGHS Status 4: Solve error)"),
]
TIME_LIMIT = 1, "Time limit reached. (HiGHS Status 13: Time limit reached)"


@pytest.fixture
def solver_says(monkeypatch):
    """Makes the solver count, and gives it this one reply, with a code of three colours."""

    def reply(status, message, code=None):
        values = None if code is None else np.eye(3)[list(code)].ravel()
        result = SimpleNamespace(status=status, message=message, x=values)
        monkeypatch.setattr(diagram, "MODERATE_BUDGET", -1)
        monkeypatch.setattr(integer_program, "milp", lambda *_, **__: result)

    return reply


@pytest.mark.parametrize(("status", "message"), FAILURES)
def test_a_failure_is_reported_as_one(cli, solver_says, status, message):
    solver_says(status, message)
    outcome = cli(*HINT)
    assert (outcome.status, outcome.out) == (3, "")
    assert outcome.err == f"keypeg: the integer solver failed with status {status}: {message}\n"


def test_a_time_limit_is_reported_as_one(cli, solver_says):
    solver_says(*TIME_LIMIT)
    outcome = cli(*HINT)
    assert (outcome.status, outcome.err) == (3, "")
    assert "Time ran out" in outcome.out


def test_infeasible_means_that_nothing_fits(cli, solver_says):
    solver_says(2, "The problem is infeasible. (HiGHS Status 8: Infeasible)")
    outcome = cli(*HINT)
    assert outcome.status == 1 and "No secret fits" in outcome.out


@pytest.mark.parametrize("reply", [FAILURES[0], TIME_LIMIT])
def test_a_code_that_fits_is_taken_but_only_once(solver_says, reply):
    solver_says(*reply, code=(0, 2))
    program = Program(gather(Game.parse("ab:2x3"), [((0, 1), (1, 0))]))
    assert program.next_code(math.inf) == (0, 2)
    with pytest.raises(SolverError):
        program.next_code(math.inf)


@pytest.mark.parametrize("code", [(1, 0), (0, 0)], ids=["another answer", "a repeated colour"])
def test_a_code_that_does_not_fit_is_a_failure(solver_says, code):
    solver_says(*FAILURES[0], code=code)
    with pytest.raises(SolverError):
        Program(gather(Game.parse("ab:2x3"), [((0, 1), (1, 0))])).next_code(math.inf)


def test_an_exception_in_the_solver_is_a_failure(cli, monkeypatch):
    def broken(*_, **__):
        raise RuntimeError("no threads")

    monkeypatch.setattr(diagram, "MODERATE_BUDGET", -1)
    monkeypatch.setattr(integer_program, "milp", broken)
    assert cli(*HINT).err == "keypeg: the integer solver failed: no threads\n"


def test_a_game_in_the_terminal_outlives_a_failure(cli, solver_says, monkeypatch):
    solver_says(*FAILURES[-1])
    monkeypatch.setattr("sys.stdin", io.StringIO("1,0\nundo\n"))
    outcome = cli("play", "ab:2x3", "--mode", "answer")
    assert outcome.status == 0
    assert "The rows are kept, but the integer solver failed" in outcome.out
    assert outcome.out.count("My guess") == 2


def test_programs_that_the_presolve_gets_wrong():
    """It loses codes for seeds 8, 57 and 62 in SciPy 1.13, and for 57 up to 1.17.0."""
    game = Game.parse("mmb:4x3")
    codes = list(game.codes())
    for seed in 8, 57, 62, 70, 82, 97:
        rng = random.Random(seed)
        secret, rows = rng.choice(codes), []
        for _ in range(rng.randint(2, 6)):
            guess = tuple(rng.choices(range(3), k=4))
            answered_for = secret if rng.random() < 0.85 else rng.choice(codes)
            rows.append((guess, game.score(guess, answered_for)))
        evidence = gather(game, rows)
        program = Program(evidence)
        found = iter(lambda program=program: program.next_code(math.inf), None)
        assert sorted(found) == list(filter(evidence.admits, codes))
