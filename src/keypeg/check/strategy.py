"""Checks a strategy by playing every secret through its tree."""

from collections import Counter
from typing import NamedTuple

from keypeg.check.verdict import Fault, Verdict
from keypeg.game.errors import InputError, quoted
from keypeg.game.integers import as_colors
from keypeg.game.position import Position
from keypeg.game.rules import Answer, Code, has_more_codes, partition, winning_answer
from keypeg.game.strategy import Node, Route, Strategy, node_name, require_node

MAX_SECRETS = 5_000_000


def check_strategy(strategy: Strategy) -> Verdict:
    require_checkable(strategy.position)
    try:
        lengths = _replay(strategy)
        worst = max(lengths)
        total = sum(length * count for length, count in lengths.items())
        for name, claimed, real in (
            ("worst", strategy.worst, worst),
            ("total", strategy.total, total),
        ):
            if claimed not in (None, real):
                raise Fault(f"the strategy claims {name} {claimed}, but its {name} is {real}")
        if strategy.memory is not None:
            _check_memory_of_one(strategy.tree)
    except Fault as fault:
        return Verdict(False, str(fault))
    return Verdict(True, worst=worst, total=total, histogram=lengths)


def require_checkable(position: Position) -> None:
    if position.secrets is None and has_more_codes(position.game, MAX_SECRETS):
        raise InputError(f"{position.game} is past the checker's limit of {MAX_SECRETS:,} secrets")


class _Visit(NamedTuple):
    """`idle` holds the identities of the nodes above that had these very secrets."""

    node: Node
    route: Route
    secrets: list[Code]
    idle: tuple[int, ...] = ()


def _replay(strategy: Strategy) -> dict[int, int]:
    """Send all secrets down the tree together; return how many take each number of guesses."""
    position, game = strategy.position, strategy.game
    win = winning_answer(game)
    lengths: Counter[int] = Counter()
    pending = [_Visit(strategy.tree, (), list(position.all_secrets()))]
    while pending:
        node, route, secrets, idle = pending.pop()
        require_node(node, route)
        if id(node) in idle:
            raise Fault(f"the secret {list(secrets[0])} is never found: the strategy loops")
        guess = as_colors(node.guess)
        _check_guess(position, guess, route, secrets)
        parts = partition(game, guess, secrets)
        if parts.pop(win, None):
            lengths[len(route) + 1] += 1
        for answer, part in parts.items():
            if answer not in node.next:
                raise Fault(
                    f"the secret {list(part[0])} is never found: {node_name(route)} has no branch "
                    f"for the answer {answer} to {list(guess)}"
                )
            still_idle = (*idle, id(node)) if len(part) == len(secrets) else ()
            pending.append(_Visit(node.next[answer], (*route, answer), part, still_idle))
        for answer in node.next:
            if answer not in parts:
                raise Fault(f"{node_name(route)} has a branch for {answer}, which no secret takes")
    return dict(sorted(lengths.items()))


def _check_guess(position: Position, guess: Code, route: Route, secrets: list[Code]) -> None:
    if not position.allows(guess):
        fault = f"which is not a legal guess in {position.game}"
    elif position.guesses == "consistent" and guess not in secrets:
        fault = "which is not consistent with the answers before it"
    elif len(route) < len(position.opening) and guess != position.opening[len(route)]:
        fault = f"but the opening asks {list(position.opening[len(route)])}"
    else:
        return
    raise Fault(f"{node_name(route)} guesses {quoted(list(guess), 200)}, {fault}")


def _check_memory_of_one(tree: Node) -> None:
    follows: dict[tuple[Code, Answer], tuple[Code, Route]] = {}
    pending: list[tuple[Node, Route]] = [(tree, ())]
    while pending:
        node, route = pending.pop()
        for answer, child in node.next.items():
            here = (*route, answer)
            row = as_colors(node.guess), answer
            following = as_colors(child.guess)
            guess, there = follows.setdefault(row, (following, here))
            if guess != following:
                raise Fault(
                    f"one cell of memory is not enough: the guess {list(row[0])} with answer "
                    f"{answer} leads to {list(guess)} at {node_name(there)}, "
                    f"but to {list(following)} at {node_name(here)}"
                )
            pending.append((child, here))
