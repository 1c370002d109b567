"""The strategy page of a game with words, in a browser."""

import pytest
from browser import CHROMIUM, open_tab
from word_games import CYRILLIC, in_common, marks, write_list, yes_or_no

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no Chromium: .ci/install-browser installs it")

HEADING = "document.getElementById('heading').textContent"
GUESS = "document.getElementById('guess').textContent"
LABELS = {
    "wordle": marks,
    "mmt": lambda guess, secret: f"{in_common(guess, secret)} in common",
    "mmy": lambda guess, secret: "Yes" if yes_or_no(guess, secret) == "1" else "No",
}


@pytest.fixture
def page(cli, tmp_path):
    def make(game):
        words = write_list(tmp_path / "words", CYRILLIC)
        cli("solve", game, "--words", words, "--opening", "мошка", "-o", tmp_path / "page.html")
        return tmp_path / "page.html"

    return make


def test_each_kind_plays_to_the_end(page, tmp_path):
    secret, labels = "крыша", "[...document.querySelectorAll('#answers .words')]"
    with open_tab(tmp_path / "profile") as tab:
        tab.resize(320, 640)
        for game, label in LABELS.items():
            tab.open(page(game))
            turn = 1
            while (guess := tab.value(GUESS)) != secret:
                assert tab.value("document.documentElement.scrollWidth") == 320
                tab.click(f"{labels}.find(w => w.textContent.startsWith('{label(guess, secret)}'))")
                turn += 1
                tab.wait_for(f"{HEADING} == 'Guess {turn}'")
            assert tab.value(f"{labels}.at(-1).textContent") in ("GGGGG", "The secret")
            tab.click(f"{labels}.at(-1)")
            tab.wait_for(f"{HEADING} == 'Won in {turn} guesses'")
        assert not [e for e in tab.events if e.get("method") == "Runtime.exceptionThrown"]


def test_marks_can_be_typed_and_do_not_rest_on_colour(page, tmp_path):
    answer = marks("мошка", "крыша")
    assert set(answer) == set("BYG")
    with open_tab(tmp_path / "profile") as tab:
        tab.open(page("wordle"))
        tab.click("document.getElementById('typed')")
        for key in "g", "Backspace", *answer.lower(), "Enter":
            tab.press(key)
        tab.wait_for(f"{HEADING} == 'Guess 2'")
        tiles = tab.value(
            "[...document.querySelectorAll('#rows .tile')].map("
            "tile => [tile.textContent, getComputedStyle(tile, '::after').content])"
        )
    letters, signs = zip(*tiles, strict=True)
    assert "".join(letters) == "мошка"
    assert len(set(signs)) == len(set(zip(answer, signs, strict=True))) == 3
