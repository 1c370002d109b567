"""Which words of a list are codes of a game, and which game the words make."""

from collections import Counter

from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Game
from keypeg.notation.symbols import fold, glyphs
from keypeg.notation.word_table import NUMBER, TypedWord, is_title_or_number


def common_length(family: str, words: list[TypedWord]) -> int:
    """The length of all the words. One of another length is refused by name."""
    lengths = Counter(len(word) for _, word in words)
    if not lengths:
        raise InputError("the list of words is empty")
    ((length, _),) = lengths.most_common(1)
    if len(lengths) == 1:
        return length
    where, word = next((where, word) for where, word in words if len(word) != length)
    mend = "mend it"
    if all(NUMBER.fullmatch("".join(word)) for _, word in words[1:]):
        mend = "the list has only numbers, so see if its column of words is missing"
    elif where == words[0][0]:
        mend = "mend it, put # before it if it is a title"
    raise InputError(
        f"the words are not all of one length: {quoted(''.join(word))} on {where} has "
        f"{len(word)} letters, not {length}; {mend}, or give a size such as "
        f"{family}:{length}x26 to leave such words out"
    )


def spelled(rows: list[TypedWord]) -> list[TypedWord]:
    """The words of `listed_words` one by one, each as its letters."""
    return [(where, glyphs(word)) for where, words in rows for word in words]


def codes_among(
    game: Game,
    rows: list[TypedWord],
    found: list[TypedWord],
    notes: list[str],
    *,
    further: bool = False,
) -> list[TypedWord]:
    """`found` is `spelled(rows)`. `further` guesses may repeat a letter in any family."""
    pegs = game.pegs
    repeats = game.repeats or further
    all_fit = all(len(word) == pegs for _, word in found)
    if all_fit and repeats and found:
        return found
    if not all_fit and all(len(words) == pegs for _, words in rows):
        found = rows  # a code a line, in words such as `red red blue green`
    kept = [(where, word) for where, word in found if _is_code(word, pegs, repeats)]
    if not kept:
        raise InputError(f"the list of {'allowed ' * further}words has no code of {game}")
    left_out = [
        (where, "".join(word)) for where, word in found if not _is_code(word, pegs, repeats)
    ]
    is_lone = left_out and len(kept) == 1 and not NUMBER.fullmatch("".join(kept[0][1]))
    if is_lone and all(is_title_or_number("".join(word)) for _, word in found):
        raise InputError(f"{kept[0][0]}: the list has titles, but no column of words under them")
    for where, word in left_out if "".join(kept[0][1]).isdecimal() else ():
        if word.isdecimal() and len(word) < pegs:
            raise InputError(
                f"{where}: {quoted(word)} has {len(word)} of {pegs} pegs: if it lost a "
                f"leading zero, write {word.zfill(pegs)}"
            )
    if left_out:
        where, word = left_out[0]
        notes.append(
            f"{len(left_out):,} of {len(found):,} words cannot be "
            f"{'guesses' if further else 'secrets'} of {game} and "
            f"are left out, the first being {quoted(word)} on {where}"
        )
    return kept


def _is_code(word: list[str], pegs: int, repeats: bool) -> bool:
    return len(word) == pegs and (repeats or len(set(map(fold, word))) == pegs)
