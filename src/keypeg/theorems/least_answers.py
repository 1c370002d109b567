"""§3 of El Ouali et al. 2018, in full for a small game: a codemaker that gives the least answers.

Guesses may repeat colours. A set of secrets is an integer with a bit for each.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import product

from keypeg.game.rules import Code, Game, score_codes

Adaption = Callable[[Code, Sequence[Code]], Code]


class LeastAnswers:
    def __init__(self, game: Game) -> None:
        self._game = game
        self._bit = {secret: 1 << place for place, secret in enumerate(game.codes())}
        self._all_secrets = sum(self._bit.values())
        self._by_blacks: dict[Code, list[int]] = {}  # for each guess, the secrets of each answer
        for guess in product(range(game.colors), repeat=game.pegs):
            self._by_blacks[guess] = [0] * (game.pegs + 1)
            for secret, bit in self._bit.items():
                self._by_blacks[guess][score_codes(game, guess, secret).black] |= bit

    def most_blacks(self, turns: int) -> Iterator[int]:
        """For each turn, the paper's b_m at its largest over all sequences of guesses."""
        states = {self._all_secrets}
        for _ in range(turns):
            replies = {self._reply(guess, left) for left in states for guess in self._by_blacks}
            states = {left for _, left in replies}
            yield max(black for black, _ in replies)

    def adaptions(self, adapt: Adaption, *, turn: int, blacks: int) -> Iterator[bool]:
        """The proofs' step, wherever a secret that still fits gives this turn's guess `blacks` or
        more: whether `adapt` makes of it one that fits too and gives fewer."""
        scoring = [
            (secret, guess, black)
            for guess, by_blacks in self._by_blacks.items()
            for black in range(blacks, self._game.pegs + 1)
            for secret, bit in self._bit.items()
            if by_blacks[black] & bit
        ]
        for earlier in product(self._by_blacks, repeat=turn - 1):
            left = self._all_secrets
            for guess in earlier:
                _, left = self._reply(guess, left)
            for secret, guess, black in scoring:
                if left & self._bit[secret]:
                    adapted = adapt(secret, [*earlier, guess])
                    lower = sum(self._by_blacks[guess][:black])
                    yield bool(self._bit.get(adapted, 0) & left & lower)

    def _reply(self, guess: Code, left: int) -> tuple[int, int]:
        """The least answer, and the secrets that it leaves."""
        parts = enumerate(self._by_blacks[guess])
        return next((black, part & left) for black, part in parts if part & left)
