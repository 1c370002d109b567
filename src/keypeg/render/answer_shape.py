"""The shape of a game's answers, for a page that knows no kind of answer by itself.

An answer is entered by picking one option in each of its parts, and drawn as a list of key pegs.
A look is a class in `pegs.css`.
"""

from collections.abc import Sequence
from typing import NamedTuple

from keypeg.game.rules import Answer, Game, as_answer
from keypeg.render.vocabulary import Vocabulary

_LOOKS = ("black", "white")
_EMPTY = "empty"


class Option(NamedTuple):
    """`text` is shown on it, and typed to pick it."""

    text: str
    look: str


class Part(NamedTuple):
    name: str
    options: list[Option]


def parts(game: Game, vocabulary: Vocabulary) -> list[Part]:
    counts = range(game.pegs + 1)
    found = [
        Part(name, [Option(str(count), look) for count in counts])
        for name, look in zip(vocabulary.counted, _LOOKS, strict=True)
    ]
    return found if game.whites else found[:1]


def picks_for(answer: Answer) -> list[int]:
    """For each part, the index of its option."""
    return [count for count in answer if count is not None]


def answer_for(game: Game, picks: Sequence[int]) -> Answer:
    return as_answer(game, picks)


def key_pegs(game: Game, answer: Answer) -> list[str]:
    """The look of each key hole."""
    counted = zip(_LOOKS, picks_for(answer), strict=False)
    looks = [look for look, count in counted for _ in range(count)]
    return looks + [_EMPTY] * (game.pegs - len(looks))
