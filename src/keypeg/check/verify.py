"""The front door of the checkers."""

import os

from keypeg.check.strategy import check_strategy
from keypeg.check.verdict import Verdict
from keypeg.formats.files import PathLike, read_json
from keypeg.formats.strategy_file import strategy_from_json
from keypeg.game.errors import InputError, quoted
from keypeg.game.strategy import Strategy


def verify(subject: Strategy | PathLike) -> Verdict:
    """Check a strategy, or the file at a path. A file that cannot be read raises InputError."""
    if isinstance(subject, Strategy):
        return check_strategy(subject)
    if not isinstance(subject, str | os.PathLike):
        raise InputError(f"verify takes a strategy or a path, not {quoted(subject)}")
    document = read_json(subject)
    try:
        return check_strategy(strategy_from_json(document))
    except InputError as error:
        raise InputError(f"{subject}: {error}") from None
