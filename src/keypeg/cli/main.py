"""The entry point: picks the command, and turns errors into one line and an exit status."""

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated, NoReturn

import typer

import keypeg
from keypeg.cli.output import Exit, complain
from keypeg.game.errors import InputError

# Each is a module of this package with a function `command`.
COMMANDS = [
    "verify",
]


def main() -> NoReturn:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.exit(run(sys.argv[1:]))


def run(arguments: Sequence[str]) -> int:
    """Run one command line and return its exit status."""
    try:
        arguments = list(arguments) or ["--help"]
        status = _application(arguments[0])(arguments, prog_name="keypeg", standalone_mode=False)
        sys.stdout.flush()
    except InputError as error:
        return complain(str(error), Exit.BAD_INPUT)
    except typer.TyperException as error:
        return complain(error.format_message(), Exit.BAD_INPUT)
    except MemoryError:
        return complain("out of memory", Exit.LIMIT)
    except (KeyboardInterrupt, typer.Abort):
        return Exit.INTERRUPTED
    except OSError as error:
        # What is still buffered must not fail again when Python flushes it at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return Exit.BROKEN_PIPE
        return complain(str(error), Exit.BAD_INPUT)
    return int(status or Exit.DONE)


def _application(first_word: str) -> typer.Typer:
    """Only the named command is imported, so that no command pays for another's libraries."""
    app = typer.Typer(
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_keypeg)
    for name in [first_word] if first_word in COMMANDS else COMMANDS:
        app.command(name)(import_module(f"keypeg.cli.{name}").command)
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"keypeg {keypeg.__version__}")
        raise typer.Exit


def _keypeg(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Solve Mastermind-family games, check the answers, and play."""
