"""The answer sequences that the first phase of the AB paper's §3.2 can end with."""

from collections import Counter
from collections.abc import Iterable
from itertools import combinations_with_replacement, permutations
from typing import NamedTuple

from keypeg.game.rules import Answer, Code, Game
from keypeg.players.breakers.two_phase.end_games import EndGame, whole_game
from keypeg.players.breakers.two_phase.shifts import shifts

Hits = tuple[int, ...]
Fingerprint = tuple[tuple[tuple[int, ...], ...], ...]


class Model(NamedTuple):
    """A small game, and the number of cyclic shifts that open it."""

    game: Game
    fixed: int

    def opening(self) -> list[Code]:
        return shifts(range(self.game.colors), self.game.pegs)[: self.fixed]


def upper_bound(game: Game) -> int:
    """Of Theorem 2."""
    p, c = game.pegs, game.colors
    if p == 2:
        return c
    return c + 1 if p == 3 or c <= 10 else c + 2


def model_of(game: Game) -> Model:
    """As many shifts as leave the guesses that the paper gives the end-game."""
    end_game_guesses = {2: 2, 3: 3, 4: 5}[game.pegs]
    return Model(game, fixed=upper_bound(game) - end_game_guesses)


def answer_sequences(model: Model) -> list[Hits]:
    """No hit at all, or a hit on the first shift. No shift has hit every peg."""
    pegs, asked = model.game.pegs, range(model.fixed)
    sequences = [(0,) * model.fixed]
    for more in range(pegs):
        for others in combinations_with_replacement(asked, more):
            hits = Counter((0, *others))
            if hits[0] < pegs:
                sequences.append(tuple(hits[number] for number in asked))
    return sequences


def end_game(model: Model, hits: Hits) -> EndGame:
    start = whole_game(model.game, upper_bound(model.game))
    return start.after(zip(model.opening(), map(Answer, hits), strict=True))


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
