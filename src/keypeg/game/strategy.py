"""Strategy trees."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from keypeg.game.alphabet import Alphabet, as_alphabet, usual_alphabet
from keypeg.game.errors import InputError, quoted
from keypeg.game.integers import as_colors, whole
from keypeg.game.position import Position
from keypeg.game.rules import Answer, Code, Game, score_codes, winning_answer

CLAIMS = ("worst", "total", "memory")

Route = tuple[Answer, ...]


@dataclass(slots=True)
class Node:
    """A guess, and what to do after each answer that can occur, except the winning one."""

    guess: Code
    next: dict[Answer, "Node"] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.guess = as_colors(self.guess)

    def __repr__(self) -> str:
        count = len(self.next)
        branches = f", next=<{count:,} {'answer' if count == 1 else 'answers'}>" if count else ""
        return f"Node(guess={quoted(self.guess)}{branches})"


@dataclass(frozen=True)
class Strategy:
    """A tree that plays `position`, with what is claimed of it. `verify` checks the claims.

    `worst` is the length of the longest game and `total` the sum over all secrets. `memory=1`
    claims that the same guess and answer always lead to the same next guess. `alphabet` has
    a letter for each colour, where the codes are words.
    """

    position: Position
    tree: Node
    worst: int | None = None
    total: int | None = None
    memory: int | None = None
    alphabet: Alphabet | None = field(default=None, compare=False, kw_only=True)

    def __post_init__(self) -> None:
        if not isinstance(self.position, Position):
            raise InputError(f"a strategy plays a Position, not {quoted(self.position)}")
        require_node(self.tree, ())
        for name in CLAIMS:
            claim = getattr(self, name)
            if claim is not None and whole(claim) is None:
                raise InputError(f'"{name}" must be a whole number, not {quoted(claim)}')
            object.__setattr__(self, name, whole(claim))
        if self.memory not in (None, 1):
            raise InputError('"memory" can only be 1')
        if self.alphabet is not None:
            object.__setattr__(self, "alphabet", as_alphabet(self.game, self.alphabet))

    def __repr__(self) -> str:
        claims = {name: getattr(self, name) for name in CLAIMS}
        shown = [f"{name}={claim}" for name, claim in claims.items() if claim is not None]
        return f"Strategy({', '.join([repr(self.position), *shown])})"

    @property
    def game(self) -> Game:
        return self.position.game


def alphabet_of(strategy: Strategy) -> Alphabet | None:
    """The letters that spell a strategy's codes, or None if those are not words."""
    return strategy.alphabet or usual_alphabet(strategy.game)


def node_name(route: Route) -> str:
    """What a message calls the node that the answers of `route` lead to."""
    return f"the node after answers {' '.join(map(str, route))}" if route else "the root"


def require_strategy(function: str, value: object) -> None:
    if not isinstance(value, Strategy):
        raise InputError(
            f"{function} takes a strategy, such as result.strategy, not {quoted(value)}"
        )


def require_node(node: object, route: Route) -> None:
    """Nodes can be changed after they are made, so whatever walks a caller's tree asks this."""
    if not (isinstance(node, Node) and isinstance(node.next, Mapping)):
        raise InputError(f"{node_name(route)} must be a Node, with a dict as its next")


def games_played(strategy: Strategy) -> Iterator[tuple[Code, list[tuple[Code, Answer]]]]:
    """Each secret with its rows of guess and answer. The strategy must be a valid one."""
    game = strategy.game
    win = winning_answer(game)
    for secret in strategy.position.all_secrets():
        node, rows = strategy.tree, []
        while (guess := as_colors(node.guess)) != secret:
            answer = score_codes(game, guess, secret)
            rows.append((guess, answer))
            node = node.next[answer]
        yield secret, [*rows, (secret, win)]
