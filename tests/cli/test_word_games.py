"""`keypeg hint` and `keypeg play` with marks, totals and yes or no."""

import io
import re

import pytest

WORDS = "batch catch hatch latch match patch watch crane slate least stale"


@pytest.fixture
def lists(tmp_path):
    (tmp_path / "words.txt").write_text(WORDS.replace(" ", "\n"))
    (tmp_path / "allowed.txt").write_text("clamp\nwhelp\nsound\n")
    return ["--words", tmp_path / "words.txt", "--allowed", tmp_path / "allowed.txt"]


@pytest.fixture
def typed(monkeypatch):
    return lambda *lines: monkeypatch.setattr("sys.stdin", io.StringIO("\n".join(lines) + "\n"))


def test_a_hint_for_wordle(cli, lists):
    found = cli("hint", "wordle", *lists, "--row", "clamp 10110", "--odds", "--json").json
    assert found["rows"] == [{"guess": "clamp", "answer": "YBYYB", "from": "--row 1"}]
    assert (found["count"], found["guess"], found["odds"][0][12]) == (1, "match", 1)
    assert not any("not in the list" in note for note in found["notes"])


def test_a_row_that_breaks_hard_mode_is_pointed_out(cli, lists):
    rows = ["--row", "slate BBYYB", "--row", "whelp BYBBB"]
    outcome = cli("hint", "wordle", *lists, *rows, "--guesses", "hard")
    assert outcome.status == 0
    assert "row 2 is taken, although hard mode needs the yellow a of row 1" in outcome.out
    assert cli("hint", "jotto", *lists, *rows, "--guesses", "hard").refused("hard mode needs")


def test_only_the_likeliest_mends_of_marks_are_printed(cli):
    rows = ["--row", "crane GBBBB", "--row", "cramp BBBBB"]
    out = cli("hint", "mmw:5x26", *rows).out
    mends = cli("hint", "mmw:5x26", *rows, "--json").json["repairs"]
    assert {(fix["row"], fix["answer"]) for fix in mends[:2]} == {(1, "BBBBB"), (2, "GBBBB")}
    assert out.count("instead of") == 10 and f"and {len(mends) - 10} more" in out


def test_rows_are_checked_against_the_word(cli, lists):
    outcome = cli("hint", "wordle", *lists, "--row", "crane YBYBY", "--secret", "match")
    assert outcome.status == 1 and "crane YBYBY should be YBYBB" in outcome.out


def test_rows_may_name_a_colour_that_no_word_has(cli, tmp_path):
    (tmp_path / "codes.txt").write_text("123\n234\n")
    found = cli("hint", "mm:3x5", "--words", tmp_path / "codes.txt", "--row", "012 0,2", "--json")
    assert (found.json["symbols"], found.json["candidates"]) == (list("01234"), ["123"])


def test_hard_mode_against_the_devil_is_reviewed(cli, lists, typed):
    typed("batch", "clamp", "catch", "giveup")
    out = cli("play", "wordle", *lists, "--maker", "devil", "--guesses", "hard").out
    assert "Not taken: hard mode keeps the green a of row 1 in position 2." in out
    assert "11 secrets before, 6 after" in out and "best play: worst case 6" in out


def test_a_slip_is_mended_in_the_users_own_marks(cli, lists, typed):
    typed("clamp +-++-", "whelp -+--+", "fix 2 -+---", "*****")
    out = cli("play", "wordle", *lists, "--mode", "advise", "--marks=-+*").out
    assert "for example: fix 2 -+---" in out and "Found in 3 guesses." in out


@pytest.mark.parametrize("game", ["mmt:3x3", "aby:3x4", "abw:3x4"])
def test_the_win_is_typed_as_a_word(cli, typed, game):
    typed("win")
    assert "Found in 1 guess." in cli("play", game, "--mode", "answer").out


@pytest.mark.parametrize("game", ["mmt:2x3", "abt:2x3", "mmy:2x3", "aby:2x3", "abw:2x3"])
@pytest.mark.parametrize("maker", ["fair", "devil"])
def test_every_code_in_turn_wins(cli, typed, game, maker):
    typed("12", "13", "21", "23", "31", "32", "11", "22", "33")
    out = cli("play", game, "--maker", maker, "--seed", 1).out
    assert re.search(r"You found it in \d guess", out) and "Review" in out


def test_marks_alone_that_could_be_a_guess_are_not_taken(cli, typed):
    typed("BYG", "012")
    out = cli("play", "mmw:3x26", "--mode", "advise", "--time-limit", 0.05).out
    assert "'BYG' may be a guess or marks" in out and "Row 2> " in out
