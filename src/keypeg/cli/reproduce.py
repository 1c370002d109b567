"""`keypeg reproduce`."""

import sys
from dataclasses import asdict
from typing import TYPE_CHECKING

import click

from keypeg.cli.options import json_option
from keypeg.cli.output import (
    Exit,
    plural,
    print_json,
    print_lines,
    show_progress,
    terminal_width,
    wrap,
)

if TYPE_CHECKING:
    from keypeg.theorems.catalog import Recomputation
    from keypeg.theorems.claim import Claim, Finding

_WIDTH = 100


@click.command("reproduce")
@click.argument("names", metavar="[CLAIM]...", nargs=-1)
@click.option("--quick", is_flag=True, help="Cover smaller ranges, in under a minute.")
@click.option("--list", "only_list", is_flag=True, help="Name the claims without computing them.")
@json_option
def command(names: tuple[str, ...], quick: bool, only_list: bool, as_json: bool) -> Exit:
    """Recompute the claims of five papers.

    A CLAIM is a name from --list, or a paper: ab2012, memory2012, perm2013, memory2015, perm2018.
    """
    from keypeg.theorems.catalog import recompute, select

    claims = select(names)
    if only_list:
        _list(claims, as_json)
        return Exit.DONE
    results: list[Recomputation] = []
    try:
        for claim in claims:
            show_progress(f"{claim.name} ({len(results) + 1} of {len(claims)})")
            results.append(recompute(claim, quick=quick))
            show_progress("")
            if not as_json:
                print_lines(_lines(results[-1]))
                sys.stdout.flush()
    finally:  # an interruption keeps the claims that were finished
        show_progress("")
        if results and as_json:
            print_json(
                {"claims": list(map(_keys, results)), "complete": len(results) == len(claims)}
            )
    if not as_json:
        print_lines(["", _summary(results)])
    return Exit.DONE if all(result.finding.holds for result in results) else Exit.NO


def _list(claims: list["Claim"], as_json: bool) -> None:
    if as_json:
        print_json({"claims": [{"name": c.name, "statement": c.statement} for c in claims]})
    else:
        print_lines(f"{claim.name:30}{claim.statement}" for claim in claims)


def _keys(result: "Recomputation") -> dict[str, object]:
    return {
        "name": result.claim.name,
        "statement": result.claim.statement,
        **asdict(result.finding),
        "reduced": result.reduced,
        "seconds": round(result.seconds, 4),
    }


def _verdict(finding: "Finding") -> str:
    if not finding.holds:
        return "FAILS"
    if finding.measurement:
        verdict = "a measurement"
    elif finding.follows_from:
        verdict = f"follows from {finding.follows_from}"
    else:
        verdict = "holds as corrected" if finding.discrepancy else "holds"
    return f"known discrepancy; {verdict}" if finding.discrepancy else verdict


def _lines(result: "Recomputation") -> list[str]:
    finding = result.finding
    verdict = _verdict(finding)
    labels = ["sampled"] * finding.sampled + ["smaller range"] * result.reduced
    verdict += f" ({', '.join(labels)})" if labels else ""
    lines = [f"{result.claim.name:30}{result.seconds:7.2f} s  {verdict}"]
    width = min(terminal_width(sys.stdout) or _WIDTH, _WIDTH)
    for label, text in (
        ("claim", result.claim.statement),
        ("paper", finding.paper),
        ("ours", finding.ours),
        ("range", finding.covers),
        ("note", finding.discrepancy or ""),
    ):
        if text:
            lines += wrap(f"  {label:7}{text}", width, hang=" " * 9)
    return lines


def _summary(results: list["Recomputation"]) -> str:
    failed = sum(not result.finding.holds for result in results)
    held = [result for result in results if result.finding.holds and not result.finding.measurement]
    measured = len(results) - len(held) - failed
    corrected = sum(bool(result.finding.discrepancy) for result in held)
    summary = (
        f"{plural(len(results), 'claim')} in {sum(result.seconds for result in results):.1f} s: "
        f"{len(held) - corrected} hold, {corrected} hold as corrected, "
        f"{failed} failed"
    )
    if measured:
        summary += f", {measured} only measured"
    reduced = sum(result.reduced for result in results)
    return f"{summary}; --quick made the range of {reduced} smaller" if reduced else summary
