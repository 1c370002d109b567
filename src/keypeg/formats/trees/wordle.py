"""Reads the trees of alex1770/wordle.

A line is a game: a guess, its marks with the guess's number, the next guess, and so on to the win.
What it shares with the line above is left blank, so it starts at the marks where the two part:

    salet BBBBB1 courd BBBBB2 nymph BBBBY3 whiff GGGGG4
                                    BGYYB3 pygmy GGGGG4

The tree is read beside the secrets themselves, so it cannot grow past what they need.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field

from keypeg.formats.strategy_file import require_depth
from keypeg.formats.trees.claims import FalseClaim
from keypeg.formats.trees.digits import Digits
from keypeg.game.alphabet import Alphabet, code_name
from keypeg.game.answers import MARK_PER_PEG
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Answer, Code, kind_of, partition, winning_answer
from keypeg.game.strategy import Node

_TOKEN = re.compile(r"\S+")
_LINE = re.compile(r"^.*$", re.MULTILINE)


def read_wordle(text: str, position: Position, alphabet: Alphabet | None) -> Node:
    """Without an alphabet, the guesses are in digits."""
    if kind_of(position.game) is not MARK_PER_PEG:
        raise InputError(f"it has a mark for each peg, as in mmw, and {position.game} has none")
    reader = _Reader(position, alphabet or _digits(text, position))
    for number, line in enumerate(_LINE.finditer(text), 1):
        reader.read_line(number, line[0])
    return reader.finish()


def _digits(text: str, position: Position) -> Alphabet:
    game = position.game
    words = (token[0] for token in _TOKEN.finditer(text) if token[0].isdecimal())
    return Digits.used_in(game, words).alphabet()


@dataclass
class _Guess:
    """A node that is being read. `parts` has the secrets by their marks, the win included."""

    node: Node
    line: int
    parts: dict[Answer, list[Code]]
    marks_column: int | None = None
    below: "dict[Answer, _Guess | None]" = field(default_factory=dict)


class _Reader:
    def __init__(self, position: Position, alphabet: Alphabet) -> None:
        self._position = position
        self._alphabet = alphabet
        self._win = winning_answer(position.game)
        self._marks = re.compile(rf"([BYG]{{{position.game.pegs}}})([0-9]{{1,3}})", re.I | re.A)
        self._colors = {_folded(letter): color for color, letter in enumerate(alphabet)}
        longest_first = sorted(self._colors, key=len, reverse=True)
        self._letter = re.compile("|".join([*map(re.escape, longest_first), "."]))
        self._guesses: list[_Guess] = []
        self._path: list[_Guess] = []  # of the line that was read last
        self._line = 0

    def read_line(self, number: int, line: str) -> None:
        self._line = number
        tokens = _TOKEN.finditer(line)
        token = next(tokens, None)
        if token is None:
            return
        if self._path and self._marks.fullmatch(token[0]):
            self._go_back(token)
        else:
            self._start(token[0])
            token = next(tokens, None)
        while token:
            answer = self._answer(token)
            if answer == self._win:
                self._end(tokens)
                return
            if word := next(tokens, None):
                self._descend(answer, word[0])
            token = next(tokens, None)
        raise self._false("the game stops before it is won")

    def finish(self) -> Node:
        """A missing branch shows only now, so that a wrong line is named before its effects."""
        for guess in self._guesses:
            for answer, part in guess.parts.items():
                if answer not in guess.below:
                    raise FalseClaim(
                        f"line {guess.line}: {self._name(guess.node.guess)} has no branch for "
                        f"{answer}, so the secret {self._name(part[0])} is never found"
                    )
        return self._guesses[0].node

    def _start(self, word: str) -> None:
        """The first line starts with the first guess. So may any, if it repeats the whole game."""
        if not self._guesses:
            self._add(word, list(self._position.all_secrets()))
        self._path = self._guesses[:1]
        self._require_same(self._path[0], word)

    def _go_back(self, token: re.Match[str]) -> None:
        """To the guess that the marks at the start of a line belong to."""
        _, depth = self._split(token[0])
        columns = [guess.marks_column for guess in self._path]
        if token.start() and columns.count(token.start()) == 1:
            depth = columns.index(token.start()) + 1
        if not 1 <= depth <= len(self._path):
            raise self._false(f"{token[0]} answers guess {depth}, but the line above has none")
        del self._path[depth:]

    def _answer(self, token: re.Match[str]) -> Answer:
        guess = self._path[-1]
        name = self._name(guess.node.guess)
        answer, depth = self._split(token[0])
        if depth != len(self._path):
            raise self._false(f"{token[0]} answers {name}, which is guess {len(self._path)}")
        if answer not in guess.parts:
            raise self._false(f"no secret that is left gives {name} the marks {answer}")
        if guess.marks_column is None:
            guess.marks_column = token.start()
        return answer

    def _descend(self, answer: Answer, word: str) -> None:
        above = self._path[-1]
        require_depth(len(self._path) + 1)
        guess = above.below.get(answer)
        if guess is None:
            guess = above.below[answer] = self._add(word, above.parts[answer])
            above.node.next[answer] = guess.node
        self._require_same(guess, word)
        self._path.append(guess)

    def _end(self, rest: Iterator[re.Match[str]]) -> None:
        guess = self._path[-1]
        if token := next(rest, None):
            raise self._false(f"the game is won, but {quoted(token[0])} follows")
        if self._win in guess.below:
            raise self._false(f"the secret {self._name(guess.node.guess)} has a line already")
        guess.below[self._win] = None

    def _add(self, word: str, secrets: list[Code]) -> _Guess:
        code = self._code(word)
        parts = partition(self._position.game, code, secrets)
        guess = _Guess(Node(code), self._line, parts)
        self._guesses.append(guess)
        return guess

    def _require_same(self, guess: _Guess, word: str) -> None:
        if self._code(word) != guess.node.guess:
            raise self._false(
                f"it guesses {quoted(word)} where line {guess.line}, after the same marks, "
                f"guesses {self._name(guess.node.guess)}"
            )

    def _split(self, text: str) -> tuple[Answer, int]:
        pegs = self._position.game.pegs
        match = self._marks.fullmatch(text)
        answer = MARK_PER_PEG.read(match[1].upper(), pegs) if match else None
        if match is None or answer is None:
            raise self._false(
                f"{quoted(text)} is not {pegs} marks, each B, Y or G, and the number of a guess"
            )
        return answer, int(match[2])

    def _code(self, word: str) -> Code:
        letters = self._letter.findall(_folded(word))
        code = tuple(self._colors.get(letter, -1) for letter in letters)
        if not self._position.allows(code):
            game = self._position.game
            listed = "" if self._position.pool is None else ", with these words"
            raise self._false(f"{quoted(word)} is not a legal guess in {game}{listed}")
        return code

    def _name(self, code: Code) -> str:
        return code_name(code, self._alphabet)

    def _false(self, reason: str) -> FalseClaim:
        return FalseClaim(f"line {self._line}: {reason}")


def _folded(text: str) -> str:
    """Letter by letter, so that the German sharp s does not become two."""
    return unicodedata.normalize("NFC", text).lower().replace("\u03c2", "\u03c3")
