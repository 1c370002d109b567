"""What takes time to work out: advice, the mends for a dead end, and the review."""

from collections.abc import Callable, Iterator

from keypeg.assist.advice import Choice
from keypeg.assist.diagnosis import OtherRule, Repair
from keypeg.assist.hint import Hint
from keypeg.game.errors import InputError
from keypeg.render.plural import plural
from keypeg.web.message import Message
from keypeg.web.table import Table
from keypeg.web.view import Json, shown

# A report is sent in pieces, as they are ready. A table among them has learnt a hint to keep.
Pieces = Iterator[Json | Table]

_RULES = {
    "repeats": "Let the secret repeat colours",
    "swapped": "Swap black and white in every row",
    "total": "Take the second number to include the first",
    "total-first": "Take the first number as the total, and the second as those in place",
    "per-peg": "Give every misplaced peg a white",
    "standard": "Give each peg of the secret one key peg at most",
}
_IN_TIME = {True: "A win is sure", False: "No play is sure to win", None: "No sure win was found"}


def report(table: Table, message: Message) -> Pieces:
    return message.one_of("report", _REPORTS)(table, message)


def _advice(table: Table, _: Message) -> Pieces:
    play = table.play
    found = play.hint(odds=True)
    yield table
    piece = {
        "count": _count(found),
        "deadEnd": not found.count and found.count_exact,
        "candidates": found.candidates,
        "unlisted": found.count > len(found.candidates),
        "odds": found.odds and [list(map(_chance, shares)) for shares in found.odds],
    }
    if not found.count:
        piece |= _dead_end(table, found)
    elif found.best and not play.over:
        piece["best"] = _choice(found, found.best)
        piece["alternative"] = found.alternative and _choice(found, found.alternative)
        if play.turns_left:
            turns = plural(play.turns_left, "turn")
            piece["inTime"] = f"{_IN_TIME[found.in_time]} in the {turns} left."
    yield piece


def _check(table: Table, message: Message) -> Pieces:
    """The rows against the secret, which is typed in any spelling that the board takes."""
    play = table.answered_by_you()
    secret = play.setup.read_code(message.required("secret", str))
    found = play.ask(secret=secret)
    yield {
        "mends": [_mend(table, repair) for repair in found.repairs],
        "conflictClues": [number - 1 for number in found.conflict_clues],
    }


def _review(table: Table, _: Message) -> Pieces:
    play = table.against_codemaker()
    if not play.over:
        raise InputError("the review would tell the secret, so it waits for the end")
    yield {"secret": play.secret()}
    for move in play.review() if play.rows else ():
        yield {
            "guess": move.played.guess,
            "change": move.change(),
            "verdict": move.verdict(play.setup.symbols),
            "lostGround": move.lost_ground,
        }


def _count(found: Hint) -> str:
    if not found.count and not found.count_exact:
        return "Time ran out before a secret was found or ruled out"
    if not found.count:
        return "No secret fits"
    return _fit(found.count) if found.count_exact else f"At least {_fit(found.count)}"


def _fit(count: int) -> str:
    return "1 secret fits" if count == 1 else f"{count:,} secrets fit"


def _choice(found: Hint, choice: Choice) -> Json:
    if found.wins_in_time is not None:
        wins = f"Wins in time against {found.wins_in_time:,} of the {found.count:,}."
        promise = wins if choice is found.best else ""
    elif choice.worst == 1:
        promise = "This is the secret."
    elif choice.worst is not None:
        promise = f"Wins within {plural(choice.worst, 'guess')}, counting this one."
    elif choice.largest is not None:
        promise = f"Leaves at most {plural(choice.largest, 'secret')}."
    else:
        promise = "Fits every row. The game is too large for a guarantee."
    remarks = []
    if choice is found.best and choice.worst != 1:
        merit = "is sure to win sooner" if found.wins_in_time is None else "has a better chance"
        remarks.append(f"No guess {merit}." if choice.exact else "There may be a better guess.")
    if not choice.possible:
        remarks.append("It cannot be the secret, but its answer tells more.")
    return {"guess": choice.guess, "promise": promise, "remark": " ".join(remarks)}


def _dead_end(table: Table, found: Hint) -> Json:
    remark = ""
    if not found.complete:
        remark = "Time ran out, so there may be more to find."
    elif not found.repairs:
        remark = "No single changed answer mends it: look at the guesses, or for two slips."
    return {
        "conflict": [number - 1 for number in found.conflict],
        "conflictClues": [number - 1 for number in found.conflict_clues],
        "mends": [_mend(table, repair) for repair in found.repairs],
        "rules": [_rule(table, rule) for rule in found.other_rules],
        "remark": remark,
    }


def _mend(table: Table, repair: Repair) -> Json:
    return {
        "at": repair.row - 1,
        "answer": shown(table, repair.answer),
        "then": _then(repair.secrets),
    }


def _rule(table: Table, rule: OtherRule) -> Json:
    change = table.vocabulary.reworded(_RULES[rule.name])
    return {"rule": rule.name, "change": change, "then": _then(rule.secrets)}


def _then(secrets: int | None) -> str:
    return "" if secrets is None else f"then {_fit(secrets)}"


def _chance(share: float) -> tuple[float, str]:
    """Only what is impossible or certain shows as a dash or as 100%."""
    if share in (0, 1):
        return share, "100%" if share else "\u2013"
    return share, "<1%" if share < 0.01 else ">99%" if share > 0.99 else f"{share:.0%}"


_REPORTS: dict[str, Callable[[Table, Message], Pieces]] = {
    "advice": _advice,
    "check": _check,
    "review": _review,
}
