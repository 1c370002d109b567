"""The words that a game's players use: colours, blacks and whites, or digits, bulls and cows."""

import re

from keypeg.game.rules import Answer, Game
from keypeg.notation.symbols import Symbols
from keypeg.render.plural import plural


class Vocabulary:
    """Mastermind's, in which all of keypeg's messages are written."""

    has_key_pegs = True
    counted = ("black", "white")
    legend = "Black is a colour in its place; white is a colour in the wrong place."
    answer_forms = "1,2 or 1B2W or BWW, and - for nothing"

    def in_words(self, answer: Answer) -> str:
        black, white = answer
        return f"{black} black" if white is None else f"{black} black, {white} white"

    def in_letters(self, answer: Answer) -> str:
        black, white = answer
        return f"{black} black" if white is None else f"{black}B {white}W"

    def reworded(self, message: str) -> str:
        return message


class BullsAndCows(Vocabulary):
    has_key_pegs = False
    counted = ("bulls", "cows")
    legend = "A bull is a digit in its place; a cow is a digit in the wrong place."
    answer_forms = "1,2 or 1B2C or 1 bull 2 cows, and - for nothing"

    def in_words(self, answer: Answer) -> str:
        return f"{plural(answer.black, 'bull')}, {plural(answer.white or 0, 'cow')}"

    def in_letters(self, answer: Answer) -> str:
        return f"{answer.black}B {answer.white}C"

    def reworded(self, message: str) -> str:
        return _TERM.sub(lambda match: _TERMS.get(match[0], match[0]), message)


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
# Left as they are: text in quotes, which is the user's own, and the headings of a table.
_TERM = re.compile(r"""(?<!\w)(?:'[^']*'|"[^"]*"|peg \d+|""" + "|".join(_TERMS) + r")(?!\w)")


def vocabulary_for(game: Game, symbols: Symbols) -> Vocabulary:
    digits = all(len(name) == 1 and name.isdigit() for name in symbols.names)
    return BullsAndCows() if digits and game.whites and not game.repeats else Vocabulary()
