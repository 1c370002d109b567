"""Checks a strategy by playing every secret through its tree."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from keypeg.check.verdict import Fault, Verdict
from keypeg.game.alphabet import code_name
from keypeg.game.errors import InputError
from keypeg.game.hard_mode import hard_mode_rule
from keypeg.game.integers import as_colors
from keypeg.game.position import Position
from keypeg.game.rules import Answer, Code, has_more_codes, partition, winning_answer
from keypeg.game.strategy import Node, Route, Strategy, alphabet_of, node_name, require_node

MAX_SECRETS = 5_000_000

_Namer = Callable[[Code], str]


def check_strategy(strategy: Strategy) -> Verdict:
    require_checkable(strategy.position)
    spell = partial(code_name, alphabet=alphabet_of(strategy))
    try:
        lengths = _replay(strategy, spell)
        worst = max(lengths)
        total = sum(length * count for length, count in lengths.items())
        for name, claimed, real in (
            ("worst", strategy.worst, worst),
            ("total", strategy.total, total),
        ):
            if claimed not in (None, real):
                raise Fault(f"the strategy claims {name} {claimed}, but its {name} is {real}")
        if strategy.memory is not None:
            _check_memory_of_one(strategy.tree, spell)
    except Fault as fault:
        return Verdict(False, str(fault))
    return Verdict(True, worst=worst, total=total, histogram=lengths)


def require_checkable(position: Position) -> None:
    if position.secrets is None and has_more_codes(position.game, MAX_SECRETS):
        raise InputError(f"{position.game} is past the checker's limit of {MAX_SECRETS:,} secrets")


class _Visit(NamedTuple):
    """`idle` holds the identities of the nodes above that had these very secrets.

    `asked` has the guesses that got the answers of `route`.
    """

    node: Node
    route: Route
    secrets: list[Code]
    idle: tuple[int, ...] = ()
    asked: tuple[Code, ...] = ()


def _replay(strategy: Strategy, spell: _Namer) -> dict[int, int]:
    """Send all secrets down the tree together; return how many take each number of guesses."""
    position, game = strategy.position, strategy.game
    win = winning_answer(game)
    lengths: Counter[int] = Counter()
    pending = [_Visit(strategy.tree, (), list(position.all_secrets()))]
    while pending:
        visit = pending.pop()
        node, route, secrets, idle, asked = visit
        require_node(node, route)
        if id(node) in idle:
            raise Fault(f"the secret {spell(secrets[0])} is never found: the strategy loops")
        guess = as_colors(node.guess)
        _check_guess(position, guess, visit, spell)
        parts = partition(game, guess, secrets)
        if parts.pop(win, None):
            lengths[len(route) + 1] += 1
        for answer, part in parts.items():
            if answer not in node.next:
                raise Fault(
                    f"the secret {spell(part[0])} is never found: {node_name(route)} has no branch "
                    f"for the answer {answer} to {spell(guess)}"
                )
            still_idle = (*idle, id(node)) if len(part) == len(secrets) else ()
            below = _Visit(
                node=node.next[answer],
                route=(*route, answer),
                secrets=part,
                idle=still_idle,
                asked=(*asked, guess),
            )
            pending.append(below)
        for answer in node.next:
            if answer not in parts:
                raise Fault(f"{node_name(route)} has a branch for {answer}, which no secret takes")
    return dict(sorted(lengths.items()))


def _check_guess(position: Position, guess: Code, visit: _Visit, spell: _Namer) -> None:
    route = visit.route
    if not position.allows(guess):
        fault = f"which is not a legal guess in {position.game}"
    elif position.guesses == "hard" and (row := _broken_row(guess, visit)):
        fault = f"which breaks hard mode after {spell(row[0])} got {row[1]}"
    elif position.guesses == "consistent" and guess not in visit.secrets:
        fault = "which is not consistent with the answers before it"
    elif len(route) < len(position.opening) and guess != position.opening[len(route)]:
        fault = f"but the opening asks {spell(position.opening[len(route)])}"
    else:
        return
    raise Fault(f"{node_name(route)} guesses {spell(guess)}, {fault}")


def _broken_row(guess: Code, visit: _Visit) -> tuple[Code, Answer] | None:
    """The first row above whose marks `guess` does not use."""
    rows = zip(visit.asked, visit.route, strict=True)
    return next((row for row in rows if not hard_mode_rule(*row)(guess)), None)


def _check_memory_of_one(tree: Node, spell: _Namer) -> None:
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
                    f"one cell of memory is not enough: the guess {spell(row[0])} with answer "
                    f"{answer} leads to {spell(guess)} at {node_name(there)}, "
                    f"but to {spell(following)} at {node_name(here)}"
                )
            pending.append((child, here))
