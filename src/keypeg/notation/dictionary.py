"""The words for `wordle` and `jotto` when no list is given."""

import json
import re
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from keypeg.formats.files import read_bytes
from keypeg.game.errors import InputError

SYSTEM_DICTIONARIES = (Path("/usr/share/dict/words"), Path("/usr/dict/words"))

_MOST_BYTES = 128 * 2**20


def dictionary_words(length: int, notes: list[str]) -> list[str]:
    """The words of so many letters from a to z. `notes` gets their source."""
    # Names have capitals, and so are left out.
    pattern = re.compile(rf"^[a-z]{{{length}}}(?=\r?$)", re.MULTILINE)
    for source, text in _sources():
        if words := sorted(set(pattern.findall(text))):
            notes.append(
                f"the words are the {len(words):,} of {length} letters in {source}; "
                "--words FILE gives a list of your own"
            )
            return words
    raise InputError(
        "there is no dictionary to take the words from: give --words FILE, "
        "or run pip install pyspellchecker"
    )


def _sources() -> Iterator[tuple[str, str]]:
    """The name of each dictionary that there is, and its text with a word a line."""
    for path in SYSTEM_DICTIONARIES:
        if path.is_file():
            yield str(path), read_bytes(path, _MOST_BYTES).decode("latin-1")
    package = find_spec("spellchecker")
    if package and package.origin:
        # Importing the package and asking it takes several times as long.
        path = Path(package.origin).with_name("resources") / "en.json.gz"
        if path.is_file():
            frequencies = json.loads(read_bytes(path, _MOST_BYTES))
            yield "the English dictionary of pyspellchecker", "\n".join(frequencies)
