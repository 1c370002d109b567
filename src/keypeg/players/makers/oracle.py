"""An outside program as codemaker: it reads a guess a line and writes an answer a line."""

import os
import re
import selectors
import shlex
import signal
import subprocess
import time
from contextlib import suppress
from dataclasses import dataclass
from typing import IO

import numpy as np

from keypeg.game.answers import Spelled
from keypeg.game.arrays import Pegs
from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Answer, Game, kind_of, winning_answer
from keypeg.notation.answer_text import Notation
from keypeg.notation.symbols import Symbols
from keypeg.referee.roles import Maker, PlayError

_LONGEST_LINE = 1000
_BYTES_A_MARK = 8  # a coloured square, a variation selector and a space
_SECONDS_TO_EXIT = 1.0
_NUMBERS = re.compile(r"([0-9]{1,9})(?:\s*[,\s]\s*([0-9]{1,9}))?")
_POSIX_NAMES = (os, "killpg"), (os, "set_blocking"), (signal, "SIGKILL"), (signal, "SIGHUP")


@dataclass(frozen=True)
class Dialect:
    """How an oracle wants its guesses, and how it writes its answers.

    Without `symbols`, a guess is colours from 0. `marks` and `answers` are those of `Notation`.
    """

    symbols: Symbols | None = None
    separator: str = ","
    marks: str | None = None
    answers: str | None = None


def require_posix() -> None:
    """An oracle is polled with a deadline, and ended together with its process group."""
    if not all(hasattr(*name) for name in (*_POSIX_NAMES, (selectors, "PollSelector"))):
        raise InputError(
            "--oracle needs a POSIX system, such as Linux, macOS or WSL; elsewhere, give "
            "keypeg.play a Python function as the codemaker"
        )


def split_command(command: str) -> list[str]:
    try:
        words = shlex.split(command)
    except ValueError as error:
        raise InputError(f"cannot read the oracle command: {str(error).lower()}") from None
    if not words:
        raise InputError("the oracle command is empty")
    return words


class Oracle(Maker):
    """One run of the program, for one game. It has `timeout` seconds for each guess."""

    def __init__(self, game: Game, words: list[str], timeout: float, dialect: Dialect) -> None:
        self._game = game
        self._timeout = timeout
        self._notation = Notation(game, dialect.marks, dialect.answers)
        self._spelled = isinstance(winning_answer(game), Spelled)
        self._has_own_marks = dialect.marks is not None
        self._longest_line = _LONGEST_LINE + self._spelled * _BYTES_A_MARK * game.pegs
        self._separator = dialect.separator.encode()
        names = dialect.symbols.with_spare().names if dialect.symbols else range(game.colors + 1)
        self._names = np.array([str(name).encode() + self._separator for name in names])
        self._unread = b""
        self._owes_answer = False
        try:
            # A process group of its own, so that whatever it starts can be ended with it.
            self._process = subprocess.Popen(
                words, bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE, process_group=0
            )
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", error)
            raise InputError(f"cannot start the oracle {quoted(words[0])}: {reason}") from None
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout
        os.set_blocking(self._input.fileno(), False)

    def answer(self, guess: Pegs) -> Answer | list[int]:
        deadline = time.monotonic() + self._timeout
        self._owes_answer = True
        pegs = self._names.take(guess).tobytes().replace(b"\0", b"")
        self._send(pegs.removesuffix(self._separator) + b"\n", deadline)
        line = self._receive(deadline).decode("utf-8-sig", "replace").strip()
        answer = self._plain_answer(line) or self._parsed_answer(line)
        self._owes_answer = False
        return answer

    def close(self) -> None:
        """End of input asks it to leave. Then it, and all that it started, is killed."""
        try:
            self._input.close()
            if not self._owes_answer:
                self._exit_status()
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)
            self._process.kill()
            self._process.wait()
            self._output.close()

    def _plain_answer(self, line: str) -> Answer | list[int] | None:
        """Answers as keypeg writes them are by far the commonest, and the referee checks them."""
        game = self._game
        if self._spelled:
            return None if self._has_own_marks else kind_of(game).read(line, game.pegs)
        match = _NUMBERS.fullmatch(line)
        if match and (match[2] or not game.whites) and not self._notation.answers:
            return [int(count) for count in match.groups() if count]
        return None

    def _parsed_answer(self, line: str) -> Answer:
        try:
            return self._notation.parse(line)
        except InputError as error:
            reason = f" ({error})" if self._notation.scan(line) else ""
            raise PlayError(
                f"the oracle printed {quoted(line)}, which is not an answer{reason}"
            ) from None

    def _send(self, line: bytes, deadline: float) -> None:
        rest = memoryview(line)
        while rest:
            try:
                rest = rest[os.write(self._input.fileno(), rest) :]
            except BlockingIOError:
                self._wait_for(self._input, selectors.EVENT_WRITE, deadline)
            except BrokenPipeError:
                return  # What it printed before it left says more than that it left.

    def _receive(self, deadline: float) -> bytes:
        while b"\n" not in self._unread:
            if len(self._unread) > self._longest_line:
                raise PlayError(f"the oracle printed {quoted(self._unread)} and no end of line")
            self._wait_for(self._output, selectors.EVENT_READ, deadline)
            more = os.read(self._output.fileno(), 4096)
            if not more and not self._unread:
                raise PlayError(f"the oracle {self._departure()} without answering")
            self._unread += more or b"\n"
        line, _, self._unread = self._unread.partition(b"\n")
        return line

    def _wait_for(self, pipe: IO[bytes], event: int, deadline: float) -> None:
        with selectors.PollSelector() as selector:
            selector.register(pipe, event)
            while not selector.select(min(deadline - time.monotonic(), 3600)):
                if time.monotonic() >= deadline:
                    raise PlayError(
                        f"the oracle timed out: no answer within {self._timeout:g} s. "
                        "It must flush each line; --oracle-timeout gives it longer"
                    )

    def _exit_status(self) -> int | None:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(_SECONDS_TO_EXIT)
        return self._process.returncode

    def _departure(self) -> str:
        status = self._exit_status()
        if status is None:
            return "closed its output"
        return f"exited with status {status}" if status >= 0 else f"died of signal {-status}"
