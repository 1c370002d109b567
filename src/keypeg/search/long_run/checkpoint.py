"""Puts a checkpoint's facts back, and saves new ones as the search finds them."""

import os
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from time import monotonic

from keypeg._core import Core, Prover
from keypeg.formats.checkpoint_file import CheckpointFile, Fact, damaged, describe
from keypeg.formats.files import PathLike
from keypeg.game.errors import InputError
from keypeg.game.position import Position

SAVE_SECONDS = 1.0
LEAST_SAVED_EFFORT = 16  # cheaper facts are found again about as fast as they are stored
_MOST_TIME_SAVING = 0.1  # on a slow disk, saves come less often


class Recorder:
    def __init__(self, file: CheckpointFile, search: str, core: Core) -> None:
        self._file = file
        self._search = search
        self._core = core
        self._unsaved: list[Fact] = []
        self._next_save = monotonic() + SAVE_SECONDS
        self._prover: Prover | None = None
        self._unsaved_lemmas = b""

    def follow(self, prover: Prover) -> None:
        """Gives the prover the lemmas that the file holds, and saves its new ones."""
        for journal in self._file.lemmas(self._search):
            try:
                prover.replay(journal)
            except ValueError:
                raise damaged(self._file.path) from None
        prover.keep_journal()
        self._prover = prover

    def save_if_due(self) -> None:
        if (start := monotonic()) >= self._next_save:
            self.save()
            self._next_save = start + max(SAVE_SECONDS, (monotonic() - start) / _MOST_TIME_SAVING)

    def save(self) -> None:
        self._unsaved += [Fact(*entry) for entry in self._core.take_journal()]
        if self._unsaved:
            self._file.add(self._search, self._unsaved)
            self._unsaved = []
        if self._prover:
            self._unsaved_lemmas += self._prover.take_journal()
        if self._unsaved_lemmas:
            self._file.add_lemmas(self._search, self._unsaved_lemmas)
            self._unsaved_lemmas = b""


@contextmanager
def recording(path: PathLike, search: str, core: Core) -> Iterator[Recorder]:
    """Teaches the core what the file holds, and saves once more on the way out."""
    with closing(CheckpointFile(path)) as file:
        file.require_one_of([search])
        for fact in file.facts(search):
            try:
                core.learn(*fact)
            except (ValueError, TypeError):
                raise damaged(path) from None
        file.include([search])
        core.keep_journal(LEAST_SAVED_EFFORT)
        recorder = Recorder(file, search, core)
        try:
            yield recorder
        finally:
            with suppress(InputError):  # a second of work is not worth losing the result for
                recorder.save()


class TableCheckpoint(os.PathLike[str]):
    """One file for all of a table's cells. It must be new, or hold one of them already."""

    def __init__(self, path: str, positions: Sequence[Position]) -> None:
        self._path, self._unprepared = path, positions

    def __fspath__(self) -> str:
        return self._path

    def prepare(self, goal: str, within: int | None, memory: int | None) -> None:
        """Left to the first cell's search, which has checked the question by then."""
        searches = [describe(position, goal, within, memory) for position in self._unprepared]
        if not searches:
            return
        with closing(CheckpointFile(self._path)) as file:
            file.require_one_of(searches)
            for search in searches:
                for _ in file.facts(search):  # damage is refused before any cell writes
                    pass
            file.include(searches)
        self._unprepared = ()
