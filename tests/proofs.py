"""For tests that hand proofs to the checker without a file."""

from keypeg.check import proof as checker
from keypeg.formats.proof_file import Claim, header_of


def game_of(position, goal="worst"):
    return checker.Game(header_of(position, Claim(1, goal)))


def fault(document):
    """Why the proof does not hold; empty if it does."""
    try:
        checker.check_proof(document, document["lemmas"], 1, lambda _: None)
    except checker.Invalid as invalid:
        return str(invalid)
    return ""


def by_hand(game, *lemmas, **keys):
    header = {"format": "keypeg-proof", "version": 2, "game": game, "lower": lemmas[-1]["needs"]}
    return header | keys | {"lemmas": list(lemmas)}
