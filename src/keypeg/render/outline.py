"""A strategy laid out for drawing: its nodes in reading order, each with what it has left."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from keypeg.game.integers import as_colors
from keypeg.game.rules import Answer, Code, kind_of, partition
from keypeg.game.strategy import Node, Strategy


class Step(NamedTuple):
    """A node, reached by `answer` from step number `parent`; both are None at the root."""

    parent: int | None
    answer: Answer | None
    depth: int
    guess: Code
    secrets: int
    can_win: bool

    @property
    def remark(self) -> str:
        if self.can_win and self.secrets == 1:
            return "wins"
        return f"{self.secrets:,} left" + ("" if self.can_win else ", cannot win")


def outline(strategy: Strategy, depth: int | None = None) -> Iterator[Step]:
    """Each node before those below it, down to `depth` guesses. The strategy must be valid."""
    pending: list[tuple[Node, int | None, Answer | None, int, list[Code]]] = [
        (strategy.tree, None, None, 1, list(strategy.position.all_secrets()))
    ]
    rank = partial(kind_of(strategy.game).number, pegs=strategy.game.pegs)
    number = 0
    while pending:
        node, parent, answer, level, secrets = pending.pop()
        guess = as_colors(node.guess)
        yield Step(
            parent=parent,
            answer=answer,
            depth=level,
            guess=guess,
            secrets=len(secrets),
            can_win=guess in secrets,
        )
        if node.next and level != depth:
            parts = partition(strategy.game, guess, secrets)
            for reply in sorted(parts, key=rank, reverse=True):
                if reply in node.next:
                    pending.append((node.next[reply], number, reply, level + 1, parts[reply]))
        number += 1
