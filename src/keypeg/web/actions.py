"""The changes that the page can ask for. Each is one call to the library."""

from collections.abc import Callable, Iterator

from keypeg.assist.pasting import paste
from keypeg.game.clues import Row
from keypeg.game.errors import InputError
from keypeg.game.rules import as_code
from keypeg.notation.text import MAX_TEXT_BYTES, numbered_lines
from keypeg.render.answer_shape import shape_of
from keypeg.web.message import Message
from keypeg.web.table import Table

Action = Callable[[Table, Message], list[str] | None]


def act(table: Table, message: Message) -> Iterator[tuple[Table, list[str]]]:
    """The changed table, and what was assumed."""
    action = message.one_of("action", _ACTIONS)
    try:
        notes = action(table, message) or []
    except InputError as error:
        raise InputError(table.vocabulary.reworded(str(error))) from None
    table.revision += 1
    yield table, notes


def _mode(table: Table, message: Message) -> None:
    table.mode = message.one_of("mode", {mode: mode for mode in table.games})


def _row(table: Table, message: Message) -> list[str]:
    play = table.answered_by_you()
    game = play.game
    with_hole = game.colors + 1
    guess = as_code(message.numbers("guess"), game.pegs, with_hole)
    answer = shape_of(game).answer(message.numbers("picks"))
    at = message.required("at", int)
    play.set_row(at, Row(guess, answer))
    # In hard mode, a change may make the later rows illegal.
    end = len(play.rows) if play.setup.guesses == "hard" else at + 1
    return _possible_slips(table, range(at, min(end, len(play.rows))))


def _guess(table: Table, message: Message) -> None:
    play = table.against_codemaker()
    guess = as_code(message.numbers("guess"), play.game.pegs, play.game.colors)
    play.set_guess(message.required("at", int), guess)


def _remove_row(table: Table, message: Message) -> None:
    table.answered_by_you().remove_row(message.required("at", int))


def _remove_clue(table: Table, message: Message) -> None:
    table.answered_by_you().remove_clue(message.required("at", int))


def _paste(table: Table, message: Message) -> list[str]:
    text = message.required("text", str)
    if len(text.encode(errors="replace")) > MAX_TEXT_BYTES:
        raise InputError(f"the text is past the limit of {MAX_TEXT_BYTES // 2**20} MB")
    play = table.answered_by_you()
    first = len(play.rows)
    notes = paste(
        play,
        numbered_lines(text),
        marks=message.field("marks"),
        answers=message.field("answers"),
    )
    return notes + _possible_slips(table, range(first, len(play.rows)))


def _possible_slips(table: Table, added: range) -> list[str]:
    """A guess that was played elsewhere is scored even if the rules here would not allow it."""
    play = table.play
    return [
        table.vocabulary.reworded(f"row {at + 1} is taken, although {reason}")
        for at in added
        if (reason := play.why_illegal(at))
    ]


def _rule(table: Table, message: Message) -> None:
    play = table.answered_by_you()
    rules = {rule.name: rule for rule in play.hint(odds=True).other_rules}
    play.adopt(message.one_of("rule", rules))


def _opponent(table: Table, message: Message) -> None:
    table.against_codemaker().change_opponent(devil=message.required("devil", bool))


_ACTIONS: dict[str, Action] = {
    "mode": _mode,
    "row": _row,
    "guess": _guess,
    "remove-row": _remove_row,
    "remove-clue": _remove_clue,
    "paste": _paste,
    "rule": _rule,
    "opponent": _opponent,
    "give-up": lambda table, _: table.against_codemaker().give_up(),
    "undo": lambda table, _: table.play.undo(),
    "new": lambda table, _: table.play.new_game(),
}
