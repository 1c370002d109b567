"""Slow, plain recursions to compare the search with. They know nothing of symmetry."""

import math
import random
from collections import Counter, defaultdict
from functools import cache
from itertools import permutations

from keypeg import Game, Position


def score(family, guess, secret):
    black = sum(a == b for a, b in zip(guess, secret, strict=True))
    if family in ("mmb", "abb"):
        return black, None
    if family == "mmp":
        return black, sum(a != b and a in secret for a, b in zip(guess, secret, strict=True))
    return black, (Counter(guess) & Counter(secret)).total() - black


class Naive:
    """Sets of secrets are bit masks. `asked` counts the opening guesses already played."""

    def __init__(self, position):
        self.position = position
        self.bits = {code: 1 << i for i, code in enumerate(position.all_secrets())}
        self.secrets = sum(self.bits.values())
        self.answers, self.classes = {}, {}
        for guess in position.all_guesses():
            answers = {code: score(position.game.family, guess, code) for code in self.bits}
            classes = defaultdict(int)
            for code in answers.keys() - {guess}:
                classes[answers[code]] |= self.bits[code]
            self.answers[guess], self.classes[guess] = answers, frozenset(classes.values())
        self.distinct = set(self.classes.values())
        for name in "splits", "wins", "total":
            setattr(self, name, cache(getattr(self, name)))

    def splits(self, secrets, asked):
        """Each way to split the secrets, as its parts, largest first."""
        if asked < len(self.position.opening):
            legal = [self.classes[self.position.opening[asked]]]
        elif self.position.guesses == "consistent":
            legal = [self.classes[code] for code, bit in self.bits.items() if bit & secrets]
        else:
            legal = self.distinct
        splits = {frozenset([part & secrets for part in classes]) - {0} for classes in legal}
        if asked == len(self.position.opening):
            splits.discard(frozenset([secrets]))
        ordered = [sorted(parts, key=int.bit_count, reverse=True) for parts in splits]
        return sorted(ordered, key=lambda parts: sum(part.bit_count() ** 2 for part in parts))

    def after(self, asked):
        return min(asked + 1, len(self.position.opening))

    def wins(self, secrets, within, asked=0):
        if within <= 1:
            return within == 1 and secrets.bit_count() == 1 and [] in self.splits(secrets, asked)
        return any(
            all(self.wins(part, within - 1, self.after(asked)) for part in parts)
            for parts in self.splits(secrets, asked)
        )

    def worst(self):
        return next(q for q in range(1, 99) if self.wins(self.secrets, q))

    def total(self, secrets, within=math.inf, asked=0):
        best, size = math.inf, secrets.bit_count()
        for parts in self.splits(secrets, asked) if within else ():
            # The one shortcut: all but one secret of a part take two more guesses at least.
            if size + sum(2 * part.bit_count() - 1 for part in parts) < best:
                rest = sum(self.total(part, within - 1, self.after(asked)) for part in parts)
                best = min(best, size + rest)
        return best

    def greedy_guess(self, secrets, rule):
        def key(guess):
            sizes = Counter(self.answers[guess][secret] for secret in secrets).values()
            cost = {
                "minimax": max(sizes),
                "expected-size": sum(size * size for size in sizes),
                "entropy": math.prod(size**size for size in sizes),
                "most-parts": -len(sizes),
            }[rule]
            return cost, guess not in secrets, guess

        return min(secrets if self.position.guesses == "consistent" else self.answers, key=key)


GAMES = [
    Game.parse(name)
    for name in (
        *("mm:2x7", "mm:3x4", "mm:3x5", "mm:4x3", "mm:6x2", "mm:4x4", "mmp:3x4", "mmp:4x3"),
        *("mmb:2x5", "mmb:3x3", "mmb:4x3", "mmb:6x2", "ab:2x8", "ab:3x5", "ab:3x6", "ab:4x5"),
        *("abb:2x6", "abb:3x5", "abb:4x4", "abb:4x5", "abb:5x5", "ab:4x4", "mm:1x6"),
    )
]


def random_position(seed, most):
    """Up to `most` secrets: scattered, closed under a few renamings, or left by a few guesses."""
    rng = random.Random(seed)
    game = rng.choice(GAMES)
    codes = list(game.codes())
    most = most if game.whites else most * 2 // 3
    secrets = rng.choice([_scattered, _symmetric, _symmetric, _played])(rng, game, codes, most)
    options = rng.choice(
        [{}, {}, {}, {"guesses": "consistent"}, {"guesses": "free"}, {"spare": True}, {"pool": 1}]
    )
    if game.colors**game.pegs > 260 and ("spare" in options or options.get("guesses") == "free"):
        options = {}
    if "pool" in options:
        options["pool"] = [*secrets, *rng.sample(codes, min(len(codes), rng.randint(0, 12)))]
    position = Position(game, secrets=secrets, **options)
    if rng.random() < 0.15:
        length = 1 if position.guesses == "consistent" else rng.randint(1, 2)
        opening = rng.choices(list(position.all_guesses()), k=length)
        return Position(game, secrets=secrets, opening=opening, **options)
    return position


def _scattered(rng, game, codes, most):
    colors = set(rng.sample(range(game.colors), rng.randint(game.colors // 2 + 1, game.colors)))
    codes = [code for code in codes if colors.issuperset(code)] or codes
    return rng.sample(codes, min(len(codes), rng.randint(most // 3, most)))


def _symmetric(rng, game, codes, most):
    renamings = [_renaming(rng, game) for _ in range(rng.randint(1, 3))]
    secrets = set()
    for code in rng.sample(codes, min(len(codes), most)):
        orbit = [code]
        for member in orbit:
            images = {tuple(colors[member[peg]] for peg in pegs) for pegs, colors in renamings}
            orbit += images.difference(orbit)
        if len(secrets.union(orbit)) <= most:
            secrets.update(orbit)
    # One secret more or less leaves a set that only looks symmetric.
    return (
        secrets ^ {rng.choice(codes)} or codes[:1] if rng.random() < 0.2 else secrets or codes[:1]
    )


def _renaming(rng, game):
    pegs = rng.choice([range(game.pegs), rng.choice(list(permutations(range(game.pegs))))])
    colors = list(range(game.colors))
    moved = rng.sample(colors, min(game.colors, rng.choice([0, 2, 2, 3, 4])))
    for source, target in zip(moved, rng.sample(moved, len(moved)), strict=True):
        colors[source] = target
    return pegs, colors


def _played(rng, game, codes, most):
    secrets, secret = codes, rng.choice(codes)
    while len(secrets) > most:
        guess = rng.choice(codes)
        answer = score(game.family, guess, secret)
        secrets = [code for code in secrets if score(game.family, guess, code) == answer]
    return secrets
