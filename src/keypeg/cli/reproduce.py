"""`keypeg reproduce`."""

import sys
import textwrap
from dataclasses import asdict
from typing import TYPE_CHECKING

import click

from keypeg.cli.options import json_option
from keypeg.cli.output import Exit, plural, print_json

if TYPE_CHECKING:
    from keypeg.theorems.catalog import Row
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
    rows: list[Row] = []
    try:
        for claim in claims:
            _show_progress(f"{claim.name} ({len(rows) + 1} of {len(claims)})")
            rows.append(recompute(claim, quick=quick))
            _show_progress("")
            if not as_json:
                print(_text(rows[-1]), flush=True)
    finally:  # an interruption keeps the claims that were finished
        _show_progress("")
        if rows and as_json:
            print_json({"claims": list(map(_keys, rows)), "complete": len(rows) == len(claims)})
    if not as_json:
        print(_summary(rows))
    return Exit.DONE if all(row.finding.holds for row in rows) else Exit.NO


def _list(claims: list["Claim"], as_json: bool) -> None:
    if as_json:
        print_json({"claims": [{"name": c.name, "statement": c.statement} for c in claims]})
    else:
        print("\n".join(f"{claim.name:30}{claim.statement}" for claim in claims))


def _show_progress(line: str) -> None:
    if sys.stderr.isatty():
        print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)


def _keys(row: "Row") -> dict[str, object]:
    return {
        "name": row.claim.name,
        "statement": row.claim.statement,
        **asdict(row.finding),
        "reduced": row.reduced,
        "seconds": round(row.seconds, 4),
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


def _text(row: "Row") -> str:
    finding = row.finding
    verdict = _verdict(finding)
    labels = ["sampled"] * finding.sampled + ["smaller range"] * row.reduced
    verdict += f" ({', '.join(labels)})" if labels else ""
    lines = [f"{row.claim.name:30}{row.seconds:7.2f} s  {verdict}"]
    for label, text in (
        ("claim", row.claim.statement),
        ("paper", finding.paper),
        ("ours", finding.ours),
        ("range", finding.covers),
        ("note", finding.discrepancy or ""),
    ):
        lines += textwrap.wrap(
            text, _WIDTH, initial_indent=f"  {label:7}", subsequent_indent=" " * 9
        )
    return "\n".join(lines)


def _summary(rows: list["Row"]) -> str:
    failed = sum(not row.finding.holds for row in rows)
    held = [row for row in rows if row.finding.holds and not row.finding.measurement]
    measured = len(rows) - len(held) - failed
    corrected = sum(bool(row.finding.discrepancy) for row in held)
    summary = (
        f"\n{plural(len(rows), 'claim')} in {sum(row.seconds for row in rows):.1f} s: "
        f"{len(held) - corrected} hold, {corrected} hold as corrected, "
        f"{failed} failed"
    )
    if measured:
        summary += f", {measured} only measured"
    reduced = sum(row.reduced for row in rows)
    return f"{summary}; --quick made the range of {reduced} smaller" if reduced else summary
