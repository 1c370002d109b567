"""With white pegs, the first phase asks blocks of fresh colours (the paper's §2.1).

At most `pegs` blocks hold a colour of the secret. Those and the colours that no block had are
renamed as the colours of a *model* game, which opens with just `pegs` blocks.
"""

from collections.abc import Sequence

from keypeg.game.rules import Answer, Code, Game
from keypeg.players.breakers.two_phase.end_games import EndGame, renamed, whole_game
from keypeg.players.breakers.two_phase.formulas import bound
from keypeg.players.breakers.two_phase.stored import play_stored
from keypeg.referee.roles import Contradiction, Turns

# The colours of a model, one for each remainder by the pegs. With four colours fewer, the blocks
# of `ab:4x26` and `mm:4x25` leave too few fresh ones to try beside the hits, and cost a guess.
MODELS = {
    ("ab", 2): (5, 6),
    ("ab", 3): (14, 15, 16),
    ("ab", 4): (19, 20, 21, 26),
    ("mm", 2): (4, 5),
    ("mm", 3): (10, 11, 12),
    ("mm", 4): (18, 19, 20, 25),
}


def play_blocks(game: Game) -> Turns:
    model = model_for(game)
    if model is None:
        yield from whole_game(game, bound(game)).play()
        return
    p = game.pegs
    asked = blocks(p, p + (game.colors - model.colors) // p)
    answers = [Answer(0, 0)] * len(asked)
    missing = p
    for number, guess in enumerate(asked):
        if missing <= 0:  # the other blocks would get the empty answer
            break
        answers[number] = answer = yield guess
        missing -= answer.black + (answer.white or 0)
    if missing < 0:
        raise Contradiction
    kept = sorted(range(len(asked)), key=answers.__getitem__, reverse=True)[:p]
    colors = [color for number in kept for color in asked[number]]
    colors += range(p * len(asked), game.colors)
    answers = [answers[number] for number in kept]
    yield from renamed(play_stored(model, answers) or end_game(model, answers).play(), colors)


def model_for(game: Game) -> Game | None:
    """None for a game that is too small to be reduced."""
    for colors in MODELS[game.family, game.pegs]:
        if colors <= game.colors and (game.colors - colors) % game.pegs == 0:
            return Game(game.family, game.pegs, colors)
    return None


def blocks(pegs: int, count: int) -> list[Code]:
    return [tuple(range(first, first + pegs)) for first in range(0, pegs * count, pegs)]


def end_game(model: Game, answers: Sequence[Answer]) -> EndGame:
    opening = blocks(model.pegs, model.pegs)
    return whole_game(model, bound(model)).after(zip(opening, answers, strict=True))
