"""The referee: passes guesses and answers between two players, and trusts neither."""

from collections.abc import Callable, Generator
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from keypeg.game.arrays import Pegs, color_type, fitting, list_secrets, score_pegs
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Answer, Code, Game, as_answer, as_code, kind_of
from keypeg.referee.guess_checker import GuessChecker, Spelling
from keypeg.referee.limits import can_list, default_guess_limit
from keypeg.referee.log import RowLog
from keypeg.referee.roles import Contradiction, FixedSecret, Maker, PlayError, Turns

OnRow = Callable[[Pegs, Answer], None]

_MOST_PEGS_COMPARED = 2**29


@dataclass(frozen=True)
class Outcome:
    """How one game went. `secret` is None if the game was not solved and the maker showed none."""

    solved: bool
    guesses: int
    secret: Code | None = field(repr=False)
    rows: tuple[tuple[Code, Answer], ...] | None = field(default=None, repr=False)


def referee(
    position: Position,
    turns: Turns,
    maker: Maker,
    *,
    max_guesses: int | None = None,
    on_row: OnRow | None = None,
    spell: Spelling | None = None,
) -> Outcome:
    """Play until a guess wins, the breaker stops or `max_guesses` are used; close both players.

    Unless the secret is fixed, the rows are logged and checked against the secret at the end.
    `spell` writes the codes in its messages as words.
    """
    game = position.game
    limit = default_guess_limit(game) if max_guesses is None else max_guesses
    with ExitStack() as stack:
        stack.callback(maker.close)
        if not isinstance(turns, Generator):
            raise InputError("a codebreaker must be a generator: write `answer = yield guess`")
        stack.callback(turns.close)
        log = None if type(maker) is FixedSecret else stack.enter_context(closing(RowLog(game)))
        guesses = GuessChecker(position, spell)
        count = 0
        winning_guess = None
        answer: Any = None
        while winning_guess is None and count < limit:
            try:
                asked = turns.send(answer)
            except StopIteration:
                break
            except Contradiction:
                if log is None:
                    raise PlayError(f"the codebreaker was lost after guess {count}") from None
                raise _conflict(_first_dead_end(position, log) or count) from None
            count += 1
            guess = guesses.checked(asked, count)
            previous = answer
            answer = maker.answer(guess) if log is None else _ask(game, maker, guess, count, spell)
            guesses.note(guess, answer)
            if on_row is not None:
                on_row(guess, answer)
            if log is not None:
                changed_pegs = log.add(guess, answer)
                if not _can_follow(position, previous, answer, changed_pegs):
                    raise _conflict(_first_dead_end(position, log) or count)
            if answer.black == game.pegs:
                winning_guess = guess
        secret = maker.reveal()
        if log is not None:
            ended_on = winning_guess if secret is None else secret
            secret = _checked_secret(position, log, ended_on, spell)
        shown = None if secret is None else tuple(np.asarray(secret).tolist())
        return Outcome(solved=winning_guess is not None, guesses=count, secret=shown)


def _ask(game: Game, maker: Maker, guess: Pegs, number: int, spell: Spelling | None) -> Answer:
    try:
        return _possible_answer(game, maker.answer(guess))
    except PlayError as error:
        raise PlayError(f"at guess {number} ({_brief(guess, spell)}): {error}") from None


def _possible_answer(game: Game, reply: object) -> Answer:
    try:
        answer = as_answer(game, reply)
    except InputError as error:
        raise PlayError(str(error)) from None
    if answer.black + (answer.white or 0) > game.pegs:
        raise PlayError(f"the answer {answer} cannot occur with {game.pegs} pegs")
    return answer


def _can_follow(position: Position, before: Answer | None, answer: Answer, changed: int) -> bool:
    """A changed peg moves the blacks by at most one, and with two colours by exactly one."""
    if before is None or not kind_of(position.game).counts_blacks:
        return True
    slack = changed - abs(answer.black - before.black)
    return slack >= 0 and (slack % 2 == 0 or position.game.colors > 2 or position.spare)


def _checked_secret(
    position: Position, log: RowLog, shown: object, spell: Spelling | None
) -> Pegs | None:
    """The secret that the maker ended on, once it is seen to fit every answer."""
    game = position.game
    if shown is None:
        if dead_end := _first_dead_end(position, log):
            raise _conflict(dead_end)
        return None
    try:
        code = as_code(shown, game.pegs, game.colors, game.repeats)
        if position.secrets is not None and code not in position.secrets:
            raise InputError(f"{quoted(spell(code) if spell else code)} is not among the secrets")
    except InputError as error:
        raise PlayError(f"the codemaker ended on an illegal secret: {error}") from None
    secret = np.array(code, color_type(game))
    for number, (guess, answer) in enumerate(log, 1):
        true = score_pegs(game, guess, secret)
        if true != answer:
            raise PlayError(
                f"the answers contradict each other: guess {number} ({_brief(guess, spell)}) got "
                f"{answer}, but the final secret ({_brief(secret, spell)}) gives it {true}"
            )
    return secret


def _first_dead_end(position: Position, log: RowLog) -> int | None:
    """The first guess after which no secret fits, in a game small enough to tell."""
    if position.secrets is None and not can_list(position.game):
        return None
    secrets = list_secrets(position)
    pegs_compared = 0
    for number, (guess, answer) in enumerate(log, 1):
        secrets = fitting(position.game, secrets, guess, answer)
        if not secrets.size:
            return number
        pegs_compared += secrets.size
        # A breaker that learns nothing from 100,000 guesses would make this take hours.
        if pegs_compared > _MOST_PEGS_COMPARED:
            break
    return None


def _conflict(number: int) -> PlayError:
    return PlayError(
        f"the answers contradict each other: no secret fits them all up to guess {number}"
    )


def _brief(code: Pegs, spell: Spelling | None) -> str:
    if spell:
        return quoted(spell(code.tolist()))
    return ",".join(map(str, code[:12].tolist())) + (",..." if len(code) > 12 else "")
