"""Copies the end-games that `two-phase` would be slow to search from results/ into the package."""

import index
from index import Cell

import keypeg
from keypeg import Answer, Game, Position, Strategy
from keypeg.players.breakers.two_phase.stored import path_of

ONE_WHITE, NO_PEGS = Answer(0, 1), Answer(0, 0)
# By model: how many of the four blocks got one white. The others got no pegs.
SLOW = {"ab:4x21": [3], "ab:4x26": [2, 3], "mm:4x25": [2, 3]}


def end_game(whole: Strategy, answers: list[Answer]) -> Strategy:
    game = whole.game
    node = whole.tree
    secrets = list(game.codes())
    for answer in answers:
        secrets = [secret for secret in secrets if game.score(node.guess, secret) == answer]
        node = node.next[answer]
    return Strategy(Position(game, secrets=secrets), node)


def main() -> None:
    bounds = index.read_bounds()
    for name, hit_counts in SLOW.items():
        game = Game.parse(name)
        whole = keypeg.load_strategy(bounds[Cell(game, "blocks", "worst"), "upper"].path)
        for hits in hit_counts:
            answers = [ONE_WHITE] * hits + [NO_PEGS] * (game.pegs - hits)
            keypeg.save_strategy(end_game(whole, answers), path_of(game, answers))


if __name__ == "__main__":
    main()
