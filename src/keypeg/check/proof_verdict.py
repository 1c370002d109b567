"""Hands a proof that keypeg has read to the checker, which knows nothing of keypeg."""

from collections.abc import Callable
from concurrent.futures import BrokenExecutor

from keypeg.check.proof import Invalid, Unreadable, check_proof
from keypeg.check.verdict import Verdict
from keypeg.cores import usable_cores
from keypeg.formats.proof_file import Proof, header_of
from keypeg.game.errors import InputError


def verdict_on(proof: Proof, report: Callable[[int], None] | None = None) -> Verdict:
    """`report` hears how many lemmas hold so far."""
    position, claim = proof.position, proof.claim
    header = header_of(position, claim) | {"version": proof.version}
    try:
        check_proof(header, proof.lemmas, usable_cores(), report or (lambda _: None))
    except Invalid as fault:
        return Verdict(False, str(fault), position=position)
    except Unreadable as error:
        raise InputError(str(error)) from None
    except BrokenExecutor:
        raise InputError("a process that was checking it died: it may have lacked memory") from None
    return Verdict(True, lower=claim.lower, position=position, goal=claim.goal, within=claim.within)
