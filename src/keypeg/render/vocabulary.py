"""The words that a game's players use: colours, blacks and whites, or digits, bulls and cows."""

import re
from collections.abc import Mapping
from types import MappingProxyType

from keypeg.game.answers import BLACKS, IN_COMMON, MARK_PER_PEG, WIN, YES_OR_NO
from keypeg.game.rules import Answer, Game, kind_of
from keypeg.notation.symbols import Symbols
from keypeg.render.plural import plural


class Vocabulary:
    """Mastermind's, in which all of keypeg's messages are written."""

    has_key_pegs = True
    counted = ("black", "white")
    legend = "Black is a colour in its place; white is a colour in the wrong place."
    answer_forms = "1,2 or 1B2W or BWW, and - for nothing"
    terms: Mapping[str, str] = MappingProxyType({})  # its own words for Mastermind's

    def in_words(self, answer: Answer) -> str:
        black, white = answer
        return f"{black} black" if white is None else f"{black} black, {white} white"

    def in_letters(self, answer: Answer) -> str:
        black, white = answer
        return f"{black} black" if white is None else f"{black}B {white}W"

    def reworded(self, message: str) -> str:
        return _TERM.sub(lambda match: self.terms.get(match[0], match[0]), message)


class BlacksOnly(Vocabulary):
    legend = ""
    answer_forms = "the number of pegs in place"


class _Spelled(Vocabulary):
    has_key_pegs = False

    def in_words(self, answer: Answer) -> str:
        return str(answer)

    def in_letters(self, answer: Answer) -> str:
        return str(answer)


class Marks(_Spelled):
    legend = "Green (G) is in its place, yellow (Y) belongs elsewhere, and grey (B) has no match."
    answer_forms = "B for grey, Y for yellow and G for green, or 0, 1 and 2"


class InCommon(_Spelled):
    legend = "An answer counts the colours in common, wherever they stand. Only win ends the game."
    answer_forms = f"the number in common, or {WIN} if the guess is the secret"

    def in_words(self, answer: Answer) -> str:
        return WIN if str(answer) == WIN else f"{answer} in common"


class YesOrNo(_Spelled):
    legend = "An answer says only whether any peg is in its place."
    answer_forms = f"yes or 1, no or 0, or {WIN} if the guess is the secret"

    def in_words(self, answer: Answer) -> str:
        return {"0": "no", "1": "yes", WIN: WIN}[str(answer)]


class BullsAndCows(Vocabulary):
    has_key_pegs = False
    counted = ("bulls", "cows")
    legend = "A bull is a digit in its place; a cow is a digit in the wrong place."
    answer_forms = "1,2 or 1B2C or 1 bull 2 cows, and - for nothing"

    def in_words(self, answer: Answer) -> str:
        return f"{plural(answer.black, 'bull')}, {plural(answer.white or 0, 'cow')}"

    def in_letters(self, answer: Answer) -> str:
        return f"{answer.black}B {answer.white}C"


# The longer of two terms that start alike stands first.
_TERMS = {
    "black and white": "bulls and cows",
    "key pegs": "bulls and cows",
    "key peg": "bull or cow",
    "at each peg": "at each position",
    "Colours": "Digits",
    "colours": "digits",
    "colour": "digit",
    "pegs": "digits",
    "peg": "digit",
    "blacks": "bulls",
    "a white": "a cow",
    "1B2W": "1B2C",
}
_LETTER_TERMS = {
    "at each peg": "at each position",
    "Colours": "Letters",
    "colours": "letters",
    "colour": "letter",
    "pegs": "letters",
    "peg": "letter",
}
_BY_KIND = {BLACKS: BlacksOnly, MARK_PER_PEG: Marks, IN_COMMON: InCommon, YES_OR_NO: YesOrNo}
# Left as they are: text in quotes, which is the user's own, and the headings of a table.
_TERM = re.compile(r"""(?<!\w)(?:'[^']*'|"[^"]*"|peg \d+|""" + "|".join(_TERMS) + r")(?!\w)")


def vocabulary_for(game: Game, symbols: Symbols) -> Vocabulary:
    digits = all(len(name) == 1 and name.isdigit() for name in symbols.names)
    if digits and game.whites and not game.repeats:
        vocabulary: Vocabulary = BullsAndCows()
        vocabulary.terms = _TERMS
        return vocabulary
    vocabulary = _BY_KIND.get(kind_of(game), Vocabulary)()
    if "a" in symbols and "z" in symbols and not vocabulary.has_key_pegs:
        vocabulary.terms = _LETTER_TERMS
    return vocabulary
