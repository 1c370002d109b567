"""Checks a strategy by playing every secret through its tree."""

from collections import Counter, defaultdict

from keypeg.check.verdict import Fault, Verdict
from keypeg.game.errors import InputError
from keypeg.game.position import Position
from keypeg.game.rules import Answer, Code, has_more_codes
from keypeg.game.strategy import Node, Strategy

MAX_SECRETS = 5_000_000

Route = tuple[Answer, ...]


def check_strategy(strategy: Strategy) -> Verdict:
    if strategy.position.secrets is None and has_more_codes(strategy.game, MAX_SECRETS):
        raise InputError(f"{strategy.game} is past the checker's limit of {MAX_SECRETS:,} secrets")
    try:
        lengths = _replay(strategy)
        worst, total = max(lengths), sum(length * count for length, count in lengths.items())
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


def _replay(strategy: Strategy) -> dict[int, int]:
    """Send all secrets down the tree together; return how many take each number of guesses."""
    position, score = strategy.position, strategy.game.score
    lengths: Counter[int] = Counter()
    pending: list[tuple[Node, Route, list[Code]]] = [
        (strategy.tree, (), list(position.all_secrets()))
    ]
    while pending:
        node, route, secrets = pending.pop()
        guess = tuple(node.guess)
        _check_guess(position, guess, route, secrets)
        parts = defaultdict(list)
        for secret in secrets:
            if secret == guess:
                lengths[len(route) + 1] += 1
            else:
                parts[score(guess, secret)].append(secret)
        for answer, part in parts.items():
            if answer not in node.next:
                raise Fault(
                    f"the secret {list(part[0])} is never found: {_name(route)} has no branch "
                    f"for the answer {answer} to {list(guess)}"
                )
            pending.append((node.next[answer], (*route, answer), part))
        for answer in node.next:
            if answer not in parts:
                raise Fault(f"{_name(route)} has a branch for {answer}, which no secret takes")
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
    raise Fault(f"{_name(route)} guesses {list(guess)}, {fault}")


def _check_memory_of_one(tree: Node) -> None:
    follows: dict[tuple[Code, Answer], tuple[Code, Route]] = {}
    pending: list[tuple[Node, Route]] = [(tree, ())]
    while pending:
        node, route = pending.pop()
        for answer, child in node.next.items():
            here = (*route, answer)
            guess, there = follows.setdefault((tuple(node.guess), answer), (child.guess, here))
            if guess != child.guess:
                raise Fault(
                    f"one cell of memory is not enough: the guess {list(node.guess)} with answer "
                    f"{answer} leads to {list(guess)} at {_name(there)}, "
                    f"but to {list(child.guess)} at {_name(here)}"
                )
            pending.append((child, here))


def _name(route: Route) -> str:
    return f"the node after answers {' '.join(map(str, route))}" if route else "the root"
