"""Works out the symbols for the colours from the ones that the rows use."""

from collections import Counter
from collections.abc import Sequence
from difflib import get_close_matches
from itertools import count, islice
from string import ascii_lowercase, digits

from keypeg.game.errors import InputError, quoted
from keypeg.notation.color_names import NAMED_COLORS
from keypeg.notation.symbols import Symbols, fold, glyphs
from keypeg.notation.tokens import bare, is_hole

_ADVICE = "--symbols names the colours"


def infer_symbols(colors: int, codes: Sequence[tuple[str, list[str]]]) -> tuple[Symbols, str]:
    """The symbols, and a sentence that says what was assumed. Each code comes with its place."""
    holes = set(filter(is_hole, {word for _, code in codes for word in code}))
    if holes:
        codes = [(where, [word for word in code if word not in holes]) for where, code in codes]
    uses = [(where, word) for where, code in codes for word in code]
    if not uses:
        symbols = Symbols.for_colors(colors)
        return symbols, f"the colours are taken to be {symbols}; {_ADVICE}"
    first: dict[str, tuple[str, str]] = {}
    for where, word in uses:
        first.setdefault(fold(word), (where, word))
    tally = Counter(fold(word) for _, word in uses)
    spellings = {word for _, word in uses}
    numbers = [word for word in first if _is_number(word)]
    mostly_numbers = 2 * sum(tally[word] for word in numbers) > len(uses)
    for series in _series(colors):
        if first.keys() <= set(series):
            upper = any(word.isupper() for word in spellings)
            symbols = Symbols(tuple(name.upper() if upper else name for name in series))
            if series[-1] in first or (series[0] == "0" and "0" in first):
                return symbols, f"the colours are read as {symbols}"
            return symbols, f"the colours are taken to be {symbols}; {_ADVICE}"
    if len(numbers) < len(first):
        mostly_numbers |= 2 * len(numbers) > len(first)
    if mostly_numbers and not len(numbers) == len(first) == colors:
        raise InputError(_stray_number(colors, first))
    _refuse_strangers(codes, first)
    if len(first) > colors:
        where, word = first[min(reversed(first), key=tally.__getitem__)]
        raise InputError(
            f"{where}: the rows use {len(first)} symbols for {colors} colours; "
            f"is {quoted(word)} a slip, or is the game larger?"
        )
    _refuse_misspelling(first)
    return _as_written(colors, [word for _, word in first.values()], len(spellings) > len(first))


def _series(colors: int) -> list[list[str]]:
    """The usual ways to name so many colours, likeliest first."""
    from_zero, from_one = ([str(start + color) for color in range(colors)] for start in (0, 1))
    numbers = [from_zero, from_one] if colors == 10 else [from_one, from_zero]
    characters = ascii_lowercase, digits + ascii_lowercase, digits[1:] + ascii_lowercase
    return numbers + [list(series[:colors]) for series in characters if colors <= len(series)]


def _is_number(word: str) -> bool:
    return word.isascii() and word.isdecimal()


def _is_name(word: str) -> bool:
    return word.isalpha() and len(word) > 2


def _is_letter(word: str) -> bool:
    return word.isalpha() and len(word) == 1


def _refuse_strangers(
    codes: Sequence[tuple[str, list[str]]], first: dict[str, tuple[str, str]]
) -> None:
    """A title read as a guess, or an X for a hole, would otherwise pass for more colours."""
    in_digits = [where for where, code in codes if len(code) > 1 and all(map(_is_number, code))]
    in_letters = [where for where, code in codes if len(code) > 1 and all(map(str.isalpha, code))]
    if in_digits and in_letters:
        raise InputError(f"{in_letters[0]} has letters, but {in_digits[0]} has digits; {_ADVICE}")
    in_names = [where for where, code in codes if len(code) > 1 and all(map(_is_name, code))]
    in_initials = [where for where, code in codes if len(code) > 1 and all(map(_is_letter, code))]
    if in_names and in_initials:
        raise InputError(f"{in_initials[0]} has letters, but {in_names[0]} has names; {_ADVICE}")
    initials = {name[0] for name in NAMED_COLORS} | {"k"}
    among_colors = first.keys() - {"x"} <= initials | NAMED_COLORS.keys()
    cross = "x" if among_colors else "\u274c"
    if cross in first and len(first) > 2:
        where, word = first[cross]
        raise InputError(f"{where}: if {quoted(word)} is an empty hole, write _; if not, {_ADVICE}")


def _stray_number(colors: int, first: dict[str, tuple[str, str]]) -> str:
    allowed = {str(color) for color in range(colors + 1)}
    for folded, (where, word) in first.items():
        if folded not in allowed:
            return (
                f"{where}: {quoted(word)} is not one of {colors} colours counted from 0 or from 1; "
                f"{_ADVICE}"
            )
    return (
        f"{first['0'][0]} has a 0 and {first[str(colors)][0]} has a {colors}, but {colors} colours "
        f"run from 0 to {colors - 1} or from 1 to {colors}; {_ADVICE}"
    )


def _refuse_misspelling(first: dict[str, tuple[str, str]]) -> None:
    """Among colour names, `gren` would otherwise pass for one more colour."""
    stems: dict[str, str] = {}
    for folded in filter(_is_name, first):
        stem = bare(folded).removesuffix("s").replace("gray", "grey")
        if stems.setdefault(stem, folded) != folded:
            where, word = first[folded]
            raise InputError(f"{where}: are {word} and {stems[stem]} one colour? {_ADVICE}")
    named = [word for word in first if word in NAMED_COLORS]
    for folded, (where, word) in first.items():
        if folded in named or 2 * len(named) < len(first):
            continue
        meant = get_close_matches(folded, named, 1, 0.74)
        if meant := meant or [name for name in named if name.startswith(folded)]:
            raise InputError(f"{where}: is {quoted(word)} a slip for {meant[0]}? If not, {_ADVICE}")


def _as_written(colors: int, names: list[str], mixed_case: bool) -> tuple[Symbols, str]:
    letters = all(len(glyphs(name)) == 1 for name in names)
    if mixed_case:
        names = [name.upper() if letters and name.isascii() else name.lower() for name in names]
    if letters and len(names) == colors:
        names = sorted(names) if all(map(_is_number, names)) else names
    taken = set(map(fold, names))
    fresh = (f"{'' if letters else 'other'}{number}" for number in count(1))
    unnamed = list(islice((name for name in fresh if name not in taken), colors - len(names)))
    symbols = Symbols((*names, *unnamed))
    if not unnamed:
        return symbols, f"the colours are read as {symbols}"
    return symbols, (
        f"the colours are read as {Symbols(tuple(names))}, and those that no row names are written "
        f"{Symbols(tuple(unnamed))}; {_ADVICE}"
    )
