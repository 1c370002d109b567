"""`keypeg web`."""

import threading

import click

from keypeg.cli.output import Exit


@click.command("web")
@click.argument("game_name", metavar="[GAME]", default="mastermind")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=0,
    metavar="N",
    help="The port on 127.0.0.1; by default, any that is free.",
)
@click.option("--no-open", is_flag=True, help="Only print the page's address.")
def command(game_name: str, port: int, no_open: bool) -> Exit:
    """Play or get advice in a browser: Mastermind, unless a GAME is named."""
    import webbrowser

    from keypeg.web.server import serve

    def announce(address: str) -> None:
        print(f"The board is at {address} until you press Ctrl-C.", flush=True)
        if not no_open:
            # Some browsers return only when they are closed.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    serve(game_name, port, announce)
    return Exit.DONE
