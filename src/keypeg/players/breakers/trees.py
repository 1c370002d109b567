"""Codebreakers that walk a strategy tree."""

from keypeg.game.strategy import Strategy
from keypeg.referee.roles import Contradiction, Turns


def follow(strategy: Strategy) -> Turns:
    """A valid strategy has a branch for every answer that some secret can give."""
    node = strategy.tree
    while True:
        answer = yield node.guess
        if answer not in node.next:
            raise Contradiction
        node = node.next[answer]
