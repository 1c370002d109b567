"""Slow, plain recursions to compare the search with. They know nothing of symmetry."""

import math
import random
from collections import Counter, defaultdict
from functools import cache
from itertools import permutations

from keypeg import Game, Position


def score(family, guess, secret):
    black = sum(a == b for a, b in zip(guess, secret, strict=True))
    common = (Counter(guess) & Counter(secret)).total()
    if family in ("mmb", "abb"):
        return black, None
    if family == "mmp":
        return black, sum(a != b and a in secret for a, b in zip(guess, secret, strict=True))
    if family in ("mmw", "abw"):
        return marks(guess, secret)
    if family in ("mmt", "abt"):
        return "win" if guess == secret else str(common)
    if family in ("mmy", "aby"):
        return "win" if guess == secret else str(min(black, 1))
    return black, common - black


def marks(guess, secret):
    wrong = [peg for peg in range(len(guess)) if guess[peg] != secret[peg]]
    result = ["G"] * len(guess)
    for peg in wrong:
        held = sum(secret[other] == guess[peg] for other in wrong)
        used = sum(guess[other] == guess[peg] for other in wrong if other < peg)
        result[peg] = "Y" if held > used else "B"
    return "".join(result)


def demands(guess, answer):
    """What a row demands in hard mode: colours in places, and colours anywhere."""
    marked = list(zip(guess, answer, strict=True))
    greens = tuple((peg, color) for peg, (color, mark) in enumerate(marked) if mark == "G")
    return greens, tuple(sorted(color for color, mark in marked if mark != "B"))


def obeys(code, greens, shown):
    return all(code[peg] == color for peg, color in greens) and all(
        code.count(color) >= shown.count(color) for color in shown
    )


def as_scored(answer):
    """One of keypeg's answers, as `score` gives it."""
    return tuple(answer) if len(answer) == 2 else str(answer)


class Naive:
    """Sets of secrets are bit masks. `asked` counts the opening guesses already played.

    In hard mode, higher bits of a mask say which guesses are legal.
    """

    def __init__(self, position):
        self.position = position
        self.bits = {code: 1 << i for i, code in enumerate(position.all_secrets())}
        self.everything = sum(self.bits.values())
        hard = position.all_guesses() if position.guesses == "hard" else ()
        self.legal_bits = {code: 1 << i for i, code in enumerate(hard, len(self.bits))}
        self.secrets = self.everything + sum(self.legal_bits.values())
        self.answers, self.classes = {}, {}
        self.obeying = cache(self.obeying)
        for guess in position.all_guesses():
            answers = {code: score(position.game.family, guess, code) for code in self.bits}
            classes = defaultdict(int)
            for code in answers.keys() - {guess}:
                classes[answers[code]] |= self.bits[code]
            for answer in classes if self.legal_bits else ():
                classes[answer] |= self.obeying(*demands(guess, answer))
            self.answers[guess], self.classes[guess] = answers, frozenset(classes.values())
        self.distinct = set(self.classes.values())
        for name in "splits", "wins", "total":
            setattr(self, name, cache(getattr(self, name)))

    def obeying(self, greens, shown):
        return sum(bit for code, bit in self.legal_bits.items() if obeys(code, greens, shown))

    def size(self, secrets):
        return (secrets & self.everything).bit_count()

    def splits(self, secrets, asked):
        """Each way to split the secrets, as its parts, largest first."""
        if asked < len(self.position.opening):
            legal = [self.classes[self.position.opening[asked]]]
        elif self.position.guesses == "consistent":
            legal = [self.classes[code] for code, bit in self.bits.items() if bit & secrets]
        elif self.legal_bits:
            legal = [self.classes[code] for code, bit in self.legal_bits.items() if bit & secrets]
        else:
            legal = self.distinct
        live = secrets & self.everything
        splits = {frozenset([part & secrets for part in parts if part & live]) for parts in legal}
        if asked == len(self.position.opening):
            splits.discard(frozenset([secrets]))
        ordered = [sorted(parts, key=self.size, reverse=True) for parts in splits]
        return sorted(ordered, key=lambda parts: sum(self.size(part) ** 2 for part in parts))

    def after(self, asked):
        return min(asked + 1, len(self.position.opening))

    def wins(self, secrets, within, asked=0):
        if within <= 1:
            return within == 1 and self.size(secrets) == 1 and [] in self.splits(secrets, asked)
        return any(
            all(self.wins(part, within - 1, self.after(asked)) for part in parts)
            for parts in self.splits(secrets, asked)
        )

    def worst(self):
        return next(q for q in range(1, 99) if self.wins(self.secrets, q))

    def total(self, secrets, within=math.inf, asked=0):
        best, size = math.inf, self.size(secrets)
        for parts in self.splits(secrets, asked) if within else ():
            # The one shortcut: all but one secret of a part take two more guesses at least.
            if size + sum(2 * self.size(part) - 1 for part in parts) < best:
                rest = sum(self.total(part, within - 1, self.after(asked)) for part in parts)
                best = min(best, size + rest)
        return best

    def greedy_guess(self, secrets, rule, rows=()):
        def key(guess):
            sizes = Counter(self.answers[guess][secret] for secret in secrets).values()
            cost = {
                "minimax": max(sizes),
                "expected-size": sum(size * size for size in sizes),
                "entropy": math.prod(size**size for size in sizes),
                "most-parts": -len(sizes),
            }[rule]
            return cost, guess not in secrets, guess

        legal = secrets if self.position.guesses == "consistent" else self.answers
        if self.legal_bits:
            legal = [code for code in legal if all(obeys(code, *demands(*row)) for row in rows)]
        return min(legal, key=key)


