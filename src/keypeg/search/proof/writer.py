"""Writes the proof of a search's lower bound. native/proof/tracer.h says how its lemmas are found.

The core's table may hold anything true, or nothing: what it lacks is searched again.
"""

from collections.abc import Mapping, Sequence

from keypeg._core import Prover
from keypeg.formats.files import PathLike
from keypeg.formats.proof_file import Claim, saving_proof
from keypeg.game.rules import Code, kind_of
from keypeg.search.engine import Engine, Secrets
from keypeg.search.limits import listed_pool
from keypeg.search.opening import Route

_Rows = tuple[tuple[int, int], ...]  # guesses and answers, by the core's numbers
_WORST = 0  # the table's question


class ProofWriter:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._core = engine.core
        self.prover = Prover(self._core)

    def prove_worst(self, lower: int) -> None:
        """Finds answers to the opening that leave a set which needs the rest of the guesses."""
        opening = self._engine.position.opening[: lower - 1]
        needs = lower - len(opening)
        parts = self._end_games(opening)

        def promise(rows: _Rows) -> tuple[bool, int]:
            return self._core.known(_WORST, parts[rows])[0] >= needs, len(parts[rows])

        for rows in sorted(parts, key=promise, reverse=True):
            if self.prover.worst(rows, parts[rows], needs, self._engine.poll):
                return
        raise ValueError(f"the position does not need {lower} guesses")

    def prove_totals(self, lowers: Mapping[Route, int], within: int | None) -> None:
        """Given a bound for each end-game of the opening."""
        engine = self._engine
        for rows, secrets in self._end_games(engine.position.opening).items():
            lower = lowers[tuple(engine.book.answer(answer) for _, answer in rows)]
            left = None if within is None else within - len(rows)
            if not self.prover.total(rows, secrets, left, lower, engine.poll):
                raise ValueError(f"an end-game does not need a total of {lower}")

    def save(self, claim: Claim, path: PathLike) -> None:
        with saving_proof(self._engine.position, claim, path) as write:
            self.prover.write(write, self._guess_numbers(), self._answer_numbers())

    def _end_games(self, opening: Sequence[Code]) -> dict[_Rows, Secrets]:
        parts: dict[_Rows, Secrets] = {(): self._engine.secrets}
        for guess in self._engine.indices(opening):
            parts = {
                (*rows, (guess, answer)): part
                for rows, secrets in parts.items()
                for answer, part in self._core.split(guess, secrets)
            }
        return parts

    def _guess_numbers(self) -> list[int]:
        """With listed secrets and consistent guesses, the core numbers more codes than a proof."""
        engine = self._engine
        if engine.position.guesses != "consistent" or listed_pool(engine.position) is not None:
            return []
        numbers = [0] * (engine.secrets[-1] + 1)
        for number, index in enumerate(engine.secrets):
            numbers[index] = number
        return numbers

    def _answer_numbers(self) -> list[int]:
        game = self._engine.position.game
        if not game.whites:
            return []
        packed = range(game.pegs * self._core.black_weight)
        answers = map(self._engine.book.answer, packed)
        return [max(kind_of(game).number(answer, game.pegs), 0) for answer in answers]
