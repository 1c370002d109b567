"""`solve --clue`: a position with only the secrets that fit some clues."""

from collections.abc import Sequence

from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position, with_changes
from keypeg.notation.game_record import read_record
from keypeg.notation.symbols import Symbols
from keypeg.notation.text import Line


def narrowed(position: Position, clues: Sequence[str], symbols: Symbols) -> Position:
    """The legal guesses stay as they are, unless they must be possible secrets."""
    secrets = list(position.all_secrets())
    for number, text in enumerate(clues, 1):
        where = f"--clue {number}"
        try:
            record = read_record(position.game, given=[Line(where, text)], symbols=symbols)
        except InputError as error:
            raise InputError(f'{error}; a clue is such as "1 is not {symbols.names[0]}"') from None
        if record.rows or len(record.clues) != 1:
            raise InputError(
                f'{where}: {quoted(text)} is not a clue such as "1 is not {symbols.names[0]}"'
            )
        ((peg, color, holds),) = record.clues
        secrets = [secret for secret in secrets if (secret[peg] == color) == holds]
        if not secrets:
            raise InputError(f"{where}: no secret is left after {quoted(text)}")
    return with_changes(position, secrets=secrets)
