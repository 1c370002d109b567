"""What `solve` does about `proof=`, before its search and after it."""

import os
from typing import TYPE_CHECKING

from keypeg.game.errors import InputError, quoted

if TYPE_CHECKING:
    from keypeg.formats.files import PathLike
    from keypeg.search.engine import Engine
    from keypeg.search.result import Result


class ProofNotWritten(InputError):
    """The search ended, and its result is worth having although the file could not be written."""

    def __init__(self, message: str, result: "Result") -> None:
        super().__init__(message)
        self.result = result


def require_provable(path: "PathLike", goal: str, greedy: str | None, memory: int | None) -> None:
    from keypeg.formats.files import require_writable

    if not isinstance(path, str | os.PathLike):
        raise InputError(f"a proof is written to a path, not to {quoted(path)}")
    if goal != "worst":
        raise InputError("a proof bounds the worst case, not the average: drop one of the two")
    if greedy:
        raise InputError("a greedy rule proves no lower bound: drop the rule or the proof")
    if memory:
        raise InputError("a proof knows no limit on memory: drop the memory or the proof")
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
