"""Click arguments and options that several commands take."""

import click

game_argument = click.argument("game_name", metavar="GAME")
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
symbols_option = click.option(
    "--symbols", metavar="LIST", help="Names for the colours, such as RGBYOP or red,green,blue."
)
