"""Codebreakers that walk a strategy tree."""

from keypeg.game.strategy import Strategy
from keypeg.referee.roles import Contradiction, Turns


def follow(strategy: Strategy) -> Turns:
    """A valid strategy has a branch for every answer that some secret can give."""
    node = strategy.tree
    while (answer := (yield node.guess)) in node.next:
        node = node.next[answer]
    raise Contradiction
