"""The front door of the checkers."""

import os
from dataclasses import replace

from keypeg.check.strategy import check_strategy
from keypeg.check.verdict import Verdict
from keypeg.formats import proof_file
from keypeg.formats.files import PathLike, read_json
from keypeg.formats.strategy_file import FORMAT, strategy_from_json
from keypeg.game.errors import InputError, quoted
from keypeg.game.strategy import Strategy


def verify(subject: Strategy | PathLike) -> Verdict:
    """Check a strategy, or the strategy or proof at a path. An unreadable file is an InputError."""
    if isinstance(subject, Strategy):
        return replace(check_strategy(subject), position=subject.position)
    if not isinstance(subject, str | os.PathLike):
        raise InputError(f"verify takes a strategy or a path, not {quoted(subject)}")
    document = read_json(subject)
    try:
        if (kind := document.get("format")) == FORMAT:
            return verify(strategy_from_json(document))
        if kind != proof_file.FORMAT:
            raise InputError(f'"format" is {quoted(kind)}, not "{FORMAT}" or "{proof_file.FORMAT}"')
        from keypeg.check.proof import check_proof  # only proofs need NumPy

        return check_proof(proof_file.proof_from_json(document))
    except InputError as error:
        raise InputError(f"{subject}: {error}") from None
