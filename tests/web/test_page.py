"""Whole games in headless Chromium, by tapping and by keyboard."""

import pytest
from browser import CHROMIUM, CONTROL
from web_helpers import SLOW, eventually, position

from keypeg import Game
from keypeg.notation.symbols import Symbols

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no Chromium: .ci/install-browser installs it")

INITIALS = Symbols(tuple("RGBYOP"))
SLIP = "1122 1,0\n1344 1,1\n3526 0,1\n4613 1,2\n"  # for 3624, the third answer is 2,1


def test_a_slip_is_found_and_mended_by_tapping(page, server):
    page.tab.open(server.origin)
    page.settle()
    assert page.text(".count") == "1,296 secrets fit"
    for line in SLIP.splitlines():
        pegs = [f"#color-{int(digit) - 1}" for digit in line[:4]]
        page.click(*pegs, f"#pick-0-{line[5]}", f"#pick-1-{line[7]}", wait=False)
        page.click("#submit")
    assert page.text(".count") == "No secret fits"
    assert len(page.texts(".conflict .flag")) == 4
    mends = page.texts("#panel .mend")
    right = next(at for at, mend in enumerate(mends) if mend.startswith("Row 3 2 black, 1 white"))
    assert len(mends) == 14 and mends[right].endswith("then 2 secrets fit")

    page.click("#panel summary", f"#mend-{right}")
    assert page.texts(".candidates li") == ["BPGY", "YBGP"] and not page.texts(".conflict")
    assert page.texts(".odds tbody tr:nth-child(2) td") == ["\u2013", "\u2013", "100%", "\u2013"]
    assert "It wins within 2 more" in page.text(".best p")
    page.click("#second", "#pick-0-4", "#pick-1-0", "#submit")
    assert page.text(".ending") == "You found it in 5 guesses."
    assert page.rows()[-1] == ("BPGY", "4 black, 0 white")


def test_the_devil_is_beaten_by_keyboard_alone(page):
    page.tab.resize(1000, 700)
    page.start(mode="guess", pegs="3", colors="4")
    page.tab_to("devil")
    page.press("Enter")
    page.tab_to("color-0")
    page.press("ArrowLeft", "Enter", "Enter", "Enter")
    page.tab_to("submit")
    page.press("Enter")
    assert page.rows() == [("YYY", "0 black, 0 white")]
    page.type("444\n")
    while not page.texts(".ending"):
        assert page.text("#shield .code") == "???"
        page.tab_to("hint")
        page.press("Enter")
        page.tab_to("use-best")
        page.press("Enter", "Enter")
    rows = page.rows()
    assert page.text(".ending") == f"You found it in {len(rows)} guesses."
    assert page.text("#shield .code") == rows[-1][0]
    review = page.texts(".review li")
    assert len(review) == len(rows)
    assert "lost ground" in review[1] and "27 secrets before, 27 after" in review[1]
    page.press("Tab", "Enter")
    assert page.rows() == []


def test_a_fair_secret_outlasts_a_reload_an_edit_and_another_mode(page):
    page.start(mode="guess", pegs="7", colors="6", turns="3", seconds="0.01")
    page.type("1112223\nYYYOOOP\n")
    page.tab.reload()
    page.settle()
    page.click(
        "[data-mode=advise]", "[data-mode=guess]", "#row-0", "#slot-1", "#color-5", "#submit"
    )
    page.click("#give-up")
    assert page.text(".ending") == "You gave up."
    secret = INITIALS.parse(page.text("#shield .code"), 7)
    assert [guess for guess, _ in page.rows()] == ["RPRGGGB", "YYYOOOP"]
    for guess, words in page.rows():
        black, white = Game.parse("mm:7x6").score(INITIALS.parse(guess, 7), secret)
        assert words == f"{black} black, {white} white"


def test_keypeg_finds_a_number_after_a_slip_is_checked_against_it(page):
    game, secret = Game.parse("ab:3x6"), (4, 0, 5)
    page.start(mode="answer", family="ab", pegs="3")

    def answer_truly():
        while page.texts("#draft"):
            guess = Symbols.for_colors(6).parse(page.text("#draft .code"), 3)
            page.type(f"{game.score(guess, secret)}\n")

    first = Symbols.for_colors(6).parse(page.text("#draft .code"), 3)
    assert game.score(first, secret) != (0, 3)
    page.type("0,3\n")
    answer_truly()
    assert page.text(".count") == "No secret fits"
    page.click("#secret")
    page.type("516\n")
    page.tab.wait_for("!!document.getElementById('right-0')")
    page.click("#right-0")
    answer_truly()
    assert page.text(".ending").startswith("I found it")
    assert page.rows()[-1] == ("516", "3 bulls, 0 cows")


