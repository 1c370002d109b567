"""What takes time to work out: advice, the mends for a dead end, and the review."""

from collections.abc import Callable, Iterator

from keypeg.assist import wording
from keypeg.assist.advice import Choice
from keypeg.assist.diagnosis import OtherRule, Repair
from keypeg.assist.hint import Hint
from keypeg.game.errors import InputError
from keypeg.web.message import Message
from keypeg.web.table import Table
from keypeg.web.view import Json, shown

# A report is sent in pieces, as they are ready. A table among them has learnt a hint to keep.
Pieces = Iterator[Json | Table]


def report(table: Table, message: Message) -> Pieces:
    return message.one_of("report", _REPORTS)(table, message)


def _advice(table: Table, _: Message) -> Pieces:
    play = table.play
    found = play.hint(odds=True)
    yield table
    piece = {
        "count": wording.count(found),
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
            piece["inTime"] = wording.in_time(found, play.turns_left)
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


def _choice(found: Hint, choice: Choice) -> Json:
    remark = wording.gain(found) if choice is found.best else ""
    return {"guess": choice.guess, "promise": wording.promise(found, choice), "remark": remark}


def _dead_end(table: Table, found: Hint) -> Json:
    remarks = wording.dead_end_remarks(found, has_words=table.play.setup.words is not None)
    return {
        "conflict": [number - 1 for number in found.conflict],
        "conflictClues": [number - 1 for number in found.conflict_clues],
        "mends": [_mend(table, repair) for repair in found.repairs],
        "rules": [_rule(table, rule) for rule in found.other_rules],
        "remark": " ".join(remarks),
    }


def _mend(table: Table, repair: Repair) -> Json:
    return {
        "at": repair.row - 1,
        "answer": shown(table, repair.answer),
        "then": _then(repair.secrets),
    }


def _rule(table: Table, rule: OtherRule) -> Json:
    change = table.vocabulary.reworded(wording.condition(rule).capitalize())
    return {"rule": rule.name, "change": change, "then": _then(rule.secrets)}


def _then(secrets: int | None) -> str:
    return "" if secrets is None else f"then {wording.fit(secrets)}"


def _chance(share: float) -> tuple[float, str]:
    return share, wording.percent(share, decimals=0).replace("-", "\u2013")


_REPORTS: dict[str, Callable[[Table, Message], Pieces]] = {
    "advice": _advice,
    "check": _check,
    "review": _review,
}
