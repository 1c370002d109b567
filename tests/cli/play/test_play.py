"""`keypeg play`, through a pseudo-terminal and with typed lines piped in."""

import io
import os
import re
import sys

import pexpect
import pytest

from keypeg import Game
from keypeg.notation.symbols import Symbols

GAME, DIGITS = Game.parse("mm:4x6"), Symbols.for_colors(6)


@pytest.fixture
def terminal():
    children = []

    def start(*arguments, **environment):
        child = pexpect.spawn(
            sys.executable,
            ["-m", "keypeg", "play", *arguments],
            env={"PATH": os.environ["PATH"], "TERM": "xterm-256color", "PYTHONUTF8": "1"}
            | environment,
            encoding="utf-8",
            codec_errors="replace",
            timeout=60,
            dimensions=(40, 120),
        )
        child.delaybeforesend = None
        children.append(child)
        return child

    yield start
    for child in children:
        child.close(force=True)


@pytest.fixture
def play(cli, monkeypatch):
    def run(arguments, *lines):
        monkeypatch.setattr("sys.stdin", io.StringIO("".join(f"{line}\n" for line in lines)))
        outcome = cli("play", *arguments.split())
        assert (outcome.status, outcome.err) == (0, "")
        return outcome.out

    return run


def say(child, line):
    """Type a line, and return what is printed up to the next prompt."""
    child.sendline(line)
    child.expect(r"\n[^\n]*\w> ")
    return child.before


def without_colour(text):
    return re.sub(r"\x1b\[[\d;?]*[a-zA-Z]", "", text)


def exit_status(child):
    child.expect(pexpect.EOF)
    child.wait()
    return child.exitstatus


def test_you_beat_the_devil_by_following_hints(terminal):
    child = terminal("mastermind", "--maker", "devil")
    child.expect("Guess 1> ")
    assert re.search(r"\x1b\[[\d;]*48;5;\d+m 1 ", child.before)
    assert "has 3 pegs, not 4" in say(child, "112")
    assert "'9' is not a colour" in say(child, "1129")
    assert "0 black, 0 white" in say(child, "1111")
    assert "0 rows on the board" in say(child, "undo")
    screen = ""
    for _ in range(6):
        if "You found it" not in screen:
            screen = say(child, re.search(r"Next guess: (\d{4})", say(child, "hint"))[1])
    assert "●●●●  4 black, 0 white" in screen and "1,296 secrets before" in screen
    child.sendline("")
    assert exit_status(child) == 0


def test_keypeg_finds_your_secret_after_a_slip_is_fixed(terminal):
    child, secret = terminal("mm:3x4", "--mode", "answer", NO_COLOR="1"), (2, 1, 3)
    game, symbols = Game.parse("mm:3x4"), Symbols.for_colors(4)
    child.expect("Answer 1> ")
    screen, right = child.before, []
    assert "48;5" not in screen
    assert "is impossible" in say(child, "2,1")
    assert "is not an answer" in say(child, "[/bold] oops")
    while guess := re.search(r"My guess:([ \d]+)\(", without_colour(screen)):
        right.append(game.score(symbols.parse(guess[1], 3), secret))
        screen = say(child, "-" if len(right) == 1 else str(right[-1]))
    assert right[0] != (0, 0)
    assert "No secret fits" in screen
    assert f"0,0 should be {right[0]}" in say(child, "reveal 324")
    screen = say(child, f"fix 1 {right[0]}")
    while guess := re.search(r"My guess:([ \d]+)\(", without_colour(screen)):
        screen = say(child, str(game.score(symbols.parse(guess[1], 3), secret)))
    assert re.search(r" 3  2  4 +●●●.*\s+Found in", without_colour(screen))
    child.sendeof()
    assert exit_status(child) == 0


