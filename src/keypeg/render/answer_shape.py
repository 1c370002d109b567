"""The shape of a game's answers, for a page that knows no kind of answer by itself.

An answer is entered by picking one option in each of its parts, and drawn as a list of key pegs.
A look is a class in `pegs.css`, or the name of a mark.
"""

from collections.abc import Sequence
from typing import NamedTuple

from keypeg.game.answers import IN_COMMON, MARK_PER_PEG, MARKS, WIN, YES_OR_NO
from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Answer, Game, as_answer, kind_of
from keypeg.notation.mark_text import NAMES
from keypeg.render.vocabulary import Vocabulary

_LOOKS = ("black", "white")
_EMPTY = "empty"
_PLAIN = "plain"


class Option(NamedTuple):
    """`text` is shown on it. It is picked by typing that, or any of the `other_texts`."""

    text: str
    look: str
    other_texts: tuple[str, ...] = ()


class Part(NamedTuple):
    name: str
    options: list[Option]


class Shape:
    """Counts of key pegs. A *pick* is the index of the option that is picked in a part."""

    marks_pegs = False  # whether each part belongs to one peg of the guess, and is drawn on it

    def __init__(self, game: Game) -> None:
        self.game = game

    def parts(self, vocabulary: Vocabulary) -> list[Part]:
        counts = range(self.game.pegs + 1)
        found = [
            Part(name, [Option(str(count), look) for count in counts])
            for name, look in zip(vocabulary.counted, _LOOKS, strict=True)
        ]
        return found if self.game.whites else found[:1]

    def picks(self, answer: Answer) -> list[int]:
        return [count for count in answer if count is not None]

    def answer(self, picks: Sequence[int]) -> Answer:
        return as_answer(self.game, picks)

    def key_pegs(self, answer: Answer) -> list[str]:
        """The look of each key hole."""
        counted = zip(_LOOKS, self.picks(answer), strict=False)
        looks = [look for look, count in counted for _ in range(count)]
        return looks + [_EMPTY] * (self.game.pegs - len(looks))

    def _require(self, picks: Sequence[int], parts: int, options: int) -> None:
        if len(picks) != parts or not all(0 <= pick < options for pick in picks):
            raise InputError(f"{quoted(picks)} picks no answer of {self.game}")


class _Marks(Shape):
    marks_pegs = True

    def parts(self, vocabulary: Vocabulary) -> list[Part]:
        options = [Option(mark, NAMES[mark], (str(digit),)) for digit, mark in enumerate(MARKS)]
        return [Part(f"mark {peg + 1}", options) for peg in range(self.game.pegs)]

    def picks(self, answer: Answer) -> list[int]:
        return list(map(MARKS.index, str(answer)))

    def answer(self, picks: Sequence[int]) -> Answer:
        self._require(picks, self.game.pegs, len(MARKS))
        return as_answer(self.game, "".join(MARKS[pick] for pick in picks))

    def key_pegs(self, answer: Answer) -> list[str]:
        return []


class _InCommon(Shape):
    def parts(self, vocabulary: Vocabulary) -> list[Part]:
        options = [Option(str(count), _PLAIN) for count in range(self.game.pegs + 1)]
        return [Part("number in common", [*options, Option(WIN, _PLAIN, ("w",))])]

    def picks(self, answer: Answer) -> list[int]:
        return [kind_of(self.game).number(answer, self.game.pegs)]

    def answer(self, picks: Sequence[int]) -> Answer:
        kind = kind_of(self.game)
        self._require(picks, 1, kind.losing_answers(self.game.pegs) + 1)
        return kind.of_number(picks[0], self.game.pegs)

    def key_pegs(self, answer: Answer) -> list[str]:
        return []


class _YesOrNo(_InCommon):
    def parts(self, vocabulary: Vocabulary) -> list[Part]:
        texts = {"no": ("n", "0"), "yes": ("y", "1"), WIN: ("w",)}
        return [Part("yes or no", [Option(text, _PLAIN, texts[text]) for text in texts])]


_SHAPES = {MARK_PER_PEG: _Marks, IN_COMMON: _InCommon, YES_OR_NO: _YesOrNo}


def shape_of(game: Game) -> Shape:
    return _SHAPES.get(kind_of(game), Shape)(game)
