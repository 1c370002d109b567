"""The end-game states of the AB paper's §3.1, which give lower bounds for black pegs alone.

After c - r answers of no blacks, each peg has at least r possible colours. Four rules, none of
which makes the end-game harder, bring every such state to one of a few that do not depend on c.
A state is written as the *row set* of each colour: the pegs at which it is still possible.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, permutations, product

from keypeg.game.position import Position
from keypeg.game.rules import Game

RowSet = tuple[int, ...]
State = tuple[RowSet, ...]


def reduce_state(rows: Sequence[Iterable[int]], size: int) -> State:
    """Apply the rules to the possible colours of each peg, until none changes the state."""
    kept = [sorted(row)[:size] for row in rows]  # rule 1: any colour may be taken from a row
    merged: list[set[int]] = []
    for color in sorted({color for row in kept for color in row}):
        pegs = {peg for peg, row in enumerate(kept) if color in row}
        # Rule 4: colours that share no peg become one. Row sets only grow, so one pass is enough.
        partner = next((other for other in merged if not other & pegs), None)
        if partner is None:
            merged.append(pegs)
        else:
            partner |= pegs
    return _standard(merged, len(rows))


def non_reducible_states(pegs: int, size: int) -> list[State]:
    """Every state with `size` colours at each peg and no two disjoint row sets, up to renaming."""
    row_sets = [rows for n in range(pegs, 0, -1) for rows in combinations(range(pegs), n)]

    def extend(state: State, choices: list[RowSet], room: list[int]) -> Iterator[State]:
        if not any(room):
            yield _standard(state, pegs)
        for at, rows in enumerate(choices):
            if all(room[peg] for peg in rows):
                meeting = [other for other in choices[at:] if set(other) & set(rows)]
                less = [left - (peg in rows) for peg, left in enumerate(room)]
                yield from extend((*state, rows), meeting, less)

    return sorted(set(extend((), row_sets, [size] * pegs)), key=lambda state: (len(state), state))


def possible_colors(state: State, pegs: int) -> list[list[int]]:
    return [[color for color, rows in enumerate(state) if peg in rows] for peg in range(pegs)]


def end_game(rows: Sequence[Sequence[int]]) -> Position:
    """Rule 4 needs guesses that may repeat colours. One more colour stands for all dead ones."""
    game = Game("abb", len(rows), max(map(max, rows)) + 2)
    secrets = [code for code in product(*rows) if len(set(code)) == len(code)]
    return Position(game, "free", secrets=secrets)


def _standard(state: Iterable[Iterable[int]], pegs: int) -> State:
    """Rules 2 and 3: the least form under renaming of the colours and of the pegs."""
    return min(
        tuple(sorted(tuple(sorted(order[peg] for peg in rows)) for rows in state))
        for order in permutations(range(pegs))
    )
