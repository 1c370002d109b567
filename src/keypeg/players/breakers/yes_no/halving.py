"""Binary search by yes or no, and what it costs."""

from collections.abc import Callable

from keypeg.referee.roles import Asking, Guess


def says_yes(guess: Guess) -> Asking[bool]:
    answer = yield guess
    return bool(answer.white)  # the win is never sent


def last_yes(count: int, ask: Callable[[int], Asking[bool]]) -> Asking[int]:
    """A place that says yes while the next says no, given that 0 says yes and `count` no."""
    low, high = 0, count
    while high - low > 1:
        middle = (low + high) // 2
        if (yield from ask(middle)):
            low = middle
        else:
            high = middle
    return low


def halvings(pegs: int) -> int:
    """The guesses of one search among `pegs` places, one among a place fewer, and so on."""
    steps = (pegs - 1).bit_length()
    return pegs * steps - (1 << steps) + 1
