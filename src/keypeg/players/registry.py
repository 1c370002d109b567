"""The named codebreakers and codemakers. A player's module is imported only when it is used.

A breaker is a function `(game, rng, **settings)` that returns the generator for one game, and a
maker is a function `(game, rng, **settings)` that returns a `Maker`. `rng` is a NumPy generator.
"""

from keypeg.game.answers import BLACKS, IN_COMMON, MARK_PER_PEG, YES_OR_NO
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position, as_position
from keypeg.game.rules import Game, has_more_codes, kind_of
from keypeg.players.bounds import most_anagrams
from keypeg.players.entry import EVERY_KIND, KEY_PEGS
from keypeg.players.entry import Entry as Entry
from keypeg.referee.limits import can_list

FEW_PEGS = ("mm", 2), ("mmb", 2), ("mmb", 3)
# Both keep a game well within the referee's default limit of guesses.
MOST_ANAGRAMS = 2**16
MOST_TRIES_FOR_A_NO = 2**12

_TREE_SECRETS = 2**16
_TREE_GAMES = "up to 2^16 secrets, 255 colours and 15 pegs (10 with marks)"


def fits_a_tree(game: Game) -> bool:
    return _is_searchable(game) and not has_more_codes(game, _TREE_SECRETS)


def words_fit_a_tree(position: Position) -> bool:
    if position.secrets is None:
        return fits_a_tree(position.game)
    return _is_searchable(position.game) and len(position.secrets) <= _TREE_SECRETS


def finds_a_blank(game: Game) -> bool:
    """Whether a random guess with repeats has a fair chance of no black at all."""
    chance = (1 - 1 / game.colors) ** game.pegs
    return game.colors == 1 or chance * MOST_TRIES_FOR_A_NO >= 1


def has_two_phases(game: Game) -> bool:
    return game.family in ("ab", "abb", "mm") and 2 <= game.pegs <= 4


def _is_searchable(game: Game) -> bool:
    return game.pegs <= (10 if kind_of(game) is MARK_PER_PEG else 15) and game.colors <= 255


