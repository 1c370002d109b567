"""Reads the players that `keypeg run` names on its command line."""

import runpy
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from keypeg.formats.load import load_strategy
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Code, Game
from keypeg.notation.symbols import Symbols
from keypeg.notation.text import read_lines
from keypeg.players import registry
from keypeg.players.lineup import AnyBreaker, BreakerFactory, pick_breaker


def read_settings(pairs: Sequence[str]) -> dict[str, str]:
    settings = {}
    for pair in pairs:
        name, equals, value = pair.partition("=")
        if not equals:
            raise InputError(f"--set takes NAME=VALUE, not {quoted(pair)}")
        settings[name.strip()] = value
    return settings


def read_breaker(position: Position, text: str | None, settings: dict[str, str]) -> BreakerFactory:
    """A name, `FILE.py:FUNCTION` or a strategy file."""
    if text is None:
        return pick_breaker(position, None, settings)
    given: AnyBreaker
    if script := _script_of(text):
        given = _from_script(script, text[len(script) + 1 :] or "breaker")
    elif is_strategy_file(text):
        given = load_strategy(text)
    else:
        given = text
    breaker = pick_breaker(position, given, settings)
    return breaker if isinstance(given, str) else replace(breaker, name=text)


def is_strategy_file(text: str) -> bool:
    """A codebreaker's name wins over a file of that name."""
    if _script_of(text) or any(entry.name == text for entry in registry.BREAKERS):
        return False
    return "." in text or "/" in text or Path(text).is_file()


@contextmanager
def script_errors(text: str) -> Iterator[None]:
    """An exception in a user's codebreaker is bad input: one line, with its place."""
    script = _script_of(text)
    try:
        yield
    except (InputError, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        if script is None:
            raise
        frames = traceback.extract_tb(error.__traceback__)
        lines = [f", line {frame.lineno}" for frame in frames if frame.filename == script]
        where = script + "".join(lines[-1:])
        raise InputError(f"{where}: {type(error).__name__}: {error}") from None


def read_secret(game: Game, text: str, symbols: Symbols, encoding: str | None) -> Code:
    """A code in the user's symbols, or `@FILE` for one too long for a command line."""
    if text.startswith("@") and "@" not in symbols:
        text = " ".join(line.text for line in read_lines(text[1:], encoding, [])).strip()
    if not text:
        raise InputError("the secret is empty")
    secret = symbols.parse(text, game.pegs)
    if not game.repeats and len(set(secret)) < game.pegs:
        raise InputError(f"the secret {quoted(text)} repeats a colour, which {game} forbids")
    return secret


def _script_of(text: str) -> str | None:
    return next((name for name in (text, text.rpartition(":")[0]) if name.endswith(".py")), None)


def _from_script(script: str, name: str) -> AnyBreaker:
    if not Path(script).is_file():
        raise InputError(f"cannot read {script}: there is no such file")
    # As when Python runs a script, it can import the modules that lie beside it.
    if (folder := str(Path(script).resolve().parent)) not in sys.path:
        sys.path.append(folder)
    with script_errors(script):
        names = runpy.run_path(script)
    if names.get(name) is None:
        raise InputError(f"{script} defines no {quoted(name)}: write --breaker {script}:FUNCTION")
    breaker: AnyBreaker = names[name]
    return breaker
