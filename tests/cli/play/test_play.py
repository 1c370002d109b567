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
    assert re.search(r"\x1b\[[\d;]*48;5;\d+m R ", child.before)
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
    child, secret = (
        terminal("mm:3x4", "--mode", "answer", "--symbols", "1234", NO_COLOR="1"),
        (2, 1, 3),
    )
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


def secrets_in(out):
    return re.findall(r"The secret:(.*)", out)


def test_with_no_game_it_is_mastermind(play):
    assert play("").startswith("mm:4x6: 4 pegs")


def test_a_terminal_shows_mastermind_in_colours(terminal):
    child = terminal("--mode", "answer", NO_COLOR="1")
    child.expect("Answer 1> ")
    assert re.search(r"My guess: ( [RGBYOP] ){4}", without_colour(child.before))


def test_the_board_follows_the_spelling_of_the_last_guess(play):
    out = play("--seed 3", "1122", "red, red, blue, PURPLE", "hint", "yoyo", "6 6 6 6", "reveal")
    boards = out.split("> ")
    assert "1  1  2  2" in boards[1]
    assert "R  R  G  G" in boards[2] and "R  R  B  P" in boards[2]
    assert re.search(r"Next guess: [RGBYOP]{4}", boards[3])
    assert "4  5  4  5" in boards[5]
    assert secrets_in(out) == ["  5  1  2  2 "]  # a seed keeps its secret for good


def test_a_mistake_is_named_in_the_spelling_that_was_typed(play):
    out = play("", "rrgx", "1127", "rr12")
    assert "'x' is not a colour: they are red green" in out
    assert "'7' is not a colour: they are 1 2" in out
    assert out.count("Not taken") == 3


def test_four_blacks_are_four_blues_only_where_the_board_has_colours(play):
    assert "Found in 1 guess" in play("--mode advise", "BBBB")
    assert "the answer is missing" in play("--mode advise", "RRBB BB", "BBBB")


@pytest.mark.parametrize("word", ["giveup", "Give  Up", "resign"])
def test_giving_up_shows_the_secret_and_ends_the_game(play, word):
    out = play("--seed 3", "1111", word, "2222", "giveup", "undo", "3333")
    assert "You gave up" in out and "1,296 secrets before" in out and "Type new" in out
    assert len(secrets_in(out)) == 1 and out.count("Not taken: the game is over") == 2
    assert "2   3  3  3  3" in out


def test_a_new_game_has_a_new_secret_and_undo_brings_back_the_old(play):
    lines = "1111", "giveup", "new", "reveal", "new", "reveal", "undo", "undo"
    out = play("--seed 3", *lines)
    first, second, third, restored = secrets_in(out)
    assert len({first, second, third}) == 3 and restored == first
    assert secrets_in(play("--seed 3", *lines))[:3] == [first, second, third]


def test_keypeg_guesses_again_in_a_new_game(play):
    out = play("mm:2x3 --mode answer", "2,0", "new", "2,0")
    assert out.count("Found in 1 guess") == 2


def test_a_row_is_not_taken_for_a_command(play, tmp_path):
    (tmp_path / "words").write_text("new few fix six")
    out = play(f"mmb --words {tmp_path / 'words'} --mode advise", "new 2", "fix 1 0", "/new")
    assert "n  e  w   ●●.  2 black" in out and "n  e  w   ...  0 black" in out
    assert out.count("A new game") == 1


@pytest.mark.parametrize(
    ("mode", "lines"),
    [
        ("guess", ["012", "0011", "012x", "0123", "hint", "odds", "help", "giveup"]),
        ("answer", ["3,1", "4,1", "what", "1 bull 2 cows", "1B2C", "reveal 0123"]),
        ("advise", ["0123 1,2", "0123 2,1", "help"]),
    ],
)
def test_bulls_and_cows_has_its_own_words(play, mode, lines):
    out = play(f"bulls-and-cows --mode {mode} --time-limit 0.05", *lines)
    assert re.search(r"\d bulls?, \d cows?", out) and "4 digits, and digits do not repeat" in out
    assert re.findall(r"(?i)\b(?:colou?r|black|white|peg(?! \d))s?\b.*", out) == []


def test_what_was_typed_is_not_reworded(play):
    assert "'peg' has 3 digits, not 4" in play("bulls-and-cows", "peg")


def test_refusals(cli):
    assert cli("play", "mm:4x6", "--mode", "answer", "--maker", "devil").refused("--mode guess")
    assert cli("play", "mm:4x6", "--words", "-").refused("needs a file")
    assert cli("play", "perm:1000").refused("too large")
    assert cli("play", "mm:4x6", "--time-limit", "nan").refused("time limit")
