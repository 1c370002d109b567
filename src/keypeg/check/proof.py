"""Checks a keypeg proof that a game needs so many guesses, in the worst case or in total.

    python proof.py FILE

This file needs only Python and NumPy 2, and a verdict rests on nothing else. It exits with 0 if the
proof holds, 1 if it does not, and 2 if it cannot be read. Read it beside docs/solving/proofs.md,
which has the format, and proves the facts and rules that are named here in capitals.
"""

import gzip
import json
import multiprocessing
import os
import re
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from functools import cached_property, lru_cache, partial, reduce
from itertools import accumulate, chain, islice
from math import comb, perm
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Rows = tuple[tuple[int, int], ...]  # of a guess and an answer, each by its number
Json = dict[str, Any]

MAX_GUESSES, MAX_PEGS, MAX_MARKED_PEGS, MAX_COLORS = 2**21, 32, 10, 255
MAX_TEXT_BYTES = 2**29  # of a line, or of a file that is not in lines
TOO_MANY = f"the game is past a proof's limit of {MAX_GUESSES:,} legal guesses"
INFINITE = 2**31  # the total of a set that cannot be won in time; no claim may be larger
BLOCK = 2**18  # answers worked out at a time


class Unreadable(Exception):
    """The file is not a proof, or is past a limit."""


class Invalid(Exception):
    """A step of the proof does not hold."""


class State(NamedTuple):
    """The possible secrets and the legal guesses, as ascending numbers."""

    secrets: Array
    legal: Array


class Claim(NamedTuple):
    """What a lemma says of the state after some rows."""

    after: Rows
    needs: int
    within: int  # for a total: the most guesses allowed


def require(condition: object, fault: str, error: type[Exception] = Invalid) -> None:
    if not condition:
        raise error(fault)


def integers(value: Any, length: int | None = None) -> list[int]:
    fits = type(value) is list and length in (None, len(value))
    require(fits and all(type(item) is int for item in value), "a list is malformed", Unreadable)
    return list(value)


def pieces(items: Array, size: int) -> Iterator[Array]:
    size = max(size, 1)
    return (items[start : start + size] for start in range(0, len(items), size))


def places_in(whole: Array, some: Array, fault: str = "a guess has no image") -> Array:
    """Where each of `some` stands in the ascending `whole`, which must have them all."""
    places = whole.searchsorted(some)
    require((whole.take(places, mode="clip") == some).all(), fault)
    return places


