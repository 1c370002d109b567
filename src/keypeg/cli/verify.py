"""`keypeg verify`."""

from dataclasses import asdict
from typing import Annotated

import typer

from keypeg.cli.options import JsonOption
from keypeg.cli.output import Exit, plural, print_json


def command(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A strategy file.")],
    as_json: JsonOption = False,
) -> Exit:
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
