"""The limits of the page and its server. docs/playing/browser.md states them."""

from keypeg.game.errors import InputError
from keypeg.game.rules import Game

MAX_PEGS = 32
MAX_COLORS = 100
MAX_TABLES = 50

MAX_REQUEST_BYTES = 6 * 2**20  # a word list at its own limit, in Base64
MAX_HEADER_BYTES = 64 * 2**10
REQUEST_SECONDS = 30

MAX_SEARCH_SECONDS = 30
JOB_SECONDS = 180
JOBS_AT_ONCE = 4


def require_drawable(game: Game) -> None:
    if game.pegs > MAX_PEGS or game.colors > MAX_COLORS:
        raise InputError(
            f"{game} is too large for the page: the limits are {MAX_PEGS} pegs "
            f"and {MAX_COLORS} colours"
        )
