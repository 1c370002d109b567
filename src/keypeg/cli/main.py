"""The entry point: picks the command, and turns errors into one line and an exit status."""

import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

import click

import keypeg
from keypeg.cli.output import Exit, complain
from keypeg.game.errors import InputError, SolverError, quoted

# Each command's module, which has a Click command named `command`. Click, not Typer:
# importing Typer takes longer than solving Mastermind.
COMMANDS = {
    "solve": "solve",
    "table": "table",
    "run": "run.command",
    "verify": "verify",
    "hint": "hint",
    "play": "play.command",
    "web": "web",
    "show": "show",
    "reproduce": "reproduce",
    "help": "help",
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
    except click.MissingParameter as error:
        page = error.ctx.command_path if error.ctx else "keypeg"
        return complain(f"{error.format_message()} See {page} --help.", Exit.BAD_INPUT)
    except click.ClickException as error:
        return complain(error.format_message(), Exit.BAD_INPUT)
    except SolverError as error:
        return complain(str(error), Exit.LIMIT)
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


class _Context(click.Context):
    def get_help(self) -> str:
        from keypeg.cli.help import help_page

        return help_page(self)


class _LazyCommands(click.Group):
    """Imports only the command that is named, so that none pays for another's libraries."""

    context_class = _Context

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in COMMANDS:
            raise InputError(f"{quoted(cmd_name)} is not a command: {_suggestion(cmd_name)}")
        command: click.Command = import_module(f"keypeg.cli.{COMMANDS[cmd_name]}").command
        command.context_class = _Context
        return command


def _suggestion(typed: str) -> str:
    from difflib import get_close_matches

    from keypeg.game.rules import Game

    with suppress(InputError):
        game = Game.parse(typed)
        return f"for that game, try keypeg solve {game} or keypeg play {game}"
    if close := get_close_matches(typed.lower(), [*COMMANDS, "--version"], n=1):
        return f"did you mean keypeg {close[0]}?"
    return f"the commands are {', '.join(COMMANDS)}"


@click.group("keypeg", cls=_LazyCommands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(keypeg.__version__, message="keypeg %(version)s")
def _keypeg() -> None:
    """Solve Mastermind-family games, check the answers, and play."""
