"""`solve --clue`: the secrets that fit some clues."""

from collections.abc import Sequence

from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Code
from keypeg.notation.game_record import read_record
from keypeg.notation.lexicon import Lexicon
from keypeg.notation.text import Line


def fitting_secrets(lexicon: Lexicon, clues: Sequence[str]) -> tuple[Code, ...]:
    game, symbols = lexicon.game, lexicon.symbols
    example = f'"1 is not {symbols.names[0]}"'
    secrets = list(lexicon.secrets or game.codes())
    for number, text in enumerate(clues, 1):
        where = f"--clue {number}"
        try:
            record = read_record(game, given=[Line(where, text)], symbols=symbols)
        except InputError as error:
            raise InputError(f"{error}; a clue is such as {example}") from None
        if record.rows or len(record.clues) != 1:
            raise InputError(f"{where}: {quoted(text)} is not a clue such as {example}")
        ((peg, color, holds),) = record.clues
        secrets = [secret for secret in secrets if (secret[peg] == color) == holds]
        if not secrets:
            raise InputError(f"{where}: no secret is left after {quoted(text)}")
    return tuple(secrets)