def _fits_random_guessing(game: Game) -> bool:
    if not game.repeats or game.colors > 100 or game.pegs > 40:
        return False
    if not kind_of(game).counts_blacks:
        return can_list(game)
    return int(game.colors ** ((game.pegs + 1) // 2)) <= 2**20


BREAKERS: list[Entry] = [
    Entry(
        name="shift-search",
        function="breakers.shift_search:shift_search",
        games="games without repeats, scored in key pegs",
        fits=lambda game: not game.repeats,
        bound="breakers.shift_search:bound",
    ),
    Entry(
        name="packed-search",
        function="breakers.packed.search:packed_search",
        games="games without repeats, scored in key pegs",
        fits=lambda game: not game.repeats,
        bound="breakers.packed.search:bound",
    ),
    Entry(
        name="weighing",
        function="breakers.weighing:weighing",
        games="games with repeats, scored in key pegs",
        fits=lambda game: game.repeats,
        bound="breakers.weighing:bound",
    ),
    Entry(
        name="sifting",
        function="breakers.sifting:sifting",
        games="games with white pegs",
        fits=lambda game: game.whites,
    ),
    Entry(
        name="random-guessing",
        function="breakers.random_guessing:random_guessing",
        games="repeats, up to 100 colours, 2^20 codes for half the pegs (with totals or yes or "
        "no, 2^22 for all)",
        kinds=EVERY_KIND,
        fits=_fits_random_guessing,
        settings={"samples": int},
    ),
    Entry(
        name="consistent",
        function="breakers.consistent:consistent",
        games="up to 2^22 secrets and 2,048 colours, or any list of words",
        kinds=EVERY_KIND,
        fits=lambda game: can_list(game) and game.colors <= 2048,
        fits_words=lambda position: True,
        adapts=True,
    ),
    Entry(
        name="greedy-tree",
        function="breakers.searched_trees:greedy_tree",
        games=_TREE_GAMES,
        kinds=EVERY_KIND,
        fits=fits_a_tree,
        fits_words=words_fit_a_tree,
        adapts=True,
        bound="breakers.searched_trees:greedy_bound",
        settings={"rule": str},
    ),
    Entry(
        name="optimal-tree",
        function="breakers.searched_trees:optimal_tree",
        games=_TREE_GAMES,
        kinds=EVERY_KIND,
        fits=fits_a_tree,
        fits_words=words_fit_a_tree,
        adapts=True,
        bound="breakers.searched_trees:optimal_bound",
        settings={"goal": str, "seconds": float},
    ),
    Entry(
        name="two-phase",
        function="breakers.two_phase.play:two_phase",
        games="ab, abb and mm with 2, 3 or 4 pegs",
        fits=has_two_phases,
        bound="breakers.two_phase.formulas:bound",
    ),
    Entry(
        name="greens",
        function="breakers.greens:greens",
        games="games with marks",
        kinds=(MARK_PER_PEG,),
        fits=lambda game: True,
        adapts=True,
        bound="breakers.greens:bound",
    ),
    Entry(
        name="anagrams",
        function="breakers.anagrams:anagrams",
        games="totals, with up to 2^16 orders of a secret's colours",
        kinds=(IN_COMMON,),
        fits=lambda game: most_anagrams(game) <= MOST_ANAGRAMS,
    ),
    Entry(
        name="yes-no-shifts",
        function="breakers.yes_no.shifts:yes_no_shifts",
        games="yes or no, without repeats",
        kinds=(YES_OR_NO,),
        fits=lambda game: not game.repeats,
        bound="breakers.yes_no.shifts:bound",
    ),
    Entry(
        name="yes-no-blank",
        function="breakers.yes_no.blank:yes_no_blank",
        games="yes or no, with repeats, if one guess in 2^12 gets a no",
        kinds=(YES_OR_NO,),
        fits=lambda game: game.repeats and finds_a_blank(game),
        bound="breakers.yes_no.blank:bound",
    ),
    Entry(
        name="few-pegs-memory1",
        function="breakers.memory.named:few_pegs_memory1",
        games="mm:2xC, mmb:2xC and mmb:3xC",
        fits=lambda game: (game.family, game.pegs) in FEW_PEGS,
        bound="breakers.memory.few_pegs:bound",
    ),
    *(
        Entry(
            name=f"{method}-memory{size}",
            function=f"breakers.memory.named:{method}_memory{size}",
            games="games with repeats, scored in key pegs",
            fits=lambda game: game.repeats,
            settings={"block": int, "samples": int} if method == "sampling" else {},
        )
        for method, sizes in (("linear", [1]), ("sampling", [1, 2]), ("weighing", [1, 2]))
        for size in sizes
    ),
]

MAKERS: list[Entry] = [
    Entry(
        name="random",
        function="makers.plain:random_secret",
        games="every game",
        kinds=EVERY_KIND,
        fits=lambda game: True,
    ),
    Entry(
        name="least-black",
        function="makers.least_black:least_black",
        games="black pegs alone, or yes or no; pegs x colours up to 2^28",
        kinds=(BLACKS, YES_OR_NO),
        fits=lambda game: game.pegs * game.colors <= 2**28,
        bound="makers.least_black:bound",
    ),
    Entry(
        name="devil",
        function="makers.devil:devil",
        games="up to 2^22 secrets, and past that what balanced plays",
        kinds=EVERY_KIND,
        fits=lambda game: can_list(game) or (game.repeats and kind_of(game) is not MARK_PER_PEG),
    ),
    Entry(
        name="balanced",
        function="makers.devil:Balanced",
        games="games with repeats, but not with marks",
        kinds=(*KEY_PEGS, IN_COMMON, YES_OR_NO),
        fits=lambda game: game.repeats,
    ),
]


def find(table: list[Entry], name: str, game: Game | Position) -> Entry:
    """The entry called `name`, if it can play `game`."""
    position = as_position(game)
    role = "codebreaker" if table is BREAKERS else "codemaker"
    able = ", ".join(entry.name for entry in table if entry.plays(position)) or "none"
    for entry in table:
        if entry.name == name.strip().lower():
            if objection := entry.objection(position):
                raise InputError(
                    f"{entry.name} cannot play {position.game}: {objection}. "
                    f"The {role}s that can: {able}"
                )
            return entry
    raise InputError(f"there is no {role} {quoted(name)}: for {position.game} there are {able}")
