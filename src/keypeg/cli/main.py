"""The entry point: picks the command, and turns errors into one line and an exit status."""

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

import click

import keypeg
from keypeg.cli.output import Exit, complain
from keypeg.game.errors import InputError

# Each command's module, which has a Click command named `command`. Click, not Typer:
# importing Typer takes longer than solving Mastermind.
COMMANDS = {
    "solve": "solve",
    "table": "table",
    "run": "run.command",
    "verify": "verify",
    "hint": "hint",
    "play": "play.command",
    "show": "show",
    "reproduce": "reproduce",
}


def main() -> NoReturn:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.exit(run(sys.argv[1:]))


def run(arguments: Sequence[str]) -> int:
    """Run one command line and return its exit status."""
    try:
        status = _keypeg.main(list(arguments) or ["--help"], "keypeg", standalone_mode=False)
        sys.stdout.flush()
    except InputError as error:
        return complain(str(error), Exit.BAD_INPUT)
    except click.ClickException as error:
        return complain(error.format_message(), Exit.BAD_INPUT)
    except MemoryError:
        return complain("out of memory", Exit.LIMIT)
    except (KeyboardInterrupt, click.Abort):
        return Exit.INTERRUPTED
    except OSError as error:
        # What is still buffered must not fail again when Python flushes it at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return Exit.BROKEN_PIPE
        return complain(str(error), Exit.BAD_INPUT)
    return int(status or Exit.DONE)


class _LazyCommands(click.Group):
    """Imports only the command that is named, so that none pays for another's libraries."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"keypeg.cli.{COMMANDS[cmd_name]}").command
        return command


@click.group(cls=_LazyCommands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(keypeg.__version__, message="keypeg %(version)s")
def _keypeg() -> None:
    """Solve Mastermind-family games, check the answers, and play.

    A GAME is mm:4x6 (pegs x colours), mmb:4x6, ab:4x10, abb:4x10, mmp:4x6, perm:N, onemax:N,
    mastermind or bulls-and-cows.
    """
