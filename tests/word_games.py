"""Small lists of words, and the rules of the word games written out plainly."""

from collections import Counter

WORDS = ["batch", "catch", "hatch", "latch", "match", "patch", "watch", "abide", "speed", "erase"]
ALLOWED = ["clamp", "blimp", "whelp"]
CYRILLIC = ["кошка", "мошка", "мышка", "крыша", "ёжики", "слово"]


def marks(guess, secret):
    """A peg that is not green is yellow if it is early enough among its colour's such pegs."""
    wrong = [peg for peg in range(len(guess)) if guess[peg] != secret[peg]]
    text = ["G"] * len(guess)
    for peg in wrong:
        before = sum(guess[other] == guess[peg] for other in wrong if other < peg)
        to_find = sum(secret[other] == guess[peg] for other in wrong)
        text[peg] = "Y" if before < to_find else "B"
    return "".join(text)


def in_common(guess, secret):
    shared = sum(min(guess.count(color), secret.count(color)) for color in set(guess))
    return "win" if guess == secret else str(shared)


def yes_or_no(guess, secret):
    has_black = any(guess[peg] == secret[peg] for peg in range(len(guess)))
    return "win" if guess == secret else "01"[has_black]


def obeys_hard_mode(later, guess, marked):
    """Each green stays, and each yellow is then found among the other pegs, one for one."""
    rest = Counter()
    for new, old, mark in zip(later, guess, marked, strict=True):
        if mark == "G" and new != old:
            return False
        if mark != "G":
            rest[new] += 1
            rest[old] -= mark == "Y"
    return min(rest.values(), default=0) >= 0


def code_of(word):
    return tuple(ord(letter) - ord("a") for letter in word)


def write_list(path, words):
    path.write_text("\n".join(words) + "\n", encoding="utf-8")
    return path
