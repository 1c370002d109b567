"""A position: the secrets that are still possible and the guesses that are legal."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, combinations, permutations, product
from typing import Any

from keypeg.game.answers import MARK_PER_PEG
from keypeg.game.errors import InputError, quoted, require_iterable
from keypeg.game.rules import Code, Game, as_code, as_game, kind_of

GUESS_RULES = ("any", "consistent", "free", "hard")


@dataclass(frozen=True, init=False)
class Position:
    """What the search works on. With only a game given, it is that game before the first guess.

    `secrets` narrows the possible secrets. `guesses` is the rule for legal guesses, and `pool`
    lists them outright instead; it must hold every secret. `spare` adds one colour, numbered
    `game.colors`, that no secret has and that a guess may repeat. `opening` fixes the first
    guesses, whatever their answers. In hard mode each row narrows the legal guesses further, so a
    position after some rows lists those that are left as its pool.
    """

    game: Game
    guesses: str
    secrets: tuple[Code, ...] | None
    pool: tuple[Code, ...] | None
    spare: bool
    opening: tuple[Code, ...]

    def __init__(
        self,
        game: Game | str,
        guesses: str = "any",
        *,
        secrets: Iterable[Sequence[int]] | None = None,
        pool: Iterable[Sequence[int]] | None = None,
        spare: bool = False,
        opening: Iterable[Sequence[int]] = (),
    ) -> None:
        game = as_game(game)
        for name, codes in ("secrets", secrets), ("pool", pool):
            require_iterable(name, () if codes is None else codes)
        require_iterable("opening", opening)
        if guesses not in GUESS_RULES:
            raise InputError(
                f"the guess rule is any, consistent, free or hard, not {quoted(guesses)}"
            )
        if guesses == "hard" and kind_of(game) is not MARK_PER_PEG:
            raise InputError(f"hard mode needs a mark for each peg, as in mmw, and {game} has none")
        if spare not in (False, True):
            raise InputError(f"spare is True or False, not {quoted(spare)}")
        spare = bool(spare)
        if guesses == "consistent" and (spare or pool is not None):
            raise InputError(
                "consistent guesses come from the secrets: drop the pool or spare colour"
            )
        pegs, colors = game.pegs, game.colors + spare
        vars(self).update(
            game=game,
            guesses=guesses,
            secrets=_sorted_codes(secrets, pegs, game.colors, game.repeats),
            pool=_sorted_codes(pool, pegs, colors, True),
            spare=spare,
            opening=tuple(as_code(code, pegs, colors) for code in opening),
        )
        if self.secrets == ():
            raise InputError("a position needs at least one secret")
        if self.pool is not None:
            listed = set(self.pool)
            for secret in self.all_secrets():
                if secret not in listed:
                    raise InputError(f"the pool lacks the secret {secret}, so it cannot be guessed")
        if guesses == "consistent" and len(self.opening) > 1:
            raise InputError("only one opening guess can be fixed when guesses must be consistent")
        if guesses == "hard" and len(self.opening) > 1:
            raise InputError("only one opening guess can be fixed in hard mode")
        for code in self.opening:
            if not self.allows(code):
                raise InputError(f"the opening {quoted(code)} is not a legal guess in {game}")

    def __repr__(self) -> str:
        shown = [repr(str(self.game))]
        if self.guesses != "any":
            shown.append(f"guesses={self.guesses!r}")
        for name in "secrets", "pool", "opening":
            if codes := getattr(self, name):
                shown.append(f"{name}=<{len(codes):,} {'code' if len(codes) == 1 else 'codes'}>")
        if self.spare:
            shown.append("spare=True")
        return f"Position({', '.join(shown)})"

    def all_secrets(self) -> Iterator[Code]:
        """The possible secrets, smallest first."""
        return self.game.codes() if self.secrets is None else iter(self.secrets)

    def all_guesses(self) -> Iterator[Code]:
        """The guesses that are legal at the start, smallest first."""
        game = self.game
        if self.pool is not None:
            return iter(self.pool)
        if self.guesses == "consistent":
            return self.all_secrets()
        if game.repeats or self.guesses == "free":
            return product(range(game.colors + self.spare), repeat=game.pegs)
        return iter(sorted(_codes_with_spare(game))) if self.spare else game.codes()

    def allows(self, guess: Sequence[int]) -> bool:
        """Whether `guess` is legal at the start."""
        game = self.game
        try:
            guess = as_code(guess, game.pegs, game.colors + self.spare)
        except InputError:
            return False
        listed = self.secrets if self.guesses == "consistent" else self.pool
        if listed is not None:
            at = bisect_left(listed, guess)
            return listed[at : at + 1] == (guess,)
        if game.repeats or self.guesses == "free":
            return True
        ordinary = [color for color in guess if color < game.colors]
        return len(set(ordinary)) == len(ordinary)


def as_position(game: Game | Position | str) -> Position:
    """A caller's position, which may be given as a game or a game's name."""
    return game if isinstance(game, Position) else Position(game)


def with_changes(position: Position, **changes: Any) -> Position:
    """A copy of `position` with some of its fields replaced."""
    return Position(**(vars(position) | changes))


def _sorted_codes(
    codes: Iterable[Sequence[int]] | None, pegs: int, colors: int, repeats: bool
) -> tuple[Code, ...] | None:
    if codes is None:
        return None
    listed: list[Any] = list(codes)
    if not _are_codes(listed, pegs, colors, repeats):
        listed = [as_code(code, pegs, colors, repeats) for code in listed]
    return tuple(sorted(dict.fromkeys(listed)))


def _are_codes(listed: list[Any], pegs: int, colors: int, repeats: bool) -> bool:
    """Whether `as_code` would change nothing. A long list is checked much faster so."""
    if set(map(type, listed)) != {tuple} or set(map(len, listed)) != {pegs}:
        return False
    if set(map(type, chain.from_iterable(listed))) != {int}:
        return False
    used = set(chain.from_iterable(listed))
    in_range = min(used) >= 0 and max(used) < colors
    return in_range and (repeats or set(map(len, map(set, listed))) == {pegs})


def _codes_with_spare(game: Game) -> Iterator[Code]:
    for used in range(game.pegs + 1):
        for pegs in combinations(range(game.pegs), used):
            for colors in permutations(range(game.colors), used):
                placed = dict(zip(pegs, colors, strict=True))
                yield tuple(placed.get(peg, game.colors) for peg in range(game.pegs))
