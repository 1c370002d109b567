"""What `solve` does about `proof=`, before its search and after it."""

import os
from typing import TYPE_CHECKING

from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.search.limits import MAX_COLORS, MAX_WHOLE_POOL, has_more_guesses
from keypeg.search.question import Question

if TYPE_CHECKING:
    from collections.abc import Mapping

    from keypeg.formats.files import PathLike
    from keypeg.search.engine import Engine
    from keypeg.search.long_run.checkpoint import Recorder
    from keypeg.search.monitor import Monitor
    from keypeg.search.opening import Route
    from keypeg.search.result import Result


class ProofNotWritten(InputError):
    """The search ended, and its result is worth having although the file could not be written."""

    def __init__(self, message: str, result: "Result") -> None:
        super().__init__(message)
        self.result = result


def require_provable(position: Position, question: Question) -> None:
    from keypeg.formats.files import require_writable

    path = question.proof
    game = position.game
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"a proof is written to a path, not to {quoted(path)}")
    if question.greedy:
        raise InputError("a greedy rule proves no lower bound: drop the rule or the proof")
    if question.memory:
        raise InputError("a proof knows no limit on memory: drop the memory or the proof")
    if game.colors + position.spare > MAX_COLORS:
        raise InputError(f"{game} is past a proof's limit of {MAX_COLORS} colours")
    if has_more_guesses(position, game.colors, MAX_WHOLE_POOL):
        raise InputError(f"{game} is past a proof's limit of {MAX_WHOLE_POOL:,} legal guesses")
    require_own_file(path, question.checkpoint, "checkpoint")
    require_writable(path)


def require_own_file(proof: "PathLike", other: "PathLike | None", noun: str) -> None:
    if isinstance(other, str | os.PathLike) and os.path.realpath(proof) == os.path.realpath(other):
        raise InputError(f"the proof and the {noun} need a file each, but both are {proof}")


def write_proof(
    engine: "Engine",
    monitor: "Monitor",
    question: Question,
    result: "Result",
    *,
    end_game_totals: "Mapping[Route, int] | None",
    recorder: "Recorder | None",
) -> None:
    """Of the totals, if given. An average that is impossible gets a proof of the worst case."""
    from keypeg.formats.proof_file import Claim
    from keypeg.search.proof.writer import ProofWriter

    assert question.proof is not None
    lower = (question.within or 0) + 1 if result.lower is None else result.lower
    writer = ProofWriter(engine)
    monitor.count_lemmas = lambda: writer.prover.lemmas
    try:
        if recorder:
            recorder.follow(writer.prover)
        if end_game_totals is None:
            writer.prove_worst(lower)
            writer.save(Claim(lower), question.proof)
        else:
            writer.prove_totals(end_game_totals, question.within)
            writer.save(Claim(lower, "average", question.within), question.proof)
    except InputError as error:
        raise ProofNotWritten(f"{error} (the lower bound is {lower})", result) from None
