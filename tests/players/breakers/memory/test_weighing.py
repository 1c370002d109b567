import pytest
from memory_helpers import BUILDERS, memories, random_secret

from keypeg import Game, play
from keypeg.players.breakers.memory import linear
from keypeg.players.breakers.memory.weighing import size_one, size_two

NAMES = ["weighing-memory1", "weighing-memory2"]


@pytest.mark.parametrize(
    ("game", "name", "most"),
    [
        ("onemax:4096", "weighing-memory2", 0.32),
        ("onemax:4096", "weighing-memory1", 0.36),
        ("mmb:1024x3", "weighing-memory2", 0.7),
        ("mmb:1024x3", "weighing-memory1", 0.8),
        pytest.param("mmb:16384x3", "weighing-memory2", 0.4, marks=pytest.mark.slow),
        pytest.param("mmb:16384x3", "weighing-memory1", 0.45, marks=pytest.mark.slow),
        pytest.param("onemax:65536", "weighing-memory2", 0.21, marks=pytest.mark.slow),
        pytest.param("onemax:65536", "weighing-memory1", 0.23, marks=pytest.mark.slow),
    ],
)
def test_guesses_a_peg(game, name, most):
    game = Game.parse(game)
    outcome = play(game, name, seed=1)
    assert outcome.solved
    assert outcome.guesses <= most * game.pegs


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("colors", [2, 3, 4, 5, 8, 11])
def test_blocks_solve_nearly_everything_for_any_number_of_colors(name, colors):
    game = Game("mmb", 300, colors)
    seen = memories(game, BUILDERS[name](game), random_secret(game, colors))
    scanned = {
        linear.solved_pegs(memory[0])
        for memory in seen
        if len(memory) == 1 and not linear.is_marked(memory[0])
    }
    assert len(scanned) < game.pegs / 4


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("colors", [2, 3])
def test_secrets_that_give_the_largest_and_smallest_sums(name, colors):
    game = Game("mmb", 600, colors)
    for color in range(colors):
        other = (color + 1) % colors
        assert play(game, name, (other, *(color,) * 598, other), seed=1).solved


@pytest.mark.parametrize("colors", [2, 3, 4, 7, 40])
@pytest.mark.parametrize("pegs", [300, 5000])
def test_blocks_adjoin_and_everything_written_has_room(pegs, colors):
    game = Game("mmb", pegs, colors)
    one, two = size_one.schedule_for(game), list(size_two.schedule_for(game).values())
    for blocks in (one.blocks, two):
        assert [block.start for block in blocks[1:]] == [block.end for block in blocks[:-1]]
        assert all(block.notes_width <= block.start for block in blocks)
    assert all(block.end + block.notes_width <= one.number_field.start for block in one.blocks)
    assert len(one.blocks) <= colors ** (one.number_field.stop - one.number_field.start)
    assert two[-1].end == pegs - 2
