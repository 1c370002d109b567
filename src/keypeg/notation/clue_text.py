"""Clues about one peg, and the names that pegs may have."""

import itertools
import re
from collections.abc import Sequence
from typing import NamedTuple

from keypeg.game.errors import InputError, quoted
from keypeg.notation.guess_text import GuessFinder
from keypeg.notation.symbols import fold, glyphs
from keypeg.notation.text import plain

_VERB = r"(?:\s+is\s+(not\s+)?|\s+(isn'?t|not)\s+|\s*(!=|\u2260)\s*)(?:with\s+)?"
_NUMBERED = re.compile(
    rf"\W*(?:(?:peg|position|pos|slot) ?)?([0-9]{{1,7}})(?:st|nd|rd|th)?{_VERB}(.*)", re.IGNORECASE
)
_NAMED = re.compile(rf"\W*(?:[^:]*:\s*)?(\w[^:]*?){_VERB}(.*?)[\s.]*", re.IGNORECASE)
_LONGEST_CLUE = 200


class TypedClue(NamedTuple):
    peg: int
    word: str
    holds: bool


def parse_peg_names(text: str, pegs: int) -> tuple[str, ...]:
    """`Dan,Eve,Finn`, or the same with spaces."""
    parted = r"\s*[,;\t]\s*" if re.search(r"[,;\t]", text) else r"\s+"
    return checked_peg_names([name for name in re.split(parted, plain(text).strip()) if name], pegs)


def checked_peg_names(names: Sequence[str], pegs: int) -> tuple[str, ...]:
    if len(names) != pegs:
        raise InputError(f"{len(names)} names are given for {pegs} pegs")
    seen = set()
    for name in names:
        if name.isdecimal() or not name.isprintable():
            raise InputError(f"{quoted(name)} cannot be the name of a peg")
        if fold(name) in seen:
            raise InputError(f"two pegs are named {quoted(name)}")
        seen.add(fold(name))
    return tuple(names)


def read_clue(
    text: str, pegs: int, peg_names: Sequence[str], finder: GuessFinder
) -> TypedClue | None:
    """`3 is not red`, `2 is blue` or `Dan is not Ana`; None if the line has another form."""
    text = plain(text)
    if len(text) > _LONGEST_CLUE:
        return None
    folded = [fold(name) for name in peg_names]
    if match := _NUMBERED.fullmatch(text):
        peg, color = int(match[1]) - 1, match[5]
        if len(glyphs(match[1])) == pegs > 2 and peg >= pegs:
            return None  # a guess, as in "1234 is 1A2B"
        if not 0 <= peg < pegs:
            raise InputError(f"pegs are numbered 1 to {pegs}, so there is no peg {peg + 1}")
    elif (match := _NAMED.fullmatch(text)) and {fold(match[1]), fold(match[5])} & set(folded):
        name, color = (match[1], match[5]) if fold(match[1]) in folded else (match[5], match[1])
        peg = folded.index(fold(name))
    else:
        return None
    words = finder.words(color)
    if len(words) != 1:
        raise InputError(f"a clue names one colour, not {quoted(color)}")
    return TypedClue(peg, words[0].text, not any(match.group(2, 3, 4)))


def looks_like_clue(text: str) -> bool:
    """Whether a line is `Dan is Ana` or `Dan is not Ana`, whoever they may be."""
    match = _NAMED.fullmatch(text) if len(text) <= _LONGEST_CLUE else None
    return match is not None and " " not in match[1] + match[5]


def in_peg_order(text: str, peg_names: Sequence[str]) -> str:
    """A row of pairs, as in `Eve-Bo, Dan-Ana: 1`, with its colours alone and in the pegs' order."""
    joiner = r"(?:\s*[-=:&+/]\s*|\s+(?:and|with)\s+|\s+)"
    pairs = [
        re.search(rf"(?<!\w){re.escape(name)}{joiner}(\w+)", text, re.IGNORECASE)
        for name in peg_names
    ]
    found = sorted((pair for pair in pairs if pair), key=lambda pair: pair.start())
    if not found or len(found) < len(pairs):
        return text
    for left, right in itertools.pairwise(found):
        if left.end() > right.start() or text[left.end() : right.start()].strip(" ,;|\t"):
            return text
    colors = " ".join(pair[1] for pair in pairs if pair)
    return f"{text[: found[0].start()]} [{colors}] {text[found[-1].end() :]}"
