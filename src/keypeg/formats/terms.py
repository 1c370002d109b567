"""What a caller says of a file: the position of a tree that names none, or else what to expect."""

from dataclasses import dataclass
from typing import Protocol

from keypeg.game.alphabet import Alphabet
from keypeg.game.errors import InputError
from keypeg.game.position import Position, as_position
from keypeg.game.rules import Game


class Terms(Protocol):
    @property
    def encoding(self) -> str | None:
        """The code page of a tree that is not Unicode."""

    def of_tree(self) -> tuple[Position, Alphabet | None] | None:
        """What a tree in someone else's notation plays; None if the caller has not said."""

    def require(self, stored: Position, alphabet: Alphabet | None) -> None:
        """Refuse a keypeg file that is about something else."""


def terms_for(game: Game | Position | str | None) -> Terms:
    return _GivenPosition(None if game is None else as_position(game))


@dataclass(frozen=True)
class _GivenPosition:
    position: Position | None
    encoding: None = None

    def of_tree(self) -> tuple[Position, None] | None:
        return None if self.position is None else (self.position, None)

    def require(self, stored: Position, alphabet: Alphabet | None) -> None:
        given = self.position
        if given is None:
            return
        if stored.game != given.game:
            raise InputError(f"it is for {stored.game}, not {given.game}")
        if given not in (stored, Position(stored.game)):
            raise other_rules(stored)


def other_rules(stored: Position) -> InputError:
    return InputError(f"it states its own rules, and they are not those given: {stored!r}")