GAMES = [
    Game.parse(name)
    for name in (
        *("mm:2x7", "mm:3x4", "mm:3x5", "mm:4x3", "mm:6x2", "mm:4x4", "mmp:3x4", "mmp:4x3"),
        *("mmb:2x5", "mmb:3x3", "mmb:4x3", "mmb:6x2", "ab:2x8", "ab:3x5", "ab:3x6", "ab:4x5"),
        *("abb:2x6", "abb:3x5", "abb:4x4", "abb:4x5", "abb:5x5", "ab:4x4", "mm:1x6"),
        *("mmw:2x7", "mmw:3x5", "mmw:4x3", "mmw:5x3", "mmw:7x2", "abw:2x8", "abw:3x6", "mmw:1x5"),
        *("mmt:3x4", "mmt:4x3", "abt:2x6", "abt:3x5", "mmt:1x4"),
        *("mmy:2x4", "mmy:3x3", "aby:2x5", "aby:4x4", "aby:1x4"),
    )
]


def random_position(seed, most):
    """Up to `most` secrets: scattered, closed under a few renamings, or left by a few guesses."""
    rng = random.Random(seed)
    game = rng.choice(GAMES)
    codes = list(game.codes())
    most = {"b": most * 2 // 3, "t": most // 2, "y": most // 2}.get(game.family[2:], most)
    secrets = rng.choice([_scattered, _symmetric, _symmetric, _played])(rng, game, codes, most)
    options = rng.choice(
        [{}, {}, {}, {"guesses": "consistent"}, {"guesses": "free"}, {"spare": True}, {"pool": 1}]
    )
    if game.colors**game.pegs > 260 and ("spare" in options or options.get("guesses") == "free"):
        options = {}
    if "pool" in options:
        options["pool"] = [*secrets, *rng.sample(codes, min(len(codes), rng.randint(0, 12)))]
    if game.family[2:] == "w" and "guesses" not in options and rng.random() < 0.5:
        options["guesses"] = "hard"
    position = Position(game, secrets=secrets, **options)
    if rng.random() < 0.15:
        length = 1 if position.guesses in ("consistent", "hard") else rng.randint(1, 2)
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
