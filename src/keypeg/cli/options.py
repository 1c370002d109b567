"""Arguments and options that several commands take."""

from typing import Annotated

import typer

GameArgument = Annotated[
    str,
    typer.Argument(
        metavar="GAME",
        help="mm:4x6, mmb:4x6, ab:4x10, abb:4x10, mmp:4x6, perm:N, onemax:N, mastermind or "
        "bulls-and-cows.",
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
SymbolsOption = Annotated[
    str | None,
    typer.Option(
        "--symbols", metavar="LIST", help="Names for the colours, such as RGBYOP or red,green,blue."
    ),
]
