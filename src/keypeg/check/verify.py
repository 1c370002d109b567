"""The front door of the checkers."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from keypeg.check.strategy import check_strategy
from keypeg.check.verdict import Verdict
from keypeg.formats import proof_file, strategy_file
from keypeg.formats.files import PathLike, read_json, require_path
from keypeg.game.errors import InputError, quoted
from keypeg.game.strategy import Strategy


def verify(subject: Strategy | PathLike) -> Verdict:
    """Check a strategy, or the strategy or proof at a path. An unreadable file is an InputError."""
    if isinstance(subject, Strategy):
        return replace(check_strategy(subject), position=subject.position)
    if not isinstance(subject, str | os.PathLike):
        raise InputError(
            f"verify takes a path or a strategy, such as result.strategy, not {quoted(subject)}"
        )
    require_path(subject)
    with _naming(subject):
        if proof := proof_file.large_proof(subject):
            return _verify_proof(proof)
    document = read_json(subject)
    with _naming(subject):
        if (kind := document.get("format")) == strategy_file.FORMAT:
            return verify(strategy_file.strategy_from_json(document))
        if kind == proof_file.FORMAT:
            return _verify_proof(proof_file.proof_from_json(document))
        raise InputError(
            f'"format" is {quoted(kind)}, not "{strategy_file.FORMAT}" or "{proof_file.FORMAT}"'
        )


def _verify_proof(proof: proof_file.Proof) -> Verdict:
    from keypeg.check.proof import check_proof  # only proofs need NumPy

    return check_proof(proof)


@contextmanager
def _naming(path: PathLike) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
