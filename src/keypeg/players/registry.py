"""The named codebreakers and codemakers. A player's module is imported only when it is used.

A breaker is a function `(game, rng, **settings)` that returns the generator for one game, and a
maker is a function `(game, rng, **settings)` that returns a `Maker`. `rng` is a NumPy generator.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Game, has_more_codes
from keypeg.referee.limits import can_list


@dataclass(frozen=True, kw_only=True)
class Entry:
    """One player. `function` and `bound` are written `module:name`, below `keypeg.players`.

    `games` says in words what `plays` accepts. `bound` is a function `(game, **settings)` that
    gives the proved most guesses of a breaker, or the proved least that a maker forces, or None.
    `settings` gives each parameter that `--set` may change, with the function that reads it.
    """

    name: str
    function: str
    games: str
    plays: Callable[[Game], bool]
    bound: str | None = None
    settings: Mapping[str, Callable[[str], object]] = field(default_factory=dict)

    def load(self) -> Callable[..., Any]:
        return _load(self.function)

    def bound_for(self, game: Game, settings: Mapping[str, object]) -> int | None:
        bound: int | None = _load(self.bound)(game, **settings) if self.bound else None
        return bound

    def read_settings(self, given: Mapping[str, object]) -> dict[str, object]:
        settings = {}
        for key, value in given.items():
            if key not in self.settings:
                known = f"it has {', '.join(self.settings)}" if self.settings else "it has none"
                raise InputError(f"{self.name} has no setting {quoted(key)}: {known}")
            try:
                settings[key] = self.settings[key](str(value))
            except ValueError:
                raise InputError(f"{quoted(value)} is not a value for {key}") from None
        return settings


def _fits_a_tree(game: Game) -> bool:
    return game.pegs <= 15 and game.colors <= 255 and not has_more_codes(game, 2**16)


BREAKERS: list[Entry] = [
    Entry(
        name="shift-search",
        function="breakers.shift_search:shift_search",
        games="games without repeats",
        plays=lambda game: not game.repeats,
        bound="breakers.shift_search:bound",
    ),
    Entry(
        name="packed-search",
        function="breakers.packed.search:packed_search",
        games="games without repeats",
        plays=lambda game: not game.repeats,
        bound="breakers.packed.search:bound",
    ),
    Entry(
        name="weighing",
        function="breakers.weighing:weighing",
        games="games with repeats",
        plays=lambda game: game.repeats,
        bound="breakers.weighing:bound",
    ),
    Entry(
        name="sifting",
        function="breakers.sifting:sifting",
        games="games with white pegs",
        plays=lambda game: game.whites,
    ),
    Entry(
        name="random-guessing",
        function="breakers.random_guessing:random_guessing",
        games="repeats, up to 100 colours, 2^20 codes for half the pegs",
        plays=lambda game: (
            game.repeats
            and game.colors <= 100
            and game.pegs <= 40
            and game.colors ** ((game.pegs + 1) // 2) <= 2**20
        ),
        settings={"samples": int},
    ),
    Entry(
        name="consistent",
        function="breakers.consistent:consistent",
        games="up to 2^22 secrets and 2,048 colours",
        plays=lambda game: can_list(game) and game.colors <= 2048,
    ),
    Entry(
        name="greedy-tree",
        function="breakers.searched_trees:greedy_tree",
        games="up to 2^16 secrets, 15 pegs and 255 colours",
        plays=_fits_a_tree,
        bound="breakers.searched_trees:greedy_bound",
        settings={"rule": str},
    ),
    Entry(
        name="optimal-tree",
        function="breakers.searched_trees:optimal_tree",
        games="up to 2^16 secrets, 15 pegs and 255 colours",
        plays=_fits_a_tree,
        bound="breakers.searched_trees:optimal_bound",
        settings={"goal": str, "seconds": float},
    ),
    Entry(
        name="two-phase",
        function="breakers.two_phase:two_phase",
        games="ab and abb with 2, 3 or 4 pegs",
        plays=lambda game: not game.repeats and 2 <= game.pegs <= 4,
        bound="breakers.two_phase:bound",
    ),
    Entry(
        name="few-pegs-memory1",
        function="breakers.memory.named:few_pegs_memory1",
        games="mm:2xC, mmb:2xC and mmb:3xC",
        plays=lambda game: (game.family, game.pegs) in (("mm", 2), ("mmb", 2), ("mmb", 3)),
        bound="breakers.memory.few_pegs:bound",
    ),
    *(
        Entry(
            name=f"{method}-memory{size}",
            function=f"breakers.memory.named:{method}_memory{size}",
            games="games with repeats",
            plays=lambda game: game.repeats,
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
        plays=lambda game: True,
    ),
    Entry(
        name="least-black",
        function="makers.least_black:least_black",
        games="black-peg games with pegs x colours up to 2^28",
        plays=lambda game: not game.whites and game.pegs * game.colors <= 2**28,
        bound="makers.least_black:bound",
    ),
    Entry(
        name="devil",
        function="makers.devil:devil",
        games="up to 2^22 secrets; as balanced past that, with repeats",
        plays=lambda game: game.repeats or can_list(game),
    ),
    Entry(
        name="balanced",
        function="makers.devil:Balanced",
        games="games with repeats",
        plays=lambda game: game.repeats,
    ),
]


def best_breaker(game: Game) -> str:
    """The breaker that tends to need the fewest guesses, of those that start within seconds."""
    if _fits_a_tree(game) and game.pegs <= 13 and not has_more_codes(game, 2**15):
        return "greedy-tree"
    if (game.family, game.pegs) in (("mm", 2), ("mmb", 2), ("mmb", 3)):
        return "few-pegs-memory1"
    # Its worst case is the least possible, or within one of it.
    if not game.repeats and 2 <= game.pegs <= 4:
        return "two-phase"
    # With white pegs and many colours, a guess that can be the secret tries too few new colours.
    if can_list(game) and game.colors <= (50 if game.whites else 200):
        return "consistent"
    # Sifting spends about log2(pegs) guesses on each colour that occurs, and saves one on the rest.
    if game.whites and game.pegs > 1 and game.colors > game.pegs * (game.pegs.bit_length() + 2):
        return "sifting"
    return "weighing" if game.repeats else "packed-search"


def find(table: list[Entry], name: str, game: Game) -> Entry:
    """The entry called `name`, if it can play `game`."""
    for entry in table:
        if entry.name == name.strip().lower():
            if not entry.plays(game):
                raise InputError(f"{entry.name} cannot play {game}: it plays {entry.games}")
            return entry
    role = "codebreaker" if table is BREAKERS else "codemaker"
    able = ", ".join(entry.name for entry in table if entry.plays(game))
    raise InputError(f"there is no {role} {quoted(name)}: for {game} there are {able}")


def _load(place: str) -> Callable[..., Any]:
    module, _, name = place.partition(":")
    function: Callable[..., Any] = getattr(import_module(f"keypeg.players.{module}"), name)
    return function
