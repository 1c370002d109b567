"""The engine's standard forms and symmetries, as the renamings that a proof states."""

from array import array
from collections.abc import Iterator, Sequence
from hashlib import blake2b
from typing import NamedTuple

from keypeg.search.engine import Engine, Secrets

Renaming = tuple[int, ...]  # where each peg goes, then what each colour becomes

_MOST_PRODUCTS = 48


class Shape(NamedTuple):
    """A set of secrets up to renaming."""

    key: bytes  # a digest of the standard form; a collision could only make a proof fail its check
    to_standard: Renaming
    generators: list[Renaming]
    twins: list[int]  # equal for colours that may trade places

    @property
    def symmetries(self) -> list[Renaming]:
        """The generators, and the swap of each peg and each colour with its next twin.

        Swaps of neighbours leave the checker just one guess for each way to arrange the twins.
        """
        if not self.to_standard:  # a listed pool
            return []
        pegs = len(self.to_standard) - len(self.twins)
        identity = (*range(pegs), *range(len(self.twins)))
        kinds, stated = [*range(pegs), *(pegs + kind for kind in self.twins)], []
        for generator in self.generators:
            moved = [point for point, image in enumerate(generator) if image != identity[point]]
            if len(moved) == 2 and moved[1] < pegs:
                old, new = kinds[moved[1]], kinds[moved[0]]
                kinds = [new if kind == old else kind for kind in kinds]
            else:
                stated.append(generator)
        latest: dict[int, int] = {}
        for point, kind in enumerate(kinds):
            if kind in latest:
                swap = list(identity)
                swap[point], swap[latest[kind]] = swap[latest[kind]], swap[point]
                stated.append(tuple(swap))
            latest[kind] = point
        return stated


def shape_of(engine: Engine, secrets: Secrets) -> Shape:
    pegs, colors = engine.position.game.pegs, engine.position.game.colors

    def renaming(points: list[int]) -> Renaming:
        return (*points[:pegs], *[point - pegs for point in points[pegs : pegs + colors]])

    form, to_standard, generators, twins = engine.core.symmetry(secrets)
    key = blake2b(array("I", form), digest_size=16).digest()
    return Shape(key, renaming(to_standard), list(map(renaming, generators)), twins[:colors])


def between(source: Sequence[int], target: Renaming, pegs: int) -> Renaming | None:
    """The renaming between two sets with one standard form, or None if it moves nothing."""
    if tuple(source) == target:
        return None
    back = [0] * len(target)
    for point, image in enumerate(target):
        offset = 0 if point < pegs else pegs
        back[offset + image] = point - offset
    return _then(source, back, pegs)


def more_symmetries(shape: Shape, pegs: int) -> Iterator[Renaming]:
    """Short products of the generators.

    The checker drops a guess only if one stated symmetry maps it to an earlier guess, so the
    generators alone can leave several guesses of a kind.
    """
    found = list(shape.generators)
    seen = set(found)
    for element in found:
        for generator in shape.generators:
            product = _then(element, generator, pegs)
            if product not in seen and len(seen) < _MOST_PRODUCTS:
                seen.add(product)
                found.append(product)
                yield product


def _then(first: Sequence[int], second: Sequence[int], pegs: int) -> Renaming:
    return (*[second[peg] for peg in first[:pegs]], *[second[pegs + k] for k in first[pegs:]])
