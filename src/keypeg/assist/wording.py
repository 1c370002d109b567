"""A hint in sentences, for the terminal and the page alike."""

from collections.abc import Iterator, Sequence

from keypeg.assist.advice import Choice
from keypeg.assist.diagnosis import OtherRule
from keypeg.assist.hint import Hint
from keypeg.game.clues import Clue
from keypeg.notation.symbols import Symbols
from keypeg.render.plural import plural

_RULES = {
    "repeats": "if the secret may repeat colours",
    "swapped": "if black and white are swapped",
    "total": "if the second number includes the blacks",
    "total-first": "if the first number is the total, and the second the blacks",
    "per-peg": "if every misplaced peg of a colour in the secret gets a white",
    "standard": "if each peg of the secret earns one key peg at most",
    "allowed": "if the secret may be any allowed word",
}
# The same, where the text has set another order than black,white.
_REORDERED = {
    "total": "if the number read as white includes the blacks",
    "total-first": "if the number read as black is the total, and the other the blacks",
}
_IN_TIME = {True: "That is sure", False: "No play is sure", None: "No play was found that is sure"}


def count(found: Hint) -> str:
    """How many secrets fit, without a full stop."""
    if not found.count:
        unknown = "Time ran out before a secret was found or ruled out"
        return "No secret fits" if found.count_exact else unknown
    if found.count_exact:
        return "Only 1 secret fits" if found.count == 1 else fit(found.count)
    if found.count == 1:
        return "At least 1 secret fits; time ran out before another was found or ruled out"
    return f"At least {fit(found.count)} (a lower bound: too large a game to count)"


def fit(secrets: int) -> str:
    return f"{plural(secrets, 'secret')} {'fits' if secrets == 1 else 'fit'}"


def promise(found: Hint, choice: Choice) -> str:
    """What the advice, or its alternative, is sure of. It is empty if nothing is known."""
    if found.wins_in_time is not None:
        how = "exact: no guess has a better chance" if choice.exact else "greedy"
        wins = f"It can win in time for {found.wins_in_time:,} of the {found.count:,} ({how})."
        return wins if choice is found.best else ""
    if choice.worst == 1:
        return "It is the secret (exact)."
    if choice.worst is not None:
        how = "exact: none is sure to win sooner" if choice is found.best else "exact"
        how = how if choice.exact else "greedy: a longer search may find better"
        return f"It wins within {choice.worst} more, counting this one ({how})."
    if choice.largest is None:
        return "It fits every row (greedy: the game is too large for a guarantee)."
    left = plural(choice.largest, "secret")
    return f"It leaves at most {left} (greedy: too many to search to the end)."


def gain(found: Hint) -> str:
    """Why the advice is no possible secret. It is empty if it is one."""
    best, other = found.best, found.alternative
    if best is None or other is None:
        return ""
    if found.wins_in_time is not None:
        reason = "it wins in time more often"
    elif other.exact:
        reason = "it saves a guess in the worst case"
    elif best.largest and other.largest and best.largest < other.largest:
        reason = f"it leaves at most {best.largest:,}, not {other.largest:,}"
    else:
        reason = "no possible secret was found that is sure to win as soon"
    return f"It cannot be the secret, but its answer tells more: {reason}."


def in_time(found: Hint, turns: int) -> str:
    return f"{_IN_TIME[found.in_time]} to win in the {plural(turns, 'turn')} left."


def dead_end_remarks(found: Hint, has_words: bool) -> Iterator[str]:
    """What the mends leave open."""
    if not found.complete:
        yield "Time ran out, so there may be a smaller conflict or more ways to mend it."
    elif found.conflict and not found.repairs:
        suspect = "the clues" if found.conflict_clues else "the guesses"
        yield f"No single change of an answer mends it: look at {suspect}, or for two slips."
    if has_words and all(rule.name != "allowed" for rule in found.other_rules):
        yield "The secret may also be missing from the list of words."


def condition(rule: OtherRule, reordered: bool = False) -> str:
    """When the rows fit, as a clause that starts with `if`."""
    return (reordered and _REORDERED.get(rule.name)) or _RULES[rule.name]


def clue(known: Clue, symbols: Symbols, peg_names: Sequence[str] = ()) -> str:
    """As it is typed: `3 is not red`."""
    name = peg_names[known.peg] if peg_names else known.peg + 1
    return f"{name} {'is' if known.holds else 'is not'} {symbols.names[known.color]}"


def percent(share: float, decimals: int) -> str:
    """Only what is impossible or certain shows as `-` or 100%."""
    if share in (0, 1):
        return "100%" if share else "-"
    least = 0.01 / 10**decimals
    if share < least:
        return f"<{least:.{decimals}%}"
    return f">{1 - least:.{decimals}%}" if share > 1 - least else f"{share:.{decimals}%}"
