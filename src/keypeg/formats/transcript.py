"""The transcript of `keypeg run`: one JSON object a line. docs/long-codes/run.md describes it."""

import gzip
import json
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from typing import BinaryIO

from keypeg.formats.files import PathLike, atomic_file
from keypeg.game.arrays import Pegs
from keypeg.game.errors import InputError
from keypeg.game.rules import Answer
from keypeg.referee.guess_checker import Spelling
from keypeg.referee.referee import Outcome

FORMAT = "keypeg-transcript"
VERSION = 1


class Transcript:
    """Lines go straight to the file, so a transcript may be larger than memory."""

    def __init__(self, file: BinaryIO | gzip.GzipFile) -> None:
        self._file = file
        self._spell: Spelling | None = None

    def start_pairing(self, line: Mapping[str, object], spell: Spelling | None) -> None:
        """`spell` is given where the codes are words."""
        self._spell = spell
        self.write(line)

    def row(self, guess: Pegs, answer: Answer) -> None:
        colors = guess.tolist()
        self.write({"guess": colors, **self._word(colors), "answer": str(answer)})

    def end_of_game(self, outcome: Outcome) -> None:
        line = {"solved": outcome.solved, "guesses": outcome.guesses, "secret": outcome.secret}
        self.write(line | self._word(outcome.secret))

    def _word(self, code: Sequence[int] | None) -> dict[str, object]:
        if self._spell is None:
            return {}
        return {"word": None if code is None else self._spell(code)}

    def write(self, line: Mapping[str, object]) -> None:
        self._file.write(json.dumps(line, separators=(",", ":")).encode() + b"\n")


@contextmanager
def transcript_file(path: PathLike, header: Mapping[str, object]) -> Iterator[Transcript]:
    """A run that fails or is interrupted keeps its rows, which show what went wrong."""
    failure = None
    with ExitStack() as stack:
        file: BinaryIO | gzip.GzipFile = stack.enter_context(atomic_file(path))
        if os.fspath(path).lower().endswith(".gz"):
            file = stack.enter_context(gzip.GzipFile("", "wb", 1, file, mtime=0))
        transcript = Transcript(file)
        transcript.write({"format": FORMAT, "version": VERSION, **header})
        try:
            yield transcript
        except (InputError, KeyboardInterrupt) as error:
            transcript.write({"error": str(error) or "interrupted"})
            failure = error
    if failure is not None:
        raise failure
