"""The front door of the checkers."""

import os
from collections.abc import Callable
from dataclasses import replace

from keypeg.check.strategy import check_strategy
from keypeg.check.verdict import Verdict
from keypeg.formats.files import PathLike
from keypeg.formats.load import opened
from keypeg.formats.terms import Terms, terms_for
from keypeg.formats.trees.claims import FalseClaim
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Game
from keypeg.game.strategy import Strategy


def verify(
    subject: Strategy | PathLike | None, *, game: Game | Position | str | None = None
) -> Verdict:
    """Check a strategy, or the strategy or proof at a path. An unreadable file is an InputError.

    With `game`, the file may also be a tree in someone else's notation. None, which is the
    `strategy` of a result that has none, is an InputError too.
    """
    if subject is None:
        raise InputError("there is no strategy to verify: see the result's status")
    if isinstance(subject, Strategy):
        if game is not None:
            raise InputError("a Strategy has its own game: give game only with a path")
        return replace(
            check_strategy(subject), position=subject.position, alphabet=subject.alphabet
        )
    if not isinstance(subject, str | os.PathLike):
        raise InputError(
            f"verify takes a path or a strategy, such as result.strategy, not {quoted(subject)}"
        )
    return verify_file(subject, terms_for(game))


def verify_file(
    path: PathLike, terms: Terms, report: Callable[[int], None] | None = None
) -> Verdict:
    """`report` hears how many of a proof's lemmas hold so far."""
    try:
        with opened(path, terms) as found:
            if isinstance(found, Strategy):
                return verify(found)
            from keypeg.check.proof_verdict import verdict_on  # only proofs need NumPy

            return verdict_on(found, report)
    except FalseClaim as claim:
        position, alphabet = terms.of_tree() or (None, None)
        return Verdict(False, claim.reason, position=position, alphabet=alphabet)
