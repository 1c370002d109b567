"""Picks the codebreaker that tends to need the fewest guesses, of those that start in seconds."""

from collections.abc import Callable

from keypeg.game import answers
from keypeg.game.errors import InputError
from keypeg.game.position import Position, as_position
from keypeg.game.rules import Game, has_more_codes, kind_of
from keypeg.players import registry
from keypeg.players.bounds import most_anagrams
from keypeg.players.entry import has_lists
from keypeg.referee.limits import can_list

_QUICK_TREE_SECRETS = 2**15
_QUICK_TREE_PAIRS = 2**30  # of a secret and a guess
# Past these, trees for totals and for yes or no grow hundreds of guesses deep.
_FEW_ANAGRAMS = 120
_FEW_PEGS = 7


def best_breaker(game: Game | Position) -> str:
    position = as_position(game)
    if has_lists(position):
        return "greedy-tree" if _words_fit_a_quick_tree(position) else "consistent"
    return _BY_KIND.get(kind_of(position.game), _for_key_pegs)(position)


def _for_key_pegs(position: Position) -> str:
    game = position.game
    if _fits_a_quick_tree(game):
        return "greedy-tree"
    if (game.family, game.pegs) in registry.FEW_PEGS:
        return "few-pegs-memory1"
    # Its worst case is the least possible.
    if registry.has_two_phases(game):
        return "two-phase"
    # With white pegs and many colours, a guess that can be the secret tries too few new colours.
    if can_list(game) and game.colors <= (50 if game.whites else 200):
        return "consistent"
    # Sifting spends about log2(pegs) guesses on each colour that occurs, and saves one on the rest.
    if game.whites and game.pegs > 1 and game.colors > game.pegs * (game.pegs.bit_length() + 2):
        return "sifting"
    return "weighing" if game.repeats else "packed-search"


def _for_marks(position: Position) -> str:
    game = position.game
    if _fits_a_quick_tree(game):
        return "greedy-tree"
    # As with white pegs, many colours are better sifted, if that is allowed.
    most_colors = 50 if position.guesses == "hard" else 2 * game.pegs
    return "consistent" if can_list(game) and game.colors <= most_colors else "greens"


def _for_totals(position: Position) -> str:
    game = position.game
    if _fits_a_quick_tree(game) and most_anagrams(game) <= _FEW_ANAGRAMS:
        return "greedy-tree"
    if most_anagrams(game) > registry.MOST_ANAGRAMS:
        raise InputError(
            f"no codebreaker plays {game}: totals tell nothing of the order, and a secret's "
            f"colours can have more than the limit of {registry.MOST_ANAGRAMS:,} orders"
        )
    return "anagrams"


def _for_yes_or_no(position: Position) -> str:
    """Never `consistent`: once a peg is known, every guess that can be the secret gets a yes."""
    game = position.game
    if game.repeats and not registry.finds_a_blank(game):
        raise InputError(
            f"no codebreaker plays {game}: only a no tells much, and the limit is "
            f"{registry.MOST_TRIES_FOR_A_NO:,} random guesses for each no"
        )
    if _fits_a_quick_tree(game) and game.pegs <= _FEW_PEGS:
        return "greedy-tree"
    return "yes-no-blank" if game.repeats else "yes-no-shifts"


_BY_KIND: dict[answers.Kind, Callable[[Position], str]] = {
    answers.MARK_PER_PEG: _for_marks,
    answers.IN_COMMON: _for_totals,
    answers.YES_OR_NO: _for_yes_or_no,
}


def _fits_a_quick_tree(game: Game) -> bool:
    is_small = game.pegs <= 13 and not has_more_codes(game, _QUICK_TREE_SECRETS)
    return is_small and registry.fits_a_tree(game)


def _words_fit_a_quick_tree(position: Position) -> bool:
    if not registry.words_fit_a_tree(position):
        return False
    game = position.game
    secrets = game.size if position.secrets is None else len(position.secrets)
    guesses = game.size if position.pool is None else len(position.pool)
    return secrets <= _QUICK_TREE_SECRETS and secrets * guesses <= _QUICK_TREE_PAIRS