def test_advice_and_an_interrupt(terminal):
    child = terminal("mm:4x6", "--mode", "advise", "--time-limit", "0.05")
    child.expect("Row 1> ")
    for row in "1122 1,0", "1344 BW", "3526 0,1":
        say(child, row)
    assert "row 3, 3526: 2,1 instead of 0,1" in say(child, "4613 1A2B")
    assert "2 secrets fit: 3624, 4326" in say(child, "fix 3 2,1")
    os.write(child.child_fd, b"\xff\xfe")
    assert "Not taken" in say(child, "")
    assert "No secret fits" in say(child, "undo")
    child.sendintr()
    assert exit_status(child) == 130


def test_a_fair_secret_stays_through_undo_and_fix(play):
    out = play("mm:4x6 --seed 3", "reveal", "1122", "3344", "fix 1 5566", "undo", "undo", "reveal")
    first, last = re.findall(r"The secret:(.*)", out)
    assert first == last
    rows = re.findall(r"\d  ((?: \d ){4}) .*(\d) black, (\d) white", out)
    assert {guess.replace(" ", "") for guess, *_ in rows} == {"1122", "3344", "5566"}
    for guess, black, white in rows:
        assert GAME.score(DIGITS.parse(guess, 4), DIGITS.parse(first, 4)) == (
            int(black),
            int(white),
        )


def test_the_review_marks_a_wasted_move(play):
    out = play("mm:2x3 --maker devil --turns 2 --time-limit 20", "11", "11")
    assert "No turns are left" in out
    assert "4 secrets before, 4 after" in out
    assert re.search(r"worst case 4, where \d\d has 3; it could not be the secret", out)


def test_a_mistyped_win_can_be_undone(play):
    out = play("mm:2x3 --mode answer", "2,0", "1,0", "undo", "1,0")
    assert "Found in 1 guess" in out and "the game is over" in out and "Answer 2>" in out


@pytest.mark.parametrize("mode", ["guess", "answer", "advise"])
def test_no_typo_ends_the_game(play, mode):
    typos = ["undo", "fix", "fix 9 1", "fix ² 1", "reveal 1" * (mode != "guess") or "review", "q"]
    typos += ["9" * 5000, "\x1b[2J", "2B", "12 3,3", "/"]
    out = play(f"ab:2x3 --mode {mode}", *typos, "", "odds", "help", "quit", "board")
    assert out.count("Not taken") == len(typos) and "\x1b" not in out
    assert "33.3%" in out and "correct row N" in out


def test_a_guess_alone_is_not_taken_for_an_answer(play):
    out = play("mm:3x3 --mode advise --symbols BWR", "BWW", "RRB BW")
    assert "the answer is missing" in out and "R  R  B   ●○." in out


def test_symbols_are_never_markup_and_names_may_be_cut_short(play):
    out = play("mm:2x3 --symbols [red],:cat:,green --maker devil", "[red] :cat:", "gg")
    assert "1   [red]  :cat: " in out and "2   green  green " in out


def test_words(play, tmp_path):
    (tmp_path / "words").write_text("hint mint tint help")
    out = play(f"mmb --words {tmp_path / 'words'} --maker devil", "lint", "/hint", "hint", "reveal")
    assert "lint is not in the list" in out and "4 secrets fit" in out
    assert "h  i  n  t   ●●●.  3 black" in out


def test_a_devil_for_a_game_too_large_to_list(play):
    out = play("perm:11 --maker devil --turns 1 --time-limit 0.1", " ".join(map(str, range(1, 12))))
    assert "0 black" in out and "39,916,800 secrets before, 14,684,570 after" in out


def test_per_peg_scoring_is_playable(play):
    out = play("mmp:3x2 --mode advise", "111 1,2")
    assert "3 secrets fit: 122, 212, 221" in out


def test_refusals(cli):
    assert cli("play", "mm:4x6", "--mode", "answer", "--maker", "devil").refused("--mode guess")
    assert cli("play", "mm:4x6", "--words", "-").refused("needs a file")
    assert cli("play", "perm:1000").refused("too large")
    assert cli("play", "mm:4x6", "--time-limit", "nan").refused("time limit")
