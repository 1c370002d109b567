"""The rows of one game, packed into a temporary file so that memory stays linear in the pegs."""

import struct
import zlib
from collections.abc import Iterator
from tempfile import SpooledTemporaryFile

import numpy as np

from keypeg.game.answers import Spelled
from keypeg.game.arrays import Pegs, color_type
from keypeg.game.rules import Answer, Game

# Black, white, the start and length of the change, and the length of a spelled answer's text.
_HEADER = struct.Struct("<iiIII")
_NO_WHITES = -1
_IN_MEMORY_BYTES = 2**20
_PACK_FROM_BYTES = 256


class RowLog:
    """Of each guess only the stretch that changed is kept, as differences, which pack well."""

    def __init__(self, game: Game) -> None:
        self._last = np.zeros(game.pegs, color_type(game))
        self._file = SpooledTemporaryFile(_IN_MEMORY_BYTES)  # noqa: SIM115

    def add(self, guess: Pegs, answer: Answer) -> int:
        """Log a row, and say in how many pegs its guess differs from the one before."""
        differences = guess - self._last
        change = differences.tobytes()
        self._last[:] = guess
        start = 0
        if len(change) >= _PACK_FROM_BYTES:
            moved = (np.frombuffer(change, np.uint8) != 0).tobytes()
            start = max(moved.find(1), 0)
            change = zlib.compress(change[start : moved.rfind(1) + 1], 1)
        white = _NO_WHITES if answer.white is None else answer.white
        text = str(answer).encode() if isinstance(answer, Spelled) else b""
        header = _HEADER.pack(answer.black, white, start, len(change), len(text))
        self._file.write(header + change + text)
        return int(np.count_nonzero(differences))

    def __iter__(self) -> Iterator[tuple[Pegs, Answer]]:
        """Read the rows back. No row may be added afterwards."""
        guess = np.zeros_like(self._last)
        self._file.seek(0)
        while header := self._file.read(_HEADER.size):
            black, white, start, length, text_length = _HEADER.unpack(header)
            change = self._file.read(length)
            if guess.nbytes >= _PACK_FROM_BYTES:
                change = (bytes(start) + zlib.decompress(change)).ljust(guess.nbytes, b"\0")
            guess = guess + np.frombuffer(change, guess.dtype)
            white = None if white == _NO_WHITES else white
            text = self._file.read(text_length).decode()
            yield guess, Spelled(black, white, text) if text else Answer(black, white)

    def close(self) -> None:
        self._file.close()
