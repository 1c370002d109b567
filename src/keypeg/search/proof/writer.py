"""Turns a lower bound into lemmas that the checker accepts. docs/solving/files.md has the rules.

The engine is asked only which parts are lost and how sets are symmetric, so its table may hold
anything true, or nothing. What the checker settles by counting is worked out here as it does it.
"""

from collections.abc import Generator, Iterator
from typing import Any, NamedTuple

import numpy as np

from keypeg.check.score_table import Numbers, ScoreTable, capacity
from keypeg.formats.proof_file import Lemma, Proof
from keypeg.search.engine import COMPLETE, Engine, Secrets
from keypeg.search.proof.symmetry import Renaming, Shape, between, more_symmetries, shape_of

Row = tuple[int, int]
Rows = tuple[Row, ...]

_ALWAYS_COUNTED = 3  # counting decides exactly whether two guesses are enough
_WORTH_SAVING = 2**16  # answers; symmetries that spare the checker more are stated for that alone


class _Goal(NamedTuple):
    after: Rows
    secrets: Secrets
    needs: int
    shape: Shape


class _Settled(NamedTuple):
    """A lemma about a set or a subset of it, and how that set is renamed to its standard form."""

    needs: int
    lemma: int
    to_standard: bytes


def prove(engine: Engine, lower: int) -> Proof:
    """A proof that the engine's position needs `lower` guesses. Its lemmas are found lazily."""
    return Proof(engine.position, lower, _Writer(engine).lemmas(lower))


