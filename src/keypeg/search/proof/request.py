"""What `solve` does about `proof=`, before its search and after it."""

import os
from typing import TYPE_CHECKING

from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.search.limits import MAX_COLORS, MAX_WHOLE_POOL, has_more_guesses
from keypeg.search.question import Question

if TYPE_CHECKING:
    from keypeg.formats.files import PathLike
    from keypeg.search.engine import Engine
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
    if question.goal != "worst":
        raise InputError("a proof bounds the worst case, not the average: drop one of the two")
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


def write_proof(engine: "Engine", result: "Result", path: "PathLike") -> None:
    from keypeg.formats.proof_file import save_proof
    from keypeg.search.proof.writer import prove

    assert result.lower is not None
    try:
        save_proof(prove(engine, result.lower), path)
    except InputError as error:
        raise ProofNotWritten(f"{error} (the lower bound is {result.lower})", result) from None
