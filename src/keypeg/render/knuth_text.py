"""A valid strategy in Knuth's notation, which `formats/trees/knuth.py` describes and reads."""

import textwrap
from collections.abc import Iterator
from itertools import count, product
from string import ascii_uppercase

from keypeg.formats.strategy_file import require_depth
from keypeg.formats.trees.digits import Digits
from keypeg.formats.trees.knuth import answer_groups
from keypeg.game.integers import as_colors
from keypeg.game.rules import Code, Game, partition, winning_answer
from keypeg.game.strategy import Node, Strategy

_WIDTH = 100


def as_knuth(strategy: Strategy) -> str:
    writer = _Writer(strategy.game)
    secrets = list(strategy.position.all_secrets())
    root = f"{len(secrets)}{writer.bracket(strategy.tree, secrets, 1)}"
    return "\n\n".join(map(_wrapped, [root, *writer.definitions])) + "\n"


class _Writer:
    """As in Knuth's figure, each long entry of the root gets a name and a line of its own."""

    def __init__(self, game: Game) -> None:
        self.definitions: list[str] = []
        self._game = game
        self._win = winning_answer(game)
        self._groups = answer_groups(game)
        self._digits = Digits.usual(game)
        self._names = _names()

    def bracket(self, node: Node, secrets: list[Code], depth: int) -> str:
        require_depth(depth)
        guess = as_colors(node.guess)
        written = self._digits.write(guess)
        parts = partition(self._game, guess, secrets)
        if all(_is_obvious(child, parts[answer]) for answer, child in node.next.items()):
            leaves_pair = any(len(part) == 2 for part in parts.values())
            return f"({written}x)" if leaves_pair else f"({written})"
        groups = []
        for answers in self._groups:
            entries = []
            for answer in answers:
                part = parts.get(answer, [])
                entry = str(len(part))
                if answer in node.next and not _is_obvious(node.next[answer], part):
                    below = self.bracket(node.next[answer], part, depth + 1)
                    entry += self._named(below) if depth == 1 and ":" in below else below
                entries.append(entry)
            groups.append(",".join(entries))
        return f"({written}: {'; '.join(groups)})"

    def _named(self, bracket: str) -> str:
        name = next(self._names)
        self.definitions.append(f"{name} = {bracket}")
        return name


def _is_obvious(node: Node, secrets: list[Code]) -> bool:
    """Whether a bare size says enough: any reader finds these secrets in as many guesses."""
    if len(secrets) > 2 or as_colors(node.guess) not in secrets:
        return False
    return not any(child.next for child in node.next.values())


def _names() -> Iterator[str]:
    for length in count(1):
        yield from map("".join, product(ascii_uppercase, repeat=length))


def _wrapped(line: str) -> str:
    return textwrap.fill(line, _WIDTH, subsequent_indent="    ", break_long_words=False)
