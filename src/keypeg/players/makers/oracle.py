"""An outside program as codemaker: it reads a guess a line and writes an answer a line."""

import os
import re
import selectors
import shlex
import signal
import subprocess
import time
from contextlib import suppress
from typing import IO

import numpy as np

from keypeg.game.arrays import Pegs
from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Game
from keypeg.referee.roles import Maker, PlayError

_LONGEST_LINE = 1000
_SECONDS_TO_EXIT = 1.0
_ANSWER = re.compile(r"([0-9]{1,9})(?:\s*[,\s]\s*([0-9]{1,9}))?")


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

    def __init__(self, game: Game, words: list[str], timeout: float) -> None:
        self._timeout = timeout
        self._names = np.array([b"%d," % color for color in range(game.colors + 1)])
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

    def answer(self, guess: Pegs) -> list[int]:
        deadline = time.monotonic() + self._timeout
        self._owes_answer = True
        self._send(self._names.take(guess).tobytes().replace(b"\0", b"")[:-1] + b"\n", deadline)
        line = self._receive(deadline).decode("utf-8-sig", "replace").strip()
        if not (match := _ANSWER.fullmatch(line)):
            raise PlayError(f"the oracle printed {quoted(line)}, which is not an answer")
        self._owes_answer = False
        return [int(count) for count in match.groups() if count]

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
            if len(self._unread) > _LONGEST_LINE:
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
