"""Strategy trees."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from keypeg.game.position import Position
from keypeg.game.rules import Answer, Code, Game, winning_answer


@dataclass(slots=True)
class Node:
    """A guess, and what to do after each answer that can occur, except the winning one."""

    guess: Code
    next: dict[Answer, "Node"] = field(default_factory=dict)


@dataclass(frozen=True)
class Strategy:
    """A tree that plays `position`, with what is claimed of it. `verify` checks the claims.

    `worst` is the length of the longest game and `total` the sum over all secrets. `memory=1`
    claims that the same guess and answer always lead to the same next guess.
    """

    position: Position
    tree: Node = field(repr=False)
    worst: int | None = None
    total: int | None = None
    memory: int | None = None

    @property
    def game(self) -> Game:
        return self.position.game


def games_played(strategy: Strategy) -> Iterator[tuple[Code, list[tuple[Code, Answer]]]]:
    """Each secret with its rows of guess and answer. The strategy must be a valid one."""
    game = strategy.game
    win = winning_answer(game)
    for secret in strategy.position.all_secrets():
        node, rows = strategy.tree, []
        while (answer := game.score(node.guess, secret)) != win:
            rows.append((node.guess, answer))
            node = node.next[answer]
        yield secret, [*rows, (secret, win)]
