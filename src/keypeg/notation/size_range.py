"""A range of games: a name with N in it, such as `abb:Nx2N`, and the sizes that N takes."""

import re

from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Game

MAX_SIZES = 1000

_N = re.compile(r"(?<=[:(,x\u00d7])\s*([0-9]{0,7})n(?![a-wyz0-9])", re.IGNORECASE)
_SIZES = re.compile(r"([0-9]{1,7})(?:-([0-9]{1,7})(?:([+x])([0-9]{1,7}))?)?")


def games_in_range(template: str, sizes: str | None) -> list[Game]:
    """`template` at each of `sizes`; without sizes, the one game that it names."""
    if bool(_N.search(template)) != (sizes is not None):
        raise InputError(
            f"{quoted(template)} needs a number in place of N, or --sizes"
            if sizes is None
            else f"--sizes needs a game with N in it, such as perm:N, not {quoted(template)}"
        )
    if sizes is None:
        return [Game.parse(template)]
    return [_game_at(template, size) for size in parse_sizes(sizes)]


def parse_sizes(text: str) -> list[int]:
    """Read a list such as `4,6-9,10-50+10,64-1024x2`."""
    sizes: dict[int, None] = {}
    for item in re.split(r"[,\s]+", text.strip().lower()):
        if not (match := _SIZES.fullmatch(item)):
            raise InputError(f"{quoted(item)} is not a size: write 8, 8-12, 10-50+10 or 8-512x2")
        size, last, step = int(match[1]), int(match[2] or match[1]), int(match[4] or 1)
        while size <= last:
            sizes[size] = None
            following = size * step if match[3] == "x" else size + step
            if following <= size:
                break
            if len(sizes) > MAX_SIZES:
                raise InputError(f"the limit is {MAX_SIZES:,} sizes")
            size = following
        if size <= last or int(match[1]) > last:
            raise InputError(f"the sizes {quoted(item)} do not rise")
    return sorted(sizes)


def _game_at(template: str, size: int) -> Game:
    return Game.parse(_N.sub(lambda match: str(size * int(match[1] or 1)), template))