class Game:
    """The position that a proof is about. Its legal guesses are numbered in dictionary order."""

    def __init__(self, header: Json) -> None:
        self.read_rules(header)
        secrets = self.listed(header.get("secrets"))
        pool = secrets if self.rule == "consistent" else self.listed(header.get("pool"))
        self.is_listed = pool is not None
        self.number_codes(self.all_codes() if pool is None else np.unique(pool, axis=0))
        self.list_answers()

        possible = (self.uses[self.colors] == 0) & (self.repeats | ~self.earlier.any(axis=0))
        chosen = np.flatnonzero(possible) if secrets is None else np.unique(self.numbers(secrets))
        count = self.colors**self.pegs if self.repeats else perm(self.colors, self.pegs)
        are_legal = possible[chosen].all() and (secrets is not None or len(chosen) == count)
        require(are_legal, "the secrets are not possible, legal codes", Unreadable)
        legal = chosen if self.rule == "consistent" else np.arange(len(self.codes))
        self.start = State(chosen, legal)
        self.after = lru_cache(2048)(self.state_after)
        opening = self.listed(header.get("opening") or None)
        self.opening = [] if opening is None else self.numbers(opening).tolist()
        require(self.legal_is_fixed or len(self.opening) < 2, "the opening is long", Unreadable)

    def read_rules(self, header: Json) -> None:
        name = re.fullmatch(r"(mm[bpwty]?|ab[bwty]?):([1-9][0-9]*)x([1-9][0-9]*)", header["game"])
        if name is None:
            raise Unreadable("the game is unknown")
        self.repeats = name[1][:2] == "mm"
        self.kind = name[1][2:]  # of answer: the family's last letter, if it has three
        self.pegs, self.colors = int(name[2]), int(name[3])
        self.rule, spare = header.get("guesses", "any"), header.get("spare", False)
        goal = header.get("goal", "worst") if header["version"] > 1 else "worst"
        rules = ["any", "consistent", "free"] + ["hard"] * (self.kind == "w")
        known = self.rule in rules and type(spare) is bool and goal in ("worst", "average")
        require(known, "the rules are unknown", Unreadable)
        require(self.repeats or self.pegs <= self.colors, "the game has no codes", Unreadable)
        has_more = spare or header.get("pool") is not None
        require(self.rule != "consistent" or not has_more, "the rules conflict", Unreadable)
        self.palette = self.colors + spare
        most_pegs = MAX_MARKED_PEGS if self.kind == "w" else MAX_PEGS
        limit = f"a proof is limited to {most_pegs} pegs and {MAX_COLORS} colours"
        require(self.pegs <= most_pegs and self.palette <= MAX_COLORS, limit, Unreadable)
        self.is_total = goal == "average"
        self.legal_is_fixed = self.rule in ("any", "free")
        self.guesses_repeat = self.repeats or self.rule == "free"

    def number_codes(self, codes: Array) -> None:
        require(len(codes) <= MAX_GUESSES, TOO_MANY, Unreadable)
        base, everything = self.colors + 1, np.arange(len(codes))
        value_type = np.int64 if base**self.pegs < 2**63 else object
        self.place_values = np.array([base**peg for peg in range(self.pegs)][::-1], value_type)
        self.codes, self.by_peg = codes, np.ascontiguousarray(codes.T)
        self.values = codes @ self.place_values
        self.uses = np.zeros((base, len(codes)), np.uint8)  # by colour and code
        self.earlier = np.zeros_like(self.by_peg)  # uses of a peg's colour on the pegs before it
        for peg, held in enumerate(self.by_peg):
            self.earlier[peg] = self.uses[held, everything]
            self.uses[held, everything] += 1

    def listed(self, codes: Any) -> Array | None:
        if codes is None:
            return None
        rows = [integers(code, self.pegs) for code in codes]
        fit = all(0 <= color < self.palette for row in rows for color in row)
        require(rows and fit, "a list of codes is empty, or has a wrong colour", Unreadable)
        return np.array(rows, np.uint8)

    def all_codes(self) -> Array:
        pegs, colors = self.pegs, self.colors
        used = range(pegs + 1) if self.palette > colors else [pegs]  # pegs with no spare colour
        count = sum(comb(pegs, k) * perm(colors, k) for k in used)
        count = self.palette**pegs if self.guesses_repeat else count
        require(count <= MAX_GUESSES, TOO_MANY, Unreadable)
        codes = np.zeros((1, 0), np.uint8)
        for _ in range(pegs):
            last = np.tile(np.arange(self.palette, dtype=np.uint8), len(codes))
            codes = np.column_stack([codes.repeat(self.palette, axis=0), last])
            if not self.guesses_repeat:
                codes = codes[(last == colors) | (codes[:, :-1] != last[:, None]).all(axis=1)]
        return codes

    def list_answers(self) -> None:
        """The winning answer's number, and the others'. Where answers tell black + white, `ways`
        says how many of them have each sum, and a group is the guesses with the same colours."""
        pegs, kind = self.pegs, self.kind
        self.win = {"b": pegs, "w": 3**pegs - 1, "t": pegs + 1, "y": 2}.get(kind, pegs * (pegs + 1))
        answers = np.arange(self.win, dtype=np.min_scalar_type(self.win))
        sums = answers if kind == "t" else np.zeros_like(answers)
        if kind in ("", "p"):
            black, white = np.divmod(answers, pegs + 1)
            lone_white = (black == pegs - 1) & (white == 1) & (kind == "")
            possible = (black + white <= pegs) & ~lone_white
            answers, sums = answers[possible], (black + white)[possible]
        self.answers, self.ways = answers, np.bincount(sums)
        colors = np.sort(self.codes, axis=1) @ self.place_values
        _, first, self.group = np.unique(colors, return_index=True, return_inverse=True)
        self.group_sums = None  # black + white, by the groups of the secret and of the guess
        are_used = kind in ("", "p", "t") and not self.is_total
        if are_used and len(first) <= min(4096, len(self.codes) // 4):
            self.group_sums = self.common(first[None], first[None])[0]

    def numbers(self, codes: Array) -> Array:
        return places_in(self.values, codes @ self.place_values, "a code is not a legal guess")

    def common(self, secrets: Array, guesses: Array) -> Array:
        """Black + white, by batch, secret and guess."""
        batches, width = guesses.shape
        uses = self.uses.take(guesses, axis=1).reshape(-1, width)  # a row for each colour and batch
        rows = (
            self.by_peg.take(secrets, axis=1).astype(np.int64) * batches
            + np.arange(batches)[:, None]
        )
        asked = uses.take(rows, axis=0)  # how often the guess has the colour of each secret's peg
        earlier = self.earlier.take(secrets, axis=1)[..., None]
        # A colour's k-th peg is matched if the guess has k of it. In mmp, all of those count.
        matched = asked * (earlier == 0) if self.kind == "p" else (asked > earlier).view(np.uint8)
        common: Array = matched.sum(axis=0, dtype=self.answers.dtype)
        return common

    def score_batches(self, secrets: Array, guesses: Array) -> Array:
        """The answers, by batch, secret and guess."""
        held = self.by_peg.take(secrets, axis=1)[..., None]
        asked = self.by_peg.take(guesses, axis=1)[:, :, None]
        green = (held == asked).view(np.uint8)
        black: Array = green.sum(axis=0, dtype=self.answers.dtype)
        if self.kind == "b":
            return black
        if self.kind in ("", "p"):
            black *= self.pegs
            black += self.common(secrets, guesses)
            return black
        if self.kind in ("t", "y"):
            told = self.common(secrets, guesses) if self.kind == "t" else np.minimum(black, 1)
            return np.where(black == self.pegs, self.win, told)
        # A peg is yellow while the secret has more unmatched copies than the guess has had.
        marks, wrong = np.zeros_like(black), 1 - green
        for peg, color in enumerate(asked):
            copies = ((held == color) & wrong).sum(axis=0, dtype=np.uint8)
            had = ((asked[:peg] == color) & wrong[:peg]).sum(axis=0, dtype=np.uint8)
            marks *= 3
            marks += 2 * green[peg] + (wrong[peg] & (copies > had))
        return marks

    def score(self, secrets: Array, guesses: Array) -> Array:
        """The answers, by secret and guess."""
        answers: Array = self.score_batches(secrets[None], guesses[None])[0]
        return answers

    def part_sizes(self, answers: Array) -> Array:
        """For each guess, a column with the sizes of its parts, and perhaps some zeros."""
        if len(answers) >= len(self.answers):
            return tally(answers, self.answers)
        sizes = np.zeros(answers.shape, np.uint16)
        uncounted = answers != self.win
        for first in range(len(answers)):
            same = answers[first:] == answers[first]
            sizes[first] = same.sum(axis=0, dtype=np.uint16) * uncounted[first]
            uncounted[first:] &= ~same
        return sizes

    def sizes(self, secrets: Array, guesses: Array) -> Array:
        """`part_sizes` for any number of secrets and guesses, a block at a time."""
        blocks = []
        for some in pieces(guesses, BLOCK // min(len(secrets), 255)):
            if len(secrets) < len(self.answers):
                blocks.append(self.part_sizes(self.score(secrets, some)))
            else:
                scored = (self.score(rows, some) for rows in pieces(secrets, 255))
                blocks.append(reduce(np.add, (tally(answers, self.answers) for answers in scored)))
        return np.concatenate(blocks, axis=1)

    def state_after(self, rows: Rows) -> State:
        """It starts from the state one row earlier; in a long game, from one that many share."""
        if not rows:
            return self.start
        known = len(rows) - 1 if len(rows) <= 50 else 50
        state = self.after(rows[:known])
        for row in rows[known:]:
            (state,) = self.parts(state, [row])
        return state

    def parts(self, state: State, rows: Sequence[Sequence[int]]) -> Iterator[State]:
        """The state after each of these rows. Some secret must fit it."""
        for guess, answer, *_ in rows:
            require(0 <= guess < len(self.codes), "there is no legal guess with such a number")
            require(0 <= answer < self.win, "a number is not an answer that lets the game go on")
        for some in pieces(np.array([row[:2] for row in rows]), BLOCK // len(state.secrets)):
            fitting = some[:, 1:] == self.score(state.secrets, some[:, 0]).T
            for (guess, answer), fits in zip(some.tolist(), fitting, strict=True):
                yield self.narrowed(state, guess, answer, state.secrets.compress(fits))

    def narrowed(self, state: State, guess: int, answer: int, secrets: Array) -> State:
        if not len(secrets):
            raise Invalid(f"no secret fits answer {answer} to {self.codes[guess].tolist()}")
        if self.rule != "hard":
            return State(secrets, state.legal if self.legal_is_fixed else secrets)
        marks = answer // 3 ** np.arange(self.pegs)[::-1] % 3
        asked, legal = self.codes[guess], state.legal
        shown = np.bincount(asked[marks > 0], minlength=self.colors + 1)
        keeps_greens = (self.codes[legal] == asked)[:, marks == 2].all(axis=1)
        has_colors = (self.uses[:, legal] >= shown[:, None]).all(axis=0)
        return State(secrets, legal[keeps_greens & has_colors])

    def renamed(self, codes: Array, renaming: list[int]) -> Array:
        """The spare colour stays. With black pegs only, each peg may have a table of its own."""
        pegs, colors = self.pegs, self.colors
        tables = [renaming[at : at + colors] for at in range(pegs, len(renaming), colors)]
        fits = len(tables) == 1 or (len(tables) == pegs and self.kind in ("b", "y"))
        fits = fits and all(sorted(table) == list(range(colors)) for table in tables)
        require(fits and sorted(renaming[:pegs]) == list(range(pegs)), "a renaming is not one")
        images = np.empty_like(codes)
        for peg in range(pegs):
            table = np.array([*tables[peg % len(tables)], colors], np.uint8)
            images[:, renaming[peg]] = table.take(codes[:, peg])
        return images

    def image(self, state: State, renaming: list[int]) -> State:
        """RENAMING. Unless the pool is listed, a renaming of all pegs alike maps it onto itself."""

        def images(numbers: Array) -> Array:
            return np.sort(self.numbers(self.renamed(self.codes.take(numbers, axis=0), renaming)))

        keeps_rules = self.guesses_repeat or len(renaming) == self.pegs + self.colors
        keeps_pool = self.legal_is_fixed and not self.is_listed and keeps_rules
        return State(images(state.secrets), state.legal if keeps_pool else images(state.legal))

    def classes(self, secrets: Array, guesses: Array, symmetries: list[list[int]]) -> Array:
        """CLASSES: for each guess, a guess that is just as good, and stands for its class."""
        is_live = self.uses.take(secrets, axis=1).max(axis=1) > 0
        codes = self.codes.take(guesses, axis=0)
        codes[~is_live[codes]] = self.colors
        values, first, kind = np.unique(codes @ self.place_values, True, True)
        moves = [self.renamed(codes[first], renaming) for renaming in symmetries]
        moves = [places_in(values, images @ self.place_values) for images in moves]
        label, before = np.arange(len(values)), values[:0]
        while not np.array_equal(label, before):
            before = label
            for move in moves:
                label = np.minimum(label, label[move])
        leaders: Array = guesses[first[label[kind]]]
        return leaders


def tally(table: Array, values: Array) -> Array:
    """How often each value occurs in each column. Bytes count quickest, but only to 255."""
    counts = np.zeros((len(values), table.shape[1]), np.int32)
    for rows in pieces(table, 255):
        counts += (rows == values[:, None, None]).view(np.uint8).sum(axis=1, dtype=np.uint8)
    return counts


def least_excess(sizes: Array, most: int) -> int:
    return int((np.maximum(sizes, most) - most).sum(axis=0).min())


class Count:
    """What counting says about one state, whose legal guesses may be one of each class."""

    def __init__(self, game: Game, state: State) -> None:
        self.game, self.state = game, state
        self.secrets, self.legal = state
        self.size = len(self.secrets)
        self.has_groups = game.group_sums is not None
        if game.group_sums is not None:  # how many secrets give each black + white to each group
            sums = game.group_sums.take(game.group.take(self.secrets), axis=0)
            self.by_sum = tally(sums, np.arange(len(game.ways), dtype=sums.dtype))

    @cached_property
    def sizes(self) -> Array:
        return self.game.sizes(self.secrets, self.legal)

    def floors(self, most: int) -> Array:
        """GROUPS: for each group, a lower bound on the excess of its guesses over `most`."""
        room = most * self.game.ways
        room[-1] += 1  # the win
        floors: Array = np.maximum(self.by_sum - room[:, None], 0).sum(axis=0)
        return floors

    def by_guess(self, by_group: Array) -> Array:
        group = self.game.group
        return by_group.take(group if len(self.legal) == len(group) else group[self.legal])

    def least_excess(self, most: int) -> int:
        """The least, over all guesses, of what their parts hold beyond `most` each."""
        if not self.has_groups:
            return least_excess(self.sizes, most)
        floor = self.by_guess(self.floors(most).clip(0, 60000).astype(np.uint16))  # sorts fast
        least = self.size
        for places in pieces(floor.argsort(kind="stable"), max(BLOCK // 8 // self.size, 256)):
            if floor[places[0]] >= least:
                break
            least = min(
                least, least_excess(self.game.sizes(self.secrets, self.legal[places]), most)
            )
        return least

    def capacities(self, guesses: int) -> list[int]:
        """CAPACITY: the most of these secrets that 0, 1, 2... guesses can find."""
        found = [0, 1]
        while len(found) <= guesses and found[-1] < self.size:
            found.append(self.size - self.least_excess(found[-1]))
        return found[: guesses + 1]

    def passing(self, most: int) -> Array:
        """The guesses with no part of more than `most`, and that do not WASTE a turn."""
        most = min(most, self.size - 1)
        if not self.has_groups:
            return self.legal.compress(self.sizes.max(axis=0) <= most)
        may_pass = self.floors(most) == 0
        guesses = self.legal.compress(self.by_guess(may_pass)) if may_pass.any() else self.legal[:0]
        if not len(guesses):
            return guesses
        return guesses.compress(self.game.sizes(self.secrets, guesses).max(axis=0) <= most)

    def least_totals(self, within: int) -> tuple[Array, int]:
        """TOTALS: a bound for a part of each size, and the most parts that a guess makes."""
        by_guess = (self.sizes > 0).sum(axis=0)
        parts = max(int(by_guess.max()), 1)
        by_own = by_guess[np.isin(self.legal, self.secrets)].max()
        sizes = np.arange(self.size + 1)
        if_own, if_other = sizes.copy(), sizes.copy()
        found, guesses = 0, 0  # the most secrets that so many guesses can find
        while found < self.size and guesses < within:
            if_own += np.maximum(sizes - 1 - by_own * found, 0)
            if_other += np.maximum(sizes - parts * found, 0)
            found, guesses = 1 + parts * found, guesses + 1
        return np.where(sizes > found, INFINITE, np.minimum(if_own, if_other)), parts


class Checker:
    """Checks that a state needs so many guesses, or such a total. It trusts the cited lemmas."""

    def __init__(self, game: Game, cited: dict[int, Claim], state: State, needs: int, within: int):
        self.game, self.cited = game, cited
        self.state, self.needs, self.within = state, needs, within

    def check(self, symmetries: list[list[int]], cases: list[Any]) -> None:
        game, (secrets, legal) = self.game, self.state
        for renaming in symmetries:
            same = all(map(np.array_equal, game.image(self.state, renaming), self.state))
            require(same, "a renaming is not a symmetry of its secrets")
        if self.needs <= 1:
            return
        # Counting says the same of a whole class, and a large set repays finding them first.
        is_quick = game.group_sums is not None and len(symmetries) < 3
        is_large = len(secrets) * len(legal) > (100 if is_quick else 1) * BLOCK
        stands_for = game.classes(secrets, legal, symmetries) if is_large else legal
        count = Count(game, State(secrets, legal[stands_for == legal] if is_large else legal))
        if game.is_total:
            self.bounds, self.most_parts = count.least_totals(self.within - 1)
            totals = len(secrets) + self.bounds.take(count.sizes).sum(axis=0)
            passing = count.legal[totals < self.needs]
        else:
            self.capacities = count.capacities(self.needs - 2)
            passing = count.passing(self.capacities[-1])
        guesses = legal[np.isin(stands_for, passing)] if is_large else passing
        if len(guesses) or cases:
            leaders = game.classes(secrets, guesses, symmetries)
            close = self.closed_by_totals if game.is_total else self.closed_by_losses
            for guess in guesses[~np.isin(leaders, leaders[close(cases, guesses, leaders)])]:
                raise Invalid(f"no case answers the guess {game.codes[guess].tolist()}")

    def check_citation(self, citation: list[Any]) -> Array:
        """SUBSETS: a state is as hard as one with fewer secrets and more guesses. Returns those."""
        claim, name = self.cited[citation[0]], f"lemma {citation[0]}"
        require(claim.needs >= self.needs, f"{name} has {claim.needs}, but must need {self.needs}")
        require(claim.within >= self.within, f"{name} allows too few guesses")
        hard = self.game.after(claim.after)
        hard = self.game.image(hard, citation[1]) if len(citation) > 1 else hard
        places_in(self.state.secrets, hard.secrets, f"it does not leave the secrets of {name}")
        if hard.legal is not self.state.legal:
            places_in(hard.legal, self.state.legal, f"it leaves more legal guesses than {name}")
        return hard.secrets

    def check_part(self, part: State, needs: int, citation: list[Any]) -> Array:
        """Returns secrets of the part that need so much, with one guess fewer allowed."""
        checker = Checker(self.game, self.cited, part, needs, self.within - 1)
        if citation:
            return checker.check_citation(citation)
        try:
            checker.check([], [])
        except Invalid:
            raise Invalid(f"counting does not show that a case's part needs {needs}") from None
        return part.secrets

    def closed_by_losses(self, cases: list[Any], guesses: Array, leaders: Array) -> Array:
        """Which guesses have a case, or leave all of a case's hard set in one part."""
        game, secrets = self.game, self.state.secrets
        # This set's capacity holds for its parts too, and mostly spares measuring theirs.
        most = self.capacities[min(max(self.needs - 3, 0), len(self.capacities) - 1)]
        hard_sets = []
        for part, (_, _, *citation) in zip(game.parts(self.state, cases), cases, strict=True):
            is_plain = not citation and not len(Count(game, part).passing(most))
            hard = part.secrets if is_plain else self.check_part(part, self.needs - 1, citation)
            hard_sets.append(secrets.searchsorted(hard))
        closed: Array = np.isin(guesses, [case[0] for case in cases])
        if not game.legal_is_fixed:
            return closed
        left = np.flatnonzero(~np.isin(leaders, leaders[closed]))
        for places in pieces(left, 64 * BLOCK // len(secrets)):
            rows = pieces(secrets, BLOCK // len(places))
            answers = np.concatenate([game.score(some, guesses[places]) for some in rows])
            is_open = np.ones(len(places), bool)
            for hard in hard_sets:
                first, sample = answers[hard[0]], answers[hard[:: 1 + len(hard) // 8]]
                likely = np.flatnonzero(
                    (sample == first).all(axis=0) & is_open & (first != game.win)
                )
                is_open[likely] = (answers.take(likely, axis=1)[hard] != first[likely]).any(axis=0)
            closed[places] = ~is_open
        return closed

    def closed_by_totals(self, cases: list[Any], guesses: Array, leaders: Array) -> Array:
        """Which guesses reach the total. It tries those with cases, and one of each class."""
        game, size = self.game, len(self.state.secrets)
        claimed = {}
        for part, case in zip(game.parts(self.state, cases), cases, strict=True):
            guess, answer, total, *citation = case
            require(0 < total <= INFINITE, "a case's total is out of range")
            self.check_part(part, total, citation)
            claimed[guess * (game.win + 1) + answer] = total
        closed: Array = np.isin(guesses, [case[0] for case in cases]) | (leaders == guesses)
        pairs = size * min(size, 4 * len(game.answers))
        for places in pieces(np.flatnonzero(closed), 16 * BLOCK // pairs):
            closed[places] = self.totals(guesses[places], claimed) >= self.needs
        return closed

    def totals(self, guesses: Array, claimed: dict[int, int]) -> Array:
        """Each guess's total, with each part bounded by its size, its OWN SECRETS or a case."""
        game, secrets, base = self.game, self.state.secrets, self.game.win + 1
        keys = (guesses[:, None] * base + game.score(secrets, guesses).T).ravel()
        members = secrets[keys.argsort(kind="stable") % len(secrets)]
        keys, sizes = np.unique(keys, return_counts=True)  # of the parts
        starts = sizes.cumsum() - sizes
        least = np.maximum(self.bounds[sizes], [claimed.get(key, 0) for key in keys.tolist()])
        for size in np.unique(sizes[(sizes > 2) & (sizes <= 4 * len(game.answers))]).tolist():
            chosen = sizes == size
            batches = members[starts[chosen, None] + np.arange(size)]
            answers = game.score_batches(batches, batches).swapaxes(0, 1).reshape(size, -1)
            by_own = (game.part_sizes(answers) > 0).sum(axis=0).reshape(-1, size).max(axis=1)
            by_other = 0 if game.rule == "consistent" else min(size, self.most_parts)
            least[chosen] = np.maximum(least[chosen], 3 * size - np.maximum(by_own + 2, by_other))
        least[sizes == len(secrets)] = INFINITE  # WASTE
        least[keys % base == game.win] = 0
        return len(secrets) + np.add.reduceat(least, keys.searchsorted(guesses * base))


# Lemmas to check, each with its number, its claim, and the claims that it cites.
Task = list[tuple[int, Claim, Json, dict[int, Claim]]]
worker_games: list[Game] = []


def tasks(game: Game, version: int, lemmas: Iterable[Any], claims: list[Claim]) -> Iterator[Task]:
    """Checks the form of each lemma, lets it cite only earlier ones, and notes its claim."""
    task: Task = []
    start = 3 if game.is_total else 2  # of a case's citation
    for number, given in enumerate(lemmas):
        known = ("symmetries", "cases", "like") if version > 1 else ("symmetries", "cases")
        lemma = {key: given[key] for key in known if key in given}
        citations = [lemma["like"]] if "like" in lemma else []
        for case in lemma.get("cases", []):
            integers(case[:start], start)
            citations += [case[start:]] if len(case) > start else []
        for citation in citations:
            is_citation = type(citation) is list and len(citation) in (1, 2)
            require(is_citation, f"lemma {number} has a malformed citation", Unreadable)
            (cited,) = integers(citation[:1])
            require(0 <= cited < number, f"lemma {number}: it cites what is not an earlier one")
        for renaming in chain(lemma.get("symmetries", []), *(rest for _, *rest in citations)):
            integers(renaming)
        rows = [integers(row, 2) for row in given.get("after", [])]
        within = given.get("within", INFINITE) if game.is_total else INFINITE
        needs, within = integers([given["needs"], within])
        fits = 1 <= needs <= INFINITE and 1 <= within <= INFINITE
        require(fits, f"lemma {number}: its claim is out of range")
        claims.append(Claim(tuple((guess, answer) for guess, answer in rows), needs, within))
        task.append((number, claims[-1], lemma, {cited: claims[cited] for cited, *_ in citations}))
        if len(task) == 20 or len(lemma.get("cases", [])) >= 20:
            yield task
            task = []
    yield task


def check_task(task: Task, game: Game | None = None) -> int:
    game = game or worker_games[0]
    for number, claim, lemma, cited in task:
        try:
            checker = Checker(game, cited, game.after(claim.after), claim.needs, claim.within)
            if "like" in lemma:
                checker.check_citation(lemma["like"])
            else:
                checker.check(lemma.get("symmetries", []), lemma.get("cases", []))
        except Invalid as fault:
            raise Invalid(f"lemma {number}: {fault}") from None
    return len(task)


def start_worker(game: Game) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    worker_games.append(game)


def check_tasks(game: Game, unchecked: Iterator[Task], processes: int) -> Iterator[int]:
    """Yields how many lemmas each task had. A short proof starts no worker."""
    can_fork = hasattr(os, "fork") and not multiprocessing.current_process().daemon
    for task in islice(unchecked, 4 if can_fork and processes > 1 else None):
        yield check_task(task, game)
    if (first := next(unchecked, None)) is not None:
        pool = ProcessPoolExecutor(
            processes, multiprocessing.get_context("fork"), start_worker, (game,)
        )
        try:
            running: deque[Future[int]] = deque()
            for task in chain([first], unchecked):
                running.append(pool.submit(check_task, task))
                while running and (running[0].done() or len(running) > 30 * processes):
                    yield running.popleft().result()
            yield from (future.result() for future in running)
        finally:
            pool.shutdown(cancel_futures=True)


def check_proof(
    header: Json, lemmas: Iterable[Any], processes: int, report: Callable[[int], None]
) -> None:
    """Raises Invalid unless the header's claim holds. `report` hears how many lemmas do so far."""
    require(int(np.__version__.split(".")[0]) >= 2, "it needs NumPy 2 or later", Unreadable)
    game = Game(header)
    claims: list[Claim] = []
    for done in accumulate(
        check_tasks(game, tasks(game, header["version"], lemmas, claims), processes)
    ):
        report(done)
    (lower,) = integers([header["lower"]])
    if game.is_total:
        (within,) = integers([header.get("within") or INFINITE])
        left = within - len(game.opening)
        ends = [claim for claim in claims if len(claim.after) == len(game.opening)]
        bounds = {claim.after: claim.needs for claim in sorted(ends) if claim.within >= left}
        shown = least_total(game, bounds)
        require(lower <= shown, f"the proof claims a total of {lower}, but shows only {shown}")
        return
    require(claims, "the proof has no lemma")
    asked = [guess for guess, _ in claims[-1].after]
    is_opening = asked == game.opening[: len(asked)]
    require(is_opening, "the last lemma follows guesses that the position does not fix")
    shown = len(asked) + claims[-1].needs
    require(lower == shown, f"the proof claims {lower} guesses, but its last lemma shows {shown}")


def least_total(game: Game, bounds: dict[Rows, int]) -> int:
    """Plays the opening against all secrets, and bounds each state that it leaves."""
    total = 0
    ends: dict[Rows, Array] = {(): game.start.secrets}
    for guess in game.opening:
        before, ends = ends, {}
        for rows, secrets in before.items():
            total += len(secrets)
            answers = game.score(secrets, np.array([guess]))[:, 0]
            for answer in set(answers.tolist()) - {game.win}:
                ends[*rows, (guess, answer)] = secrets[answers == answer]
    return total + sum(bounds.get(rows, 2 * len(secrets) - 1) for rows, secrets in ends.items())


def parse(text: bytes) -> Any:
    def as_object(pairs: list[tuple[str, Any]]) -> Json:
        require(len(dict(pairs)) == len(pairs), "an object has a key twice", Unreadable)
        return dict(pairs)

    return json.loads(text, object_pairs_hook=as_object)


def read(file: Any) -> tuple[Json, Iterable[Any]]:
    """A file with a lemma on each line, as keypeg writes it, is read as it is checked."""
    lines = iter(partial(file.readline, MAX_TEXT_BYTES), b"")
    first = next(lines, b"")
    if not first.rstrip().endswith(b',"lemmas":['):
        header = parse(first + file.read(MAX_TEXT_BYTES))
        return header, header["lemmas"]

    def lemmas() -> Iterator[Any]:
        for line in filter(None, map(bytes.strip, lines)):
            if line == b"]}":
                require(not any(map(bytes.strip, lines)), "text follows the proof", Unreadable)
                return
            yield parse(line.removesuffix(b","))
        raise Unreadable("the file is truncated")

    return parse(first + b"]}"), lemmas()


def main(path: Path) -> int:
    def report(done: int) -> None:
        if sys.stderr.isatty():
            print(f"{done:,} lemmas hold", end="\r", file=sys.stderr)

    try:
        with path.open("rb") as raw:
            is_packed = raw.peek(2)[:2] == b"\x1f\x8b"
            header, lemmas = read(gzip.GzipFile(fileobj=raw) if is_packed else raw)
            known = header.get("format") == "keypeg-proof" and header.get("version") in (1, 2)
            require(known, "it is not a proof of version 1 or 2", Unreadable)
            check_proof(header, lemmas, os.cpu_count() or 1, report)
    except Invalid as fault:
        print(f"invalid: {fault}")
        return 1
    except Exception as error:  # whatever goes wrong, there is no verdict
        print(f"cannot check {path}: {type(error).__name__}: {error}", file=sys.stderr)
        return 2
    is_total = header["version"] > 1 and header.get("goal") == "average"
    keys = ["game", "guesses", "spare", "opening", "lower", *["goal", "within"] * is_total]
    claim = [f"{key} {header[key]}" for key in keys if header.get(key)]
    for key in filter(header.get, ["secrets", "pool"]):
        claim.append(f"{key} listed ({len(set(map(tuple, header[key])))})")
    print("valid:", ", ".join(claim))
    return 0


if __name__ == "__main__":
    if len(sys.argv) != 2:
        print("usage: python proof.py FILE", file=sys.stderr)
        sys.exit(2)
    sys.exit(main(Path(sys.argv[1])))