class _Writer:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._table = table = ScoreTable(engine.position)
        self._consistent = engine.position.guesses == "consistent"
        # With listed secrets and consistent guesses, the engine numbers more codes than a proof.
        self._indices = np.array(engine.core.find(table.codes.tobytes()))
        self._settled: dict[bytes, _Settled] = {}
        self._written = 0

    def lemmas(self, lower: int) -> Iterator[Lemma]:
        """Each lemma after those that it cites. The stack stands in for deep recursion."""
        stack = [self._settle(self._first_goal(lower))]
        while stack:
            step = next(stack[-1], None)
            if step is None:
                stack.pop()
            elif isinstance(step, Lemma):
                yield step
            else:
                stack.append(self._settle(step))

    def _first_goal(self, lower: int) -> _Goal:
        """Answers to the opening that leave a set which needs the rest of the guesses."""
        engine = self._engine
        parts: dict[Rows, Secrets] = {(): engine.secrets}
        opening = engine.indices(engine.position.opening[: lower - 1])
        for guess in self._numbers(opening).tolist():
            parts = {
                (*after, (guess, answer)): part
                for after, secrets in parts.items()
                for answer, part in self._split(guess, secrets)
            }
        needs = lower - len(opening)
        for after, secrets in sorted(parts.items(), key=lambda item: -len(item[1])):
            if self._needs(secrets, needs):
                return _Goal(after, secrets, needs, shape_of(engine, secrets))
        raise ValueError(f"the position does not need {lower} guesses")

    def _settle(self, goal: _Goal) -> Iterator[_Goal | Lemma]:
        """Yields the goals that must be settled first, and then its own lemma."""
        symmetries, guesses = self._open_guesses(goal)
        cases = []
        while len(guesses):
            guess, guesses = int(guesses[0]), guesses[1:]
            case, hard = yield from self._case(goal, guess, guesses)
            cases.append(case)
            if len(guesses) and not self._consistent:
                guesses = guesses[~self._table.keep_together(self._numbers(hard), guesses)]
        self._remember(goal.shape, goal.needs, self._written)
        self._written += 1
        yield Lemma(goal.after, goal.needs, symmetries, cases)

    def _remember(self, shape: Shape, needs: int, lemma: int) -> None:
        self._settled[shape.key] = _Settled(needs, lemma, bytes(shape.to_standard))

    def _open_guesses(self, goal: _Goal) -> tuple[list[Renaming], Numbers]:
        """Symmetries, and the guesses that they and counting leave, strongest first.

        A strong guess leaves a small part, which many weaker guesses keep together.
        """
        table, secrets = self._table, self._numbers(goal.secrets)
        legal = secrets if self._consistent else table.guesses
        if goal.needs == 1:
            return [], legal[:0]
        guesses, symmetries = legal, goal.shape.symmetries
        for renaming in symmetries:
            guesses = guesses[table.not_lowered(renaming)[guesses]]
        sizes = table.part_sizes(secrets, guesses)
        most = min(capacity(sizes, len(secrets), goal.needs - 2), len(secrets) - 1)
        largest = sizes.max(axis=0, initial=0)
        order = np.flatnonzero(largest <= most)
        saved = len(secrets) * (len(legal) - 2 * len(guesses))
        if not len(order) and saved < _WORTH_SAVING:
            return [], order
        guesses = guesses[order[largest[order].argsort(kind="stable")]]
        for renaming in more_symmetries(goal.shape, table.game.pegs) if len(guesses) > 4 else ():
            if not (kept := table.not_lowered(renaming)[guesses]).all():
                symmetries.append(renaming)
                guesses = guesses[kept]
        return symmetries, guesses

    def _case(
        self, goal: _Goal, guess: int, others: Numbers
    ) -> Generator[_Goal, None, tuple[list[Any], Secrets]]:
        """The case that answers a guess, and a hard set that it leaves."""
        needs = goal.needs - 1
        # The largest lost part tends to have the shortest proof. As in the search, the part with no
        # pegs counts double, since it is the hardest for its size.
        parts = self._split(guess, goal.secrets)
        for answer, part in sorted(parts, key=lambda item: -len(item[1]) * (1 if item[0] else 2)):
            if needs <= _ALWAYS_COUNTED:
                if self._needs(part, needs):
                    return [guess, answer], part
                continue
            shape = shape_of(self._engine, part)
            settled = self._settled.get(shape.key)
            if settled and settled.needs >= needs:
                renaming = between(settled.to_standard, shape.to_standard, self._table.game.pegs)
                return [guess, answer, settled.lemma, *([renaming] if renaming else [])], part
            if self._needs(part, needs):
                whole = _Goal((*goal.after, (guess, answer)), part, needs, shape)
                yield (hard := self._shrink(whole, others))
                self._remember(shape, needs, self._written - 1)
                return [guess, answer, self._written - 1], hard.secrets
        raise AssertionError("the engine calls a set lost, and a guess wins it")

    def _shrink(self, goal: _Goal, others: Numbers) -> _Goal:
        """A subset that counting still settles, and that other open guesses keep together too.

        One short count then answers several guesses.
        """
        engine, after, secrets = self._engine, goal.after, goal.secrets
        while len(others) and not self._consistent:
            largest = self._table.part_sizes(self._numbers(secrets), others).max(axis=0, initial=0)
            largest[largest == len(secrets)] = 0
            if largest.max() < goal.needs:
                break
            guess = int(others[largest.argmax()])
            answer, part = next(self._split(guess, secrets))
            if engine.core.worst_candidates(part, goal.needs - 1, engine.poll):
                break
            after, secrets = (*after, (guess, answer)), part
        if after == goal.after:
            return goal
        return _Goal(after, secrets, goal.needs, shape_of(engine, secrets))

    def _needs(self, secrets: Secrets, needs: int) -> bool:
        engine = self._engine
        if needs == 1 or len(secrets) < needs:
            return needs == 1
        if needs <= 4:  # too small a search to be worth narrowing
            return not engine.core.wins(secrets, needs - 1, COMPLETE, engine.poll)[0]
        return engine.winning_guess(secrets, needs - 1) is None

    def _split(self, guess: int, secrets: Secrets) -> Iterator[tuple[int, Secrets]]:
        """The parts, largest first, with their answers as a proof numbers them."""
        engine, pegs = self._engine, self._table.game.pegs
        for packed, part in engine.core.split(int(self._indices[guess]), secrets):
            black, white = engine.book.answer(packed)
            yield black if white is None else black * (pegs + 1) + white, part

    def _numbers(self, indices: list[int]) -> Numbers:
        return self._indices.searchsorted(indices)
