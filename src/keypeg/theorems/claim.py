"""A claim of a paper, and what recomputing it finds."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import TypeVar

T = TypeVar("T")


class Unsettled(Exception):
    """A value could not be established, so the claim that needs it fails."""


@dataclass
class Scope:
    """How much to compute. It notes whether a claim has taken up the offer of a smaller range."""

    quick: bool = False
    reduced: bool = False

    def pick(self, *, full: T, quick: T) -> T:
        self.reduced |= self.quick
        return quick if self.quick else full


@dataclass(frozen=True, kw_only=True)
class Finding:
    """`covers` is the range that was computed, and `sampled` says that only some of it was.

    `discrepancy` says what is wrong as printed and gives the statement that `holds` refers to.
    A `measurement` proves or refutes nothing, and holds if it gives the figures on record.
    `follows_from` names the claim whose computation this one rests on.
    """

    holds: bool
    paper: str
    ours: str
    covers: str
    sampled: bool = False
    discrepancy: str | None = None
    measurement: bool = False
    follows_from: str | None = None

    def corrected(self, discrepancy: str) -> "Finding":
        return replace(self, discrepancy=discrepancy)


@dataclass(frozen=True)
class Claim:
    name: str
    statement: str
    compute: Callable[[Scope], Finding]


def listed(values: Iterable[object]) -> str:
    return " ".join(map(str, values))


def same_values(paper: Iterable[object], ours: Iterable[object], covers: str) -> Finding:
    paper, ours = list(paper), list(ours)
    return Finding(holds=paper == ours, paper=listed(paper), ours=listed(ours), covers=covers)


def no_exception(
    paper: str, cases: Iterable[tuple[object, bool]], covers: str, *, sampled: bool = False
) -> Finding:
    """For a statement about many cases, each given with whether it is true there."""
    results = list(cases)
    failed = [case for case, holds in results if not holds]
    ours = f"true in {len(results) - len(failed):,} of {len(results):,} cases"
    if failed:
        ours += f"; false for {listed(failed[:5])}"
    return Finding(
        holds=bool(results) and not failed, paper=paper, ours=ours, covers=covers, sampled=sampled
    )
