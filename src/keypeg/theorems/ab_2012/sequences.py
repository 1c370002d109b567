"""The answer sequences that the first phase of the AB paper's §3.2 can end with."""

from collections import Counter
from collections.abc import Iterable
from itertools import combinations_with_replacement, permutations

from keypeg.game.rules import Answer, Code
from keypeg.players.breakers.end_games import EndGame
from keypeg.players.breakers.two_phase import Model

Hits = tuple[int, ...]
Fingerprint = tuple[tuple[tuple[int, ...], ...], ...]


def answer_sequences(model: Model) -> list[Hits]:
    """No hit at all, or a hit on the first shift. No shift has hit every peg."""
    pegs, shifts = model.game.pegs, range(model.fixed)
    sequences = [(0,) * model.fixed]
    for more in range(pegs):
        for others in combinations_with_replacement(shifts, more):
            hits = Counter((0, *others))
            if hits[0] < pegs:
                sequences.append(tuple(hits[number] for number in shifts))
    return sequences


def end_game(model: Model, hits: Hits) -> EndGame:
    return model.end_game([Answer(black) for black in hits])


def count_classes(model: Model, sequences: Iterable[Hits]) -> tuple[int, int]:
    """At least and at most how many different end-games these are, up to renaming.

    End-games with different fingerprints cannot be renamed into each other, and those with the
    same standard form can.
    """
    fingerprints, forms = set(), set()
    for hits in sequences:
        end = end_game(model, hits)
        form = tuple(end.engine.core.symmetry(end.secrets)[0])
        if form not in forms:
            forms.add(form)
            fingerprints.add(_fingerprint([end.engine.code(code) for code in end.secrets]))
    return len(fingerprints), len(forms)


def _fingerprint(secrets: list[Code]) -> Fingerprint:
    """The secrets with each colour written as how often it occurs at each peg."""
    uses = Counter(cell for secret in secrets for cell in enumerate(secret))

    def in_order(pegs: tuple[int, ...]) -> Fingerprint:
        names = {color: tuple(uses[peg, color] for peg in pegs) for _, color in uses}
        return tuple(sorted(tuple(names[secret[peg]] for peg in pegs) for secret in secrets))

    return min(map(in_order, permutations(range(len(secrets[0])))))