def test_a_word_list_is_loaded_played_and_kept_for_other_rules(page, tmp_path):
    words = tmp_path / "words.txt"
    words.write_text("crane\ncrate\nslate\ntrace\nreact\n", encoding="utf-16")
    page.start()
    page.click("[data-mode=guess]", "#choose")
    page.fill("chooser", wordsFrom="file", family="mmb")
    field = page.tab.call("Runtime.evaluate", expression="document.querySelector('[type=file]')")
    page.tab.call("DOM.setFileInputFiles", files=[str(words)], objectId=field["result"]["objectId"])
    page.click("#chooser .primary", "#devil")
    assert page.text("#terms") == "5 words, mmb:5x26"
    page.type("crank\n")
    assert "crank is not in the list" in page.text("#error").lower()
    page.press("Escape")
    left = words.read_text(encoding="utf-16").split()
    while not page.texts(".ending"):
        page.type(f"{left.pop()}\n")
    assert page.rows()[-1][1] == "5 black"

    page.click("[data-mode=advise]", "#choose")
    page.fill("chooser", family="mm")
    page.click("#chooser .primary")
    page.type("CRANK 3,0\n")
    assert page.texts(".candidates li") == ["crate"]
    assert "crank is not in the list" in page.text("#notes")


def test_a_refused_paste_is_kept_to_be_mended(page):
    page.start()
    page.paste("1122 1,0\n1344 3,1")
    assert page.text("#paster .error").startswith("Line 2: the answer 3,1 is impossible")
    assert page.rows() == []
    assert page.tab.value("document.querySelector('#paster textarea').value").endswith("3,1")
    page.fill("paster", text="1122 0,1\n1344 1,1\n1 is 2", answers="swapped")
    page.click("#paster .primary")
    assert page.rows() == [("1122", "1 black, 0 white"), ("1344", "1 black, 1 white")]
    assert page.text("#clues .conflict .clue") == "Position 1 is 2"
    page.click("#clue-0")
    assert page.text(".count") == "42 secrets fit"


def test_pasting_anywhere_opens_the_form_with_the_text(page):
    page.start()
    page.tab.value("""{
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", "red red green green: 1 black");
        document.activeElement.dispatchEvent(
            new ClipboardEvent("paste", {clipboardData, bubbles: true}));
    }""")
    page.click("#paster .primary")
    assert page.rows() == [("RRGG", "1 black, 0 white")]


def test_another_rule_is_one_click_and_rows_can_be_removed_and_undone(page):
    page.start()
    page.type("1111 0,2\n2222 0,1\n")
    page.click("#rule-swapped")
    assert page.rows() == [("RRRR", "2 black, 0 white"), ("GGGG", "1 black, 0 white")]
    page.click("#row-0", "#remove")
    assert page.rows() == [("GGGG", "1 black, 0 white")]
    for _ in range(2):
        page.tab.press("z", CONTROL)
    page.settle()
    assert page.rows()[0] == ("RRRR", "0 black, 2 white")


def test_a_mistyped_row_is_never_played(page):
    page.start()
    for typed, reason in [
        ("1172 1,0", "is not in this game"),
        ("1122 1", "needs its white"),
        ("1122 1b0w", "cannot be the answer"),
        ("1122 1,0,0", "more than the row holds"),
        ("112", "Position 4 is empty"),
        ("1122 3,1", "is impossible"),
    ]:
        page.type(f"{typed}\n")
        assert reason in page.text("#error") and page.rows() == []
        page.press("Escape")
    page.type("11x")
    page.press("Backspace")
    page.type("gG 1 0\n")
    assert page.rows() == [("RRGG", "1 black, 0 white")]


def test_numbers_of_two_digits_are_typed_with_spaces(page):
    page.start(family="mmb", pegs="3", colors="12")
    page.type("1 12 2 1\n")
    assert page.texts("button.row .peg") == ["1", "12", "2"]


def test_users_words_stay_text(page):
    names = ["<img/src=x>", "<b>&amp", "\u05d0\u05d1", "a-very-long-name-" * 3]
    page.start(pegs="2", colors="4", symbols=",".join(names))
    page.type("<img/src=x> <b>&amp 0,1\n")
    assert page.texts("button.row .peg") == names[:2]
    page.paste("<script>x</script> 1,0")
    assert "<script>" in page.text("#paster .error")
    assert page.texts("main img, .peg *, dialog script") == []


def test_slow_advice_shows_progress_and_stops_on_the_server(page, server):
    page.start(wait=False, **SLOW)
    (job,) = eventually(server.jobs)
    job.suspend()  # so that it cannot end by itself
    assert page.text("#doing").startswith("Thinking")
    page.click("#stop")
    eventually(lambda: not job.is_running())
    assert "stopped" in page.text("#panel")

    page.click("#retry", wait=False)
    (job,) = eventually(server.jobs)
    job.suspend()
    page.type("01234 5,0\n")
    assert page.text(".ending") == "You found it in 1 guess." and not job.is_running()


def test_a_window_that_is_behind_catches_up_and_changes_nothing(page, server):
    page.start()
    view = server.call("show", table=page.tab.value("location.hash")[1:])
    server.call("change", **position(view), action="paste", text="RRGG 1,0")
    page.type("3344 0,0\n")
    assert "another window" in page.text("#error")
    assert page.rows() == [("RRGG", "1 black, 0 white")]


def test_back_returns_to_the_game_before_and_a_lost_one_is_reported(page, server):
    page.start()
    page.type("1122 1,0\n")
    page.click("#choose", "#named-2")
    assert page.text("#title") == "Bulls and Cows"
    page.tab.value("history.back()")
    assert len(eventually(page.rows)) == 1
    page.tab.open(f"{server.origin}/#forgotten")
    page.settle()
    assert "no longer has that game" in page.text("#trouble")
