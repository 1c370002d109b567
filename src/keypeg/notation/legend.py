"""What a title or a comment says about the answers: the order of two numbers, or a mark's sense."""

import re
from collections.abc import Iterator, Sequence

from keypeg.notation.answer_text import ORDERS, Order
from keypeg.notation.color_names import NAMED_COLORS
from keypeg.notation.tokens import LABELS, SIDES, VERDICTS, Token, tokenize, words_in
from keypeg.notation.vocabulary import EITHER, MARKS, Kind

_LONGEST_LEGEND = 500
_LIST_MARKS = ",;|/\t"
_DEFINES = re.compile(r"[=:-]|is|are|for|(?:mean|indicate|mark|show|denote|stand)s?")
_REORDERS = re.compile(
    r"\b(?:second|after|before|last|revers\w*|swap\w*|backwards?|opposite|includ\w*|left)\b", re.I
)
_TURNS_ROUND = re.compile(r"\b(?:revers|swap|backward)", re.IGNORECASE)
_SMALL_TALK = re.compile(
    r"\w+day|morning|afternoon|evening|notes?|log|hi|hello|all|help|please|thanks|breaker|first|vs"
)
_LETTERS = {"w": Kind.MISPLACED, "c": Kind.MISPLACED, "a": Kind.EXACT, "s": Kind.EXACT}
_EVERYDAY = LABELS | {Kind.FILLER, Kind.VERB, Kind.NUMBER, Kind.SECRET}


def verdict_of(title: str) -> Kind | None:
    """The one thing that a title such as `Right colour, wrong place` says of the pegs."""
    kinds = [token.kind for token in words_in(title)]
    verdicts = set(kinds) & VERDICTS
    marks = {MARKS[mark] for mark in title if mark in MARKS and not mark.isalpha()}
    verdicts |= marks
    if verdicts & SIDES:
        verdicts -= {Kind.RIGHT, Kind.TOTAL}
    if Kind.NOT in kinds and verdicts == {Kind.RIGHT}:
        return Kind.WRONG
    if Kind.NOT in kinds:
        return Kind.MISPLACED if verdicts == {Kind.EXACT} and Kind.RIGHT in kinds else None
    if Kind.TOTAL in verdicts:
        return Kind.TOTAL
    return verdicts.pop() if len(verdicts) == 1 else None


def named_order(kinds: Sequence[Kind]) -> Order | None:
    """The order that two verdicts name. Beside exact, `right` may be misplaced or the total."""
    if Kind.MISPLACED in kinds:
        kinds = [Kind.EXACT if kind is Kind.RIGHT else kind for kind in kinds]
    return next((order for order in ORDERS.values() if order == tuple(kinds)), None)


def order_in(text: str) -> Order | None:
    """The order of a list such as `guess white black` or `answers are (total, exact)`."""
    tokens = tokenize(text)
    verdicts = _verdicts(tokens)
    doubtful = any(token.kind in (Kind.NOT, Kind.HEDGE) for token in tokens)
    if _REORDERS.search(text):
        return None if doubtful else _first_and_second(text, verdicts)
    if len(verdicts) == 1 and re.search(r"\bfirst\b", text[verdicts[0].end :][:12], re.I):
        firsts = {Kind.EXACT: "black-first", Kind.MISPLACED: "swapped", Kind.TOTAL: "total-first"}
        return ORDERS.get(firsts.get(verdicts[0].kind, ""))
    if len(verdicts) != 2 or doubtful:
        return None
    between = [t for t in words_in(text) if verdicts[0].end <= t.start < verdicts[1].start]
    # "Cows and Bulls" is the name of a game.
    if all(t.kind is Kind.PEG or t.text in ("then", "first", "number", "of") for t in between):
        return named_order([token.kind for token in verdicts])
    return None


def _first_and_second(text: str, verdicts: Sequence[Token]) -> Order | None:
    """`black first, white second`, or `the first number is white and the second black`."""
    ordinals = re.search(r"(?i)\bfirst\b.*\b(second)\b", text)
    if ordinals is None or len(verdicts) != 2 or len(_REORDERS.findall(text)) > 1:
        return None
    one, other = (token.start for token in verdicts)
    first, second = ordinals.start(), ordinals.start(1)
    in_turn = first < one < second < other or one < first < other < second
    return named_order([token.kind for token in verdicts]) if in_turn else None


def speaks_of_order(text: str) -> bool:
    """Whether a comment among the rows may be about more than the row beside it."""
    verdicts = _verdicts(tokenize(text))
    return len(verdicts) > 1 or bool(order_in(text) or _TURNS_ROUND.search(text))


