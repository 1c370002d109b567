"""The usual list of words, read in bulk: a word a line, of the letters a to z."""

import re
import struct

from keypeg.game.alphabet import LATIN
from keypeg.game.rules import Code

TITLE = re.compile(r"(word|code|answer|solution|secret|guess|term|lemma|password)(e?s)?", re.I)

_COLOR_OF_LETTER = bytes.maketrans("".join(LATIN).encode(), bytes(range(len(LATIN))))


def plain_codes(text: str) -> list[Code] | None:
    """None if the text has anything else, words of several lengths, or what may be a header."""
    words = list(filter(None, text.replace("\r\n", "\n").split("\n")))
    letters = "".join(words)
    if not re.fullmatch("[a-z]+", letters) or len(set(map(len, words))) > 1:
        return None
    if TITLE.fullmatch(words[0]):
        return None
    colors = letters.encode().translate(_COLOR_OF_LETTER)
    return list(struct.iter_unpack(f"{len(words[0])}B", colors))
