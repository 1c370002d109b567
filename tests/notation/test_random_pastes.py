# ruff: noqa: RUF001
"""Random games in random notations and dressing get the right count or a refusal."""

import random
from functools import cache
from string import ascii_lowercase

import numpy as np
import pytest
from pasting import record, rows

from keypeg import Game, InputError
from keypeg.assist.evidence import gather
from keypeg.assist.solutions import SolutionCounter

GAMES = ["mm:4x6", "mm:3x5", "ab:3x10", "ab:4x7", "mm:5x4", "mmb:4x5", "abb:3x6"]
ALPHABETS = [
    "123456789",
    "0123456789",
    "ABCDEFGHIJ",
    "RGBYOPW",
    "🔴🟢🔵🟡🟠🟣🟤",
    ["red", "green", "blue", "yellow", "white", "black", "pink"],
    ["Ann", "Bo", "Cleo", "Dev", "Eli", "Fay", "Gus"],
]
WORDS = ["no", "one", "two", "three", "four", "five"]
PAIRS = ["{b},{w}", "{b} {w}", "({b}, {w})", "{b}-{w}", "{b}{w}", "{b}/{w}", "[{b};{w}]"]
LABELLED = [
    *["{b}A{w}B", "{b}B {w}W", "{w}C {b}B", "{b}S{w}B", "+{b} -{w}", "B{b} W{w}", "{b}Б{w}К"],
    *["{b} black, {w} white", "{w} cow(s) and {b} bull(s).", "white: {w}, black: {b}"],
    *["{bw} bulls and {ww} cows", "{b} well placed, {w} wrongly placed", "{b} быка {w} коровы"],
    *[
        "{w}볼 {b}스트라이크",
        "{b}ヒット{w}ブロー",
        "{b}个位置对，{w}个位置不对",
        "{w} weiß {b} schwarz",
    ],
    *["{b} bien placés, {w} mal placés", "{dots}", "{letters}", "{fermi}", "{t} total, {b} exact"],
]
BLACK_ONLY = ["{b}", "{b} correct", "likeness={b}", "{b} black", "{bw} in place", "({b})"]
LEADS = [
    *["", "", "", "{n}. ", "{n}) ", "{n} ", "{n}   ", "{n},", "#{n} ", "- ", "* ", "> ", "{n}: "],
    *["Guess {n}: ", "Try: ", "Turn {n} - ", "[12:0{n}:33] INFO played ", "Hint #{n} ", "Sam: "],
    *["Turn {n}:\n", "#N/A,", "Ход {n}: ", "第{n}次 "],
]
BETWEEN = [" ", " ", "  ", ": ", " -> ", " = ", " - ", "\t", " | ", ", ", " → ", "\n", " result: "]
TAILS = ["", "", "", "", " # hmm", "  ", " (so far so good)", " (17 left)", "\n", "\n---"]
TITLES = ["", "", "My game", "Mastermind", "Can you crack the code?", "# notes", "Puzzle 17", "```"]
GARBLED = ["yksi musta", "1 musta 2 valkoista", "??", "lots", "1 black, jokunen valkoinen 2"]
# Each with whether the whites come first.
LEGENDS = [
    *[("", False)] * 6,
    *[("guess black white", False), ("# guess white black", True), ("// cows, bulls", True)],
    *[("Versuch;Weiß;Schwarz", True), ("Poging,Wit,Zwart", True), ("(whites first)", True)],
    *[("Guess,Wrong place,Right place", True), ("# arvaus valkoinen musta", True)],
]


# Grey, yellow and green, with what parts them and any --marks.
MARKS = [
    *[("BYG", "", None), ("byg", "", None), ("012", "", None), ("-YG", "", None)],
    *[("⬛🟨🟩", "", None), ("⬜🟨🟩", " ", None), ("⬛🟦🟧", "", None), ("BYG", " ", None)],
    *[(["grey", "yellow", "green"], ", ", None), ("xo+", "", "xo+"), ("321", "", "321")],
    *[("gyG", "", "gyG"), ("_?!", "", "_?!")],
]
IN_COMMON = ["{}", "{} in common", "({})", "{} correct", "common: {}", "{} letters"]
YES_OR_NO = ["01", ["no", "yes"], "NY", ["False", "True"]]
SPELLED_GAMES = ["mmw:5x26", "mmw:4x6", "abw:3x10", "mmt:5x26", "abt:4x7", "mmy:4x6", "aby:3x10"]
# Words that labels, answers and sentences are made of too.
TRICKY = ["guess", "score", "round", "three", "green", "white", "right", "first", "marks", "total"]


@cache
def all_codes(game):
    return np.array(list(game.codes()))


def scores(game, guess):
    """Every code's blacks and whites, worked out apart from keypeg's scoring. A hole is -1."""
    codes = all_codes(game)
    black = (codes == guess).sum(axis=1)
    common = sum(np.minimum((codes == c).sum(axis=1), guess.count(c)) for c in set(guess))
    return black, (common - black) * game.whites


def answer_text(form, black, white):
    return form.format(
        b=black,
        w=white,
        t=black + white,
        bw=WORDS[black],
        ww=WORDS[white],
        dots="●" * black + "○" * white or "-",
        letters="B" * black + "W" * white or "none",
        fermi=" ".join(["Fermi"] * black + ["Pico"] * white) or "Bagels",
    )