def may_name_columns(text: str, widths: set[int]) -> bool:
    """Whether a line that gives no order could still mean one other than black,white.

    `widths` are the numbers of fields that the rows have.
    """
    kinds = [token.kind for token in _verdicts(tokenize(text))]
    if Kind.TOTAL in kinds or (kinds and _REORDERS.search(text)):
        return True
    if SIDES & set(kinds) and len(kinds) > 1:
        return kinds[0] is not Kind.EXACT or kinds[1:] == [Kind.WRONG]
    if Kind.MISPLACED in kinds or _TURNS_ROUND.search(text):
        return True
    cells = [cell for cell in re.split(f"[{_LIST_MARKS}]| {{2,}}", text) if cell.strip()]
    if len(cells) > 2 and len(cells) in widths:
        return True
    fields = cells if len(cells) > 1 else re.findall(r"\w+", text)
    # Two titles are written alike, unlike the two words of "Family tournament".
    is_pair = len(fields) == 2 and (text.islower() or text.istitle() or text.isupper())
    if len(fields) < 2 or not (len(cells) > 1 or is_pair or len(fields) in widths):
        return False
    last_two = [*words_in(fields[-2])[-1:], *words_in(fields[-1])]
    is_prose = text.rstrip().endswith(("!", "?", ".")) or len(words_in(fields[-1])) > 3
    everyday = any(t.kind in _EVERYDAY or _SMALL_TALK.fullmatch(t.text) for t in last_two)
    return not is_prose and not everyday


def may_name_total(text: str) -> bool:
    return any(token.kind in (Kind.RIGHT, Kind.TOTAL) for token in tokenize(text))


def may_end_with_total(text: str) -> bool:
    """In `right place, right colour`, the second number may include the first."""
    return [token.kind for token in _verdicts(tokenize(text))] == [Kind.EXACT, Kind.RIGHT]


def definitions(text: str) -> Iterator[tuple[str, Kind]]:
    """The marks and words that a line such as `X = right place, O = wrong place` explains."""
    tokens = () if len(text) > _LONGEST_LEGEND or re.search(r"\d", text) else tokenize(text)
    keys = [at for at in range(len(tokens)) if _is_defined_at(tokens, at)]
    for at, end in zip(keys, [*keys[1:], len(tokens)], strict=False):
        name = tokens[at].text
        meaning = text[tokens[at].end : tokens[end - 1].end]
        # In `blue white - black`, a colour is followed by an answer.
        if len(name) > 1 and all(token.text in NAMED_COLORS for token in words_in(meaning)):
            continue
        side = Kind.NOTHING if tokens[at].kind is Kind.NOTHING else verdict_of(meaning)
        if side is not None and side in (*SIDES, Kind.NOTHING, Kind.WRONG):
            yield name if len(name) == 1 else name.rstrip("s"), side


def _is_defined_at(tokens: Sequence[Token], at: int) -> bool:
    token = tokens[at]
    is_word = token.kind in (*SIDES, Kind.NOTHING) and " " not in token.text
    is_mark = token.text in (*MARKS, *EITHER) or (
        len(token.text) == 1 and token.kind is Kind.UNKNOWN
    )
    following = [later for later in tokens[at + 1 : at + 3] if later.kind is not Kind.PEG]
    if not following or not (is_word or is_mark):
        return False
    if token.text == "-":
        return following[0].text in ("=", "means")
    starts_a_list = not at and is_word and following[0].text in ("one", "no")
    return bool(_DEFINES.fullmatch(following[0].text)) or starts_a_list


def _verdicts(tokens: Sequence[Token]) -> list[Token]:
    """The verdicts in a list. `right colour wrong place` is one, and so is a letter of `W/B`."""
    letters = [token for token in tokens if token.text in (*_LETTERS, "b")]
    found: list[Token] = []
    for token in tokens:
        if token.text in MARKS and not token.text.isalpha() and token.text not in "+\u2022":
            token = token._replace(kind=MARKS[token.text])
        if token.kind not in VERDICTS or token.kind in (Kind.NOTHING, Kind.WIN):
            continue
        if found and found[-1].kind is Kind.RIGHT and token.kind in SIDES:
            gap = [other.text for other in tokens if found[-1].end <= other.start < token.start]
            if not set(gap) & set(_LIST_MARKS):
                found.pop()
        found.append(token)
    others = [token.text for token in letters if token.text != "b"]
    if found or len(letters) != 2 or len(others) != 1:
        return found
    side = _LETTERS[others[0]]
    (opposite,) = SIDES - {side}
    return [token._replace(kind=opposite if token.text == "b" else side) for token in letters]
