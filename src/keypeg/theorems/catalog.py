"""All claims by name, and running one."""

from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches
from time import perf_counter
from typing import NamedTuple

from keypeg.game.errors import InputError, quoted
from keypeg.referee.roles import PlayError
from keypeg.theorems import (
    memory_2012,
    memory_2015,
    permutation_2013,
    permutation_2018,
)
from keypeg.theorems.ab_2012 import black_pegs, white_pegs
from keypeg.theorems.claim import Claim, Finding, Scope, Unsettled

PAPERS = {
    "ab2012": [*white_pegs.CLAIMS, *black_pegs.CLAIMS],
    "memory2012": memory_2012.CLAIMS,
    "perm2013": permutation_2013.CLAIMS,
    "memory2015": memory_2015.CLAIMS,
    "perm2018": permutation_2018.CLAIMS,
}
CLAIMS = [
    replace(claim, name=f"{paper}.{claim.name}") for paper in PAPERS for claim in PAPERS[paper]
]


class Recomputation(NamedTuple):
    """`reduced` says that a full run covers more than this one did."""

    claim: Claim
    finding: Finding
    reduced: bool
    seconds: float


def select(names: Sequence[str]) -> list[Claim]:
    """The claims with these names, or of these papers; all of them if there are no names."""
    chosen: list[Claim] = []
    for name in names:
        key = name.strip().lower()
        named = [claim for claim in CLAIMS if key in (claim.name, claim.name.partition(".")[0])]
        if not named:
            known = [*PAPERS, *(claim.name for claim in CLAIMS)]
            close = [other for other in known if other.endswith(f".{key}")]
            close = close or get_close_matches(key[:100], known, 1)
            hint = f"did you mean {' or '.join(close)}?" if close else "--list shows them"
            raise InputError(f"there is no claim or paper {quoted(name)}: {hint}")
        chosen += [claim for claim in named if claim not in chosen]
    return chosen or CLAIMS


def recompute(claim: Claim, *, quick: bool) -> Recomputation:
    scope = Scope(quick)
    start = perf_counter()
    try:
        finding = claim.compute(scope)
    except (Unsettled, PlayError) as error:
        finding = Finding(holds=False, paper="", ours=f"not computed: {error}", covers="")
    return Recomputation(claim, finding, reduced=scope.reduced, seconds=perf_counter() - start)