def random_paste(rng, garbled=False):
    """A game, a paste of it, and the number of secrets that fit. One answer may be `garbled`."""
    game = Game.parse(rng.choice(GAMES))
    names = rng.choice([names for names in ALPHABETS if len(names) >= game.colors])
    joiner = rng.choice([" ", ", ", ",", "-"] + ["", "", ""] * isinstance(names, str))
    wrap = rng.choice(["{}", "{}", "{}", "[{}]", "({})", '"{}"', "`{}`"])
    form = rng.choice(rng.choice([PAIRS, LABELLED]) if game.whites else BLACK_ONLY)
    legend, swapped = rng.choice(LEGENDS) if form in PAIRS else ("", False)
    lead, between, tail = map(rng.choice, (LEADS, BETWEEN, TAILS))
    holes = rng.random() < 0.15
    lines = [rng.choice(TITLES), legend]
    secret = rng.randrange(game.size)
    fitting = np.ones(game.size, bool)
    turns = range(1, rng.randint(2, 5))
    unreadable = rng.choice(turns) if garbled else None
    for number in turns:
        guess = rng.choice(all_codes(game)).tolist()
        if holes:
            guess[rng.randrange(game.pegs)] = -1
        black, white = scores(game, guess)
        fitting &= (black == black[secret]) & (white == white[secret])
        counts = (white[secret], black[secret]) if swapped else (black[secret], white[secret])
        code = wrap.format(joiner.join("_" if color < 0 else names[color] for color in guess))
        answer = rng.choice(GARBLED) if number == unreadable else answer_text(form, *counts)
        lines.append(lead.format(n=number) + code + between + answer + tail)
    return game, "\n".join(lines), int(fitting.sum())


def random_spelled_paste(rng, garbled=False):
    """A game that counts no key pegs, a paste of it, any --marks, and the rows that it has."""
    game = Game.parse(rng.choice(SPELLED_GAMES))
    names = rng.choice([n for n in [*ALPHABETS, ascii_lowercase] if len(n) >= game.colors])
    joiner = rng.choice([" ", ", "] + ["", "", "", ""] * isinstance(names, str))
    signs, gap, marks = rng.choice(MARKS) if game.family[2] == "w" else (None, None, None)
    in_common, yes_or_no = rng.choice(IN_COMMON), rng.choice(YES_OR_NO)
    lead, between, tail = map(rng.choice, (LEADS, BETWEEN, TAILS))

    def draw():
        if game.colors == 26 and rng.random() < 0.5:
            return [names.index(letter) for letter in rng.choice(TRICKY)]
        return (rng.choices if game.repeats else rng.sample)(range(game.colors), k=game.pegs)

    secret = draw()
    lines = [rng.choice(TITLES)]
    expected = []
    turns = range(1, rng.randint(2, 5))
    unreadable = rng.choice(turns) if garbled else None
    for number in turns:
        guess = secret if rng.random() < 0.1 else draw()
        answer = text = str(game.score(guess, secret))
        if signs:
            text = gap.join(signs["BYG".index(mark)] for mark in answer)
        elif answer != "win":
            text = in_common.format(answer) if game.family[2] == "t" else yes_or_no[int(answer)]
        if number == unreadable:
            text = rng.choice([*GARBLED, "BYGXBB"])
        pegs = [names[color] for color in guess]
        lines.append(lead.format(n=number) + joiner.join(pegs) + between + text + tail)
        expected.append(f"{('' if isinstance(names, str) else ' ').join(pegs)} {answer}")
    return str(game), "\n".join(lines), marks, expected


def count_read(game, text):
    read = record(text, str(game))
    return SolutionCounter(60).fits(gather(game, read.rows_with_holes(), read.clues)).count


@pytest.mark.parametrize("seed", range(4))
def test_the_right_count_or_a_refusal_and_mostly_the_count(seed):
    rng = random.Random(seed)
    cases = 400
    read = 0
    for _ in range(cases):
        game, text, count = random_paste(rng)
        try:
            found = count_read(game, text)
        except InputError as error:
            assert "line " in str(error)
            continue
        assert found == count, f"{game}\n{text}"
        read += 1
    assert read > 0.85 * cases


@pytest.mark.parametrize("seed", range(2))
def test_a_row_whose_answer_cannot_be_read_is_never_passed_over(seed):
    rng = random.Random(seed)
    for _ in range(400):
        game, text, _ = random_paste(rng, garbled=True)
        with pytest.raises(InputError):
            pytest.fail(f"{game} has {count_read(game, text)} secrets for\n{text}")


@pytest.mark.parametrize("seed", range(4))
def test_marks_totals_and_yes_or_no_are_read_right_or_refused(seed):
    rng = random.Random(seed)
    cases = 400
    read = 0
    for _ in range(cases):
        game, text, marks, expected = random_spelled_paste(rng)
        try:
            found = rows(text, game, marks=marks)
        except InputError as error:
            assert "line " in str(error)
            continue
        assert found == expected, f"{game} {marks}\n{text}"
        read += 1
    assert read > 0.8 * cases


@pytest.mark.parametrize("seed", range(2))
def test_nor_is_a_row_of_those_kinds_passed_over(seed):
    rng = random.Random(seed)
    for _ in range(400):
        game, text, marks, _ = random_spelled_paste(rng, garbled=True)
        with pytest.raises(InputError):
            pytest.fail(f"{game} {marks} has the rows {rows(text, game, marks=marks)} for\n{text}")
