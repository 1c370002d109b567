"""Wordle, Jotto and yes or no in headless Chromium."""

import pytest
from browser import CHROMIUM

from keypeg import Game

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no Chromium: .ci/install-browser installs it")

WORDS = "batch catch hatch latch match patch watch crane slate least stale"
ALLOWED = "clamp whelp sound"


def score(name, guess, secret):
    codes = ([ord(letter) - ord("a") for letter in word] for word in (guess, secret))
    return str(Game.parse(name).score(*codes))


def choose(page, mode, **fields):
    page.start(mode=mode)
    page.click("#choose")
    lists = {"wordsFrom": "text", "wordsText": WORDS, "allowedFrom": "text", "allowedText": ALLOWED}
    page.fill("chooser", **lists | fields)
    page.click("#chooser .primary")


def test_a_wordle_slip_is_found_and_mended_by_tapping(page):
    choose(page, "advise", family="mmw")
    assert (page.text("#title"), page.text(".count")) == ("Wordle", "11 secrets fit")
    for word, marks in ("clamp", "YBYYB"), ("whelp", "BYBBY"):
        letters = [f"#color-{ord(letter) - ord('a')}" for letter in word]
        picks = [f"#pick-{peg}-{'BYG'.index(mark)}" for peg, mark in enumerate(marks)]
        page.click(*letters, *picks, wait=False)
        page.click("#submit")
    assert page.text(".count") == "No secret fits" and page.texts(".conflict")
    assert page.text("#likeliest .words") == "BYBBB"
    page.click("#likeliest")
    assert page.texts(".candidates li") == ["match"]
    page.press("Enter")
    page.type("22222\n")
    assert page.text(".ending") == "You found it in 3 guesses."
    assert page.rows() == [("clamp", "YBYYB"), ("whelp", "BYBBB"), ("match", "GGGGG")]
    assert page.tab.value("document.querySelector('#row-0 .peg').ariaLabel") == "c, yellow"


def test_hard_mode_is_played_by_keyboard_and_its_lists_are_kept(page):
    choose(page, "guess", family="mmw")
    page.click("#choose")
    page.fill("chooser", guesses="hard")
    page.click("#chooser .primary", "#devil")
    assert page.text("#terms") == "11 words, hard mode"
    page.type("batch\nclamp\n")
    assert "keeps the green a" in page.text("#error") and page.rows() == [("batch", "BGGGG")]
    page.press("Escape")
    while not page.texts(".ending"):
        page.tab_to("hint")
        page.press("Enter")
        page.tab_to("draft")
        page.press("Enter", "Enter")
    assert page.text(".ending") == "You found it in 7 guesses."
    assert len(page.texts(".review li")) == 7


@pytest.mark.parametrize(("family", "game"), [("mmw", "wordle"), ("mmt", "jotto")])
def test_keypeg_finds_a_word(page, family, game):
    choose(page, "answer", family=family)
    while page.texts("#draft"):
        page.type(score(game, page.text("#draft .code"), "stale") + "\n")
    assert page.text(".ending").startswith("I found it") and page.rows()[-1][0] == "stale"


def test_a_shared_grid_is_pasted(page):
    choose(page, "advise", family="mmw")
    page.paste("Wordle 1,000 4/6\n\n⬜🟩🟩🟩🟩\n🟨⬜🟨🟨⬜\n\nbatch\nclamp")
    assert page.rows() == [("batch", "BGGGG"), ("clamp", "YBYYB")]


def test_the_named_games_start_with_one_click(page):
    page.start()
    page.click("#choose", "#named-3")
    assert page.text("#title") == "Wordle" and "the words are the" in page.text("#notes").lower()
    page.click("#choose", "#named-5")
    page.type("1111 y\n2222 0\n")
    page.click("#second", "#pick-0-2", "#submit")
    assert [words for _, words in page.rows()] == ["yes", "no", "win"]
    assert page.text(".ending") == "You found it in 3 guesses."


def test_a_secret_that_is_only_allowed_is_one_click_away(page):
    choose(page, "advise", family="mmw")
    page.type("batch bbbbb\n")
    page.click("#rule-allowed")
    assert page.texts(".candidates li") == ["sound"]
    page.tab.reload()
    page.settle()
    page.click("#undo")
    assert page.text(".count") == "No secret fits"
