"""On a narrow terminal no line is too long and no word is broken."""

import io
import os
import re
import shlex
import sys

import pytest

from keypeg.cli.output import grid, show_progress, wrap

DEAD_END = '--row "1122 1,0" --row "1344 1,1" --row "3526 0,1" --row "4613 1,2"'


@pytest.fixture
def narrow(capsys, monkeypatch):
    """Makes the captured output a terminal of so many columns."""

    def resize(columns):
        for stream in sys.stdout, sys.stderr:
            monkeypatch.setattr(stream, "isatty", lambda: True, raising=False)
            monkeypatch.setattr(stream, "fileno", lambda: 1, raising=False)
        monkeypatch.setattr(os, "get_terminal_size", lambda *_: os.terminal_size((columns, 24)))

    return resize


def screen(outcome):
    """What stays visible: no colours and no progress. Enter was pressed after each prompt."""
    text = re.sub(r"\x1b\[[\d;]*m|\r[^\r\n]*\x1b\[K", "", outcome.out + outcome.err)
    return re.sub(r"^([\w ,]+>) ", r"\1\n", text, flags=re.M)


def words(text):
    return set(re.sub(r"[\d.]+ s\b|[#,]", "", text).split())


def play(cli, monkeypatch, arguments, lines):
    monkeypatch.setattr("sys.stdin", io.StringIO("\n".join(lines)))
    return screen(cli("play", *arguments.split(), "--seed", 1, "--time-limit", 0.05))


@pytest.mark.parametrize("columns", [30, 40])
@pytest.mark.parametrize(
    "command",
    [
        "solve mm:3x4 --greedy knuth -o a-b.json",
        "solve bulls-and-sheep",
        "table mm --pegs 1-2 --colors 2-12",
        "verify s.json",
        "show s.json",
        "run mastermind --secret 3624",
        "reproduce --list",
        "hint mm:6x2 --row '112211 2,2' --odds",
        f"hint mastermind {DEAD_END}",
    ],
)
def test_a_report_keeps_its_words(cli, narrow, command, columns, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cli("solve", "mm:3x4", "-o", "s.json")
    piped = screen(cli(*shlex.split(command)))
    narrow(columns)
    shown = screen(cli(*shlex.split(command)))
    assert [line for line in shown.splitlines() if len(line) > columns] == []
    assert words(shown) == words(piped)


@pytest.mark.parametrize("columns", [30, 40, 80])
@pytest.mark.parametrize(
    ("game", "guesses"),
    [
        ("mastermind", ["1122", "3445"]),
        ("mastermind", ["rrbb", "gbyo"]),
        ("bulls-and-cows", ["0123", "4567"]),
        ("super-mastermind", ["rrgbm", "cyypo"]),
        ("mm:9x3", ["112233123", "321321111"]),
        ("perm:5", ["12345", "21453"]),
    ],
)
def test_a_board_fits_and_can_be_pasted_into_hint(cli, narrow, monkeypatch, game, guesses, columns):
    narrow(columns)
    shown = play(cli, monkeypatch, game, [*guesses, "hint", "odds", "help", "what", "giveup"])
    assert [line for line in shown.splitlines() if len(line) > columns] == []
    board, after = shown.split("Guess 2>\n")[1].split("Guess 3>\n")[:2]
    assert len(board.splitlines()) == 2
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(board.encode())))
    count = cli("hint", game, "--json", "--time-limit", 0.05).json["count"]
    assert re.match(rf"(Only )?{count:,} secrets? fit", after)


def test_columns_that_do_not_fit_go_below(narrow):
    narrow(12)
    rows = [["", "aa", "bb", "cc"], ["row", "1", "2", "3"]]
    assert grid(rows) == ["     aa  bb", "row   1   2", "", "     cc", "row   3"]


def test_a_wide_character_takes_two_columns():
    assert wrap("赤赤 青青 緑緑", 10) == ["赤赤 青青", "  緑緑"]


def test_progress_stays_on_one_line(narrow, capsys):
    narrow(20)
    show_progress("mm:5x9: worst between 6 and 8")
    assert capsys.readouterr().err == "\rmm:5x9: worst\x1b[K"
