"""Reads from a game's guesses whether Algorithms 4 and 6 of Doerr and Winzen really sampled.

Winning shows nothing, since LinAlg alone wins too. A block that is solved by samples is asked in
each colour, then with random contents, and then only with *tries*: contents that fit all of those.
"""

from dataclasses import dataclass
from itertools import dropwhile, groupby
from operator import eq

from keypeg.game.rules import Code, Game
from keypeg.players.breakers.memory.linear import MARK
from keypeg.players.breakers.memory.sampling import size_one, size_two
from keypeg.players.play import play
from keypeg.theorems.claim import Unsettled
from keypeg.theorems.measures import SEED

_MOST_GUESSES_A_PEG = 20


@dataclass(frozen=True)
class BlockRecord:
    """`samples` includes the references after the first, which is the block left blank."""

    secret: Code
    samples: list[Code]
    tries: list[Code]

    def is_solved_by_samples(self, colors: int) -> bool:
        references = [(color,) * len(self.secret) for color in range(1, colors)]
        return (
            all(map(eq, self.samples, references))  # the game may be won before they are all asked
            and self.secret in self.samples + self.tries
            and all(map(self._fits, self.tries))
        )

    def _fits(self, contents: Code) -> bool:
        return all(
            sum(map(eq, sample, contents)) == sum(map(eq, sample, self.secret))
            for sample in self.samples
        )


def play_blocks(
    game: Game, maker: str, *, memory: int, block: int, samples: int
) -> list[BlockRecord]:
    """Play one game, and say what was asked in each block."""
    outcome = play(
        game,
        f"sampling-memory{memory}",
        maker,
        seed=SEED,
        settings={"block": block, "samples": samples},
        max_guesses=_MOST_GUESSES_A_PEG * game.pegs,
        transcript=True,
    )
    if not outcome.solved or outcome.secret is None or outcome.rows is None:
        raise Unsettled(f"{game} was not won in {outcome.guesses:,} guesses")
    # The other guesses only store an answer, or belong to LinAlg.
    layout: size_one.Layout | size_two.Layout
    if memory == 1:
        layout = size_one.Layout(game, block_size=block, sample_count=samples)
        asking = [guess for guess, _ in outcome.rows if guess[0] and guess[-2:] == MARK]
    else:
        layout = size_two.Layout(game, block_size=block, sample_count=samples)
        asking = [guess for guess, _ in outcome.rows if not guess[-1]]
    records = []
    for number in range(1, layout.block_count + 1):
        pegs = layout.pegs_of(number)
        secret = outcome.secret[pegs]
        asked = list(dropwhile(lambda contents: not any(contents), (g[pegs] for g in asking)))
        if memory == 2:  # Algorithm 4 does not store the same sample twice running
            asked = [contents for contents, _ in groupby(asked)]
        tries = asked[layout.record_count - 1 :]
        if secret in tries:
            tries = tries[: tries.index(secret) + 1]
        records.append(BlockRecord(secret, samples=asked[: layout.record_count - 1], tries=tries))
    return records
