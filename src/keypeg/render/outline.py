"""A strategy laid out for drawing: its nodes in reading order, each with what it has left."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from keypeg.game.rules import Answer, Code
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
    score, number = strategy.game.score, 0
    pending: list[tuple[Node, int | None, Answer | None, int, list[Code]]] = [
        (strategy.tree, None, None, 1, list(strategy.position.all_secrets()))
    ]
    while pending:
        node, parent, answer, level, secrets = pending.pop()
        yield Step(parent, answer, level, node.guess, len(secrets), node.guess in secrets)
        if node.next and level != depth:
            parts = defaultdict(list)
            for secret in secrets:
                parts[score(node.guess, secret)].append(secret)
            for reply in sorted(node.next, reverse=True):
                pending.append((node.next[reply], number, reply, level + 1, parts[reply]))
        number += 1
