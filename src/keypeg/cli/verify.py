"""`keypeg verify`."""

from dataclasses import asdict

import click

from keypeg.cli.options import json_option
from keypeg.cli.output import Exit, plural, print_json


@click.command("verify")
@click.argument("file")
@json_option
def command(file: str, as_json: bool) -> Exit:
    """Check a file, with no help from the search that wrote it."""
    from keypeg.check.verify import verify

    verdict = verify(file)
    if as_json:
        print_json(asdict(verdict))
    elif verdict.worst is not None:
        print(f"valid: wins within {plural(verdict.worst, 'guess')}, {verdict.total:,} in total")
    else:
        print(f"invalid: {verdict.reason}")
    return Exit.DONE if verdict else Exit.NO
