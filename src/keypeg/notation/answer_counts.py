"""The grammar of an answer in words: each count, and what is said of the pegs that it counts.

`1A2B`, `black: 1, white: 2` and `two digits are right, but only one is in its place` are all
a few counts with a verdict or two each.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from keypeg.notation.tokens import SIDES, VERDICTS, Token
from keypeg.notation.vocabulary import Kind

# A verdict, or a mark such as B whose meaning is not yet known.
Label = Kind | str
Counts = tuple[tuple[Label, int], ...]

_COUNTS = (Kind.NUMBER, Kind.ALL, Kind.OTHER)
_OPPOSITES = {Kind.EXACT: Kind.MISPLACED, Kind.RIGHT: Kind.WRONG}
_ONE_MORE = ("other", "another")


@dataclass
class _Group:
    count: Token
    verdicts: set[Label] = field(default_factory=set)


def counted(tokens: Sequence[Token], pegs: int) -> Counts | None:
    """Each label with its count. None unless every token has its part."""
    folded = _without_negations(tokens)
    if not folded:
        return None
    if folded[0].kind not in _COUNTS:
        folded.reverse()
    groups = _groups(folded)
    if groups is None:
        return None
    counts: list[tuple[Label, int]] = []
    for group in groups:
        verdicts = {Kind.WRONG if label is Kind.NOTHING else label for label in group.verdicts}
        if verdicts & {*SIDES, Kind.TOTAL}:
            verdicts.discard(Kind.RIGHT)
        if len(verdicts) != 1:
            return None
        label = verdicts.pop()
        count = _value(group.count, label, dict(counts), pegs)
        if count is None:
            return None
        counts.append((label, count))
    return tuple(counts)


def label_of(token: Token) -> Label:
    return token.text if token.kind is Kind.MARK else token.kind


def _without_negations(tokens: Sequence[Token]) -> list[Token] | None:
    """`not in place` becomes misplaced. A last `not` denies the verdict before it."""
    folded: list[Token] = []
    denied = False
    for token in tokens:
        if token.kind is Kind.NOT and not denied:
            denied = True
            continue
        if denied:
            if not _can_deny(token, folded):
                return None
            token = token._replace(kind=_OPPOSITES[token.kind])
        folded.append(token)
        denied = False
    if denied:
        if len(folded) < 2 or not _can_deny(folded[-2], folded):
            return None
        folded.append(folded[-2]._replace(kind=_OPPOSITES[folded[-2].kind]))
    return folded


def _can_deny(token: Token, before: Sequence[Token]) -> bool:
    # A peg that is not in its place is misplaced only if it is said to be in the secret.
    said_right = any(earlier.kind is Kind.RIGHT for earlier in before)
    return token.kind is Kind.RIGHT or (token.kind is Kind.EXACT and said_right)


def _groups(tokens: Sequence[Token]) -> list[_Group] | None:
    groups: list[_Group] = []
    for token, following in zip(tokens, [*tokens[1:], None], strict=True):
        if token.kind in VERDICTS or token.kind is Kind.MARK:
            if not groups or (len(token.text) == 1 and label_of(token) in groups[-1].verdicts):
                return None
            groups[-1].verdicts.add(label_of(token))
        elif token.kind not in _COUNTS:
            return None
        elif token.kind is not Kind.NUMBER and following and following.kind in _COUNTS:
            continue  # "all three", "the other two"
        elif token.kind is Kind.ALL and groups and groups[-1].verdicts == {Kind.RIGHT}:
            continue  # "two are right, but both are misplaced"
        else:
            groups.append(_Group(token))
    return groups


def _value(count: Token, label: Label, earlier: dict[Label, int], pegs: int) -> int | None:
    if count.kind is Kind.NUMBER:
        return count.value
    if count.kind is Kind.ALL:
        return None if earlier else pegs
    if not earlier:
        return None
    placed = earlier.get(Kind.EXACT, 0) + earlier.get(Kind.MISPLACED, 0)
    if label is Kind.WRONG:
        return pegs - earlier.get(Kind.RIGHT, placed)
    if Kind.RIGHT in earlier:
        return earlier[Kind.RIGHT] - placed if 0 < placed < earlier[Kind.RIGHT] else None
    return 1 if count.text in _ONE_MORE else None
