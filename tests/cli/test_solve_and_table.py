"""`solve` and `table` as a user meets them."""

import gzip
import json
import signal
import subprocess
import sys

import pexpect
import pytest

import keypeg
from keypeg import InputError, Position, solve
from keypeg.cli.searching import duration_text


def test_solve_then_verify(cli, tmp_path):
    file = tmp_path / "bc.json"
    solved = cli("solve", "bulls-and-cows", "-o", file)
    assert (solved.status, solved.err) == (0, "")
    assert "7 guesses are needed and enough" in solved.out
    checked = cli("verify", file, "--json")
    assert (checked.status, checked.json["valid"], checked.json["worst"]) == (0, True, 7)
    assert [path.name for path in tmp_path.iterdir()] == ["bc.json"]


def test_a_gz_name_is_gzipped(cli, tmp_path):
    cli("solve", "MM(3,3)", "-o", tmp_path / "s.json.gz")
    assert json.loads(gzip.decompress((tmp_path / "s.json.gz").read_bytes()))["game"] == "mm:3x3"


@pytest.mark.parametrize("name", ["s.html", "s.HTM", "s.txt", "s.dot", "s.gv", "s.csv", "s.txt.gz"])
def test_an_ending_that_names_an_export_gives_what_show_would(cli, tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    question = "solve", "ab:2x4", "--spare", "--threads", 1, "--symbols", "RGBY"
    assert f"written to {name}" in cli(*question, "-o", name).out
    cli(*question, "-o", "s.json")
    cli("show", "s.json", "--symbols", "RGBY", "-o", f"shown-{name}")
    assert (tmp_path / name).read_bytes() == (tmp_path / f"shown-{name}").read_bytes()


def test_any_other_ending_gives_json(cli, tmp_path):
    cli("solve", "mm:2x3", "-o", tmp_path / "s.html.bak")
    assert keypeg.verify(tmp_path / "s.html.bak").worst == 3


def test_file_names_are_escaped(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    out = cli("solve", "mm:2x3", "-o", "a\x1b[2J\n.json", "--proof", "b\x07.json").out
    assert out.splitlines()[-2] == r"written to a\x1b[2J\n.json"
    assert out.splitlines()[-1].endswith(r"written to b\x07.json")


def test_knuth_is_minimax_in_python_too():
    assert solve("mastermind", greedy="knuth").total == 5801


@pytest.mark.parametrize("family", ["mm", "ab"])
def test_a_vast_table_is_refused_at_its_first_game_that_is_too_large(cli, monkeypatch, family):
    made = []
    monkeypatch.setattr(keypeg.Game, "__post_init__", lambda game: made.append(game))
    outcome = cli("table", family, "--pegs", "1-999", "--colors", "1-999")
    assert outcome.refused(f"{family}:1x256 is too large")
    assert len(made) < 2000


@pytest.mark.parametrize(
    ("arguments", "status", "expected"),
    [
        ("mastermind", 0, {"status": "optimal", "worst": 5, "lower": 5, "upper": 5}),
        ("mastermind --within 4", 1, {"status": "impossible", "worst": None, "lower": 5}),
        ("mastermind --within 6", 0, {"status": "found"}),
        ("mastermind --guesses consistent", 0, {"worst": 6}),
        ("mastermind --opening 1111", 0, {"status": "optimal", "worst": 6}),
        ("mastermind --opening rrgg --symbols RGBYOP", 0, {"worst": 5}),
        ("mastermind --goal average --within 4", 1, {"status": "impossible", "total": None}),
        ("mastermind --goal average --opening 1122", 0, {"status": "optimal", "total": 5702}),
        ("mastermind --greedy minimax", 0, {"status": "found", "total": 5801}),
        ("mastermind --greedy knuth", 0, {"status": "found", "total": 5801}),
        ("perm:3 --guesses free", 0, {"worst": 3}),
        ("ab:2x3 --spare", 0, {"worst": 3}),
        ("ab:3x14 --opening 1,2,3 --opening 4,5,6 --opening 7,8,9", 0, {"worst": 8}),
    ],
)
def test_json_and_exit_status(cli, arguments, status, expected):
    outcome = cli("solve", *arguments.split(), "--json")
    assert outcome.status == status
    assert outcome.json.keys() >= {"status", "worst", "total", "lower", "upper", "seconds"}
    assert {key: outcome.json[key] for key in expected} == expected
    assert cli("solve", *arguments.split()).out.split(": ")[1] == outcome.json["status"]


@pytest.mark.parametrize(("goal", "value"), [("worst", 9), ("average", 219_955)])
def test_a_time_limit_gives_bounds_and_the_best_strategy(cli, tmp_path, goal, value):
    file = tmp_path / "best.json"
    outcome = cli("solve", "ab:4x15", "--goal", goal, "--time-limit", 1.5, "--json", "-o", file)
    assert (outcome.status, outcome.json["status"]) == (3, "unknown")
    assert 5 <= outcome.json["lower"] <= value
    if outcome.json["upper"] is not None:  # a very slow machine may have found nothing yet
        verdict = keypeg.verify(file)
        assert outcome.json["upper"] == (verdict.worst if goal == "worst" else verdict.total)


@pytest.mark.parametrize("question", [[], ["--greedy", "entropy"], ["--goal", "average"]])
def test_the_largest_games_are_accepted(cli, question):
    outcome = cli("solve", "mm:7x8", "--time-limit", 0, "--json", *question)
    assert (outcome.status, outcome.json["upper"]) == (3, None)


@pytest.mark.parametrize(
    ("arguments", "fragment"),
    [
        ("solve mm:4", "is not a game"),
        ("solve xx:4x6", "unknown family"),
        ("solve mm:0x6", "1 to 1,000,000 pegs"),
        ("solve ab:5x4", "more pegs than colours"),
        ("solve mm:8x8", "4,194,304 secrets"),
        ("solve perm:999999", "4,194,304 secrets"),
        ("solve perm:8 --guesses free", "8,388,608 legal guesses"),
        ("solve mm:2x256", "255 colours"),
        ("solve mm:40x1", "21 pegs"),
        ("solve mm:4x6 --within 0", "number of guesses"),
        ("solve mm:4x6 --within x", "--within"),
        ("solve mm:4x6 --threads 0", "threads"),
        ("solve mm:4x6 --time-limit nan", "time limit"),
        ("solve mm:4x6 --time-limit -1", "time limit"),
        ("solve mm:4x6 --greedy best", "--greedy"),
        ("solve mm:4x6 --greedy minimax --within 5", "greedy"),
        ("solve mm:4x6 --opening 112", "3 pegs, not 4"),
        ("solve mm:4x6 --opening 1127", "not a colour"),
        ("solve ab:4x6 --opening 1123", "repeats a colour"),
        ("solve mm:4x6 --symbols RGB", "3 symbols"),
        ("solve mm:4x6 --guesses consistent --spare", "consistent"),
        ("solve mm:5x9 -o missing/s.json", "cannot write"),
        ("solve mm:5x9 -o .", "is a directory"),
        ("solve mm:7x8 -o s.html", "1,000,000 secrets for an export"),
        ("table mm --pegs 4-2 --colors 3", "range"),
        ("table mm --pegs 2-9 --colors 9", "4,194,304 secrets"),
        ("table ab --pegs 4 --colors 2-3", "more pegs than colours"),
        ("table mm --pegs 5 --colors 9 -o missing", "cannot write"),
    ],
)
def test_bad_input(cli, arguments, fragment):
    assert cli(*arguments.split()).refused(fragment)


@pytest.mark.parametrize(
    "call",
    [
        lambda game: solve(5),
        lambda game: solve(game, goal="best"),
        lambda game: solve(game, guesses="some"),
        lambda game: solve(game, opening="12"),
        lambda game: solve(game, within=2.5),
        lambda game: Position(game, secrets=[]),
        lambda game: Position(game, secrets=[(0, 3)]),
        lambda game: Position(game, pool=[(0, 1)]),
    ],
)
def test_bad_arguments_in_python(call):
    with pytest.raises(InputError):
        call(keypeg.Game.parse("mm:2x3"))


def test_table(cli, tmp_path):
    outcome = cli("table", "ab", "--pegs", "2-3", "--colors", "2-4", "--json", "-o", tmp_path)
    cells = {(cell["pegs"], cell["colors"]): cell["worst"] for cell in outcome.json["cells"]}
    assert cells == {(2, 2): 2, (2, 3): 3, (2, 4): 3, (3, 3): 4, (3, 4): 4}
    assert keypeg.verify(tmp_path / "ab-3x4.json").worst == 4
    grid = cli("table", "ab", "--pegs", "2-3", "--colors", "2-4").out
    assert [line.split() for line in grid.splitlines()[1:]] == [list("2233"), list("344")]


def interrupted(arguments, shown):
    """What a command prints on a terminal after Ctrl-C, once it has shown something."""
    words = ["-m", "keypeg", *map(str, arguments)]
    child = pexpect.spawn(sys.executable, words, timeout=60, dimensions=(24, 300), encoding="utf-8")
    child.expect(shown)
    child.kill(signal.SIGINT)
    child.expect(pexpect.EOF)
    child.close()
    assert child.exitstatus == 130
    assert "Traceback" not in child.before
    return child.before


@pytest.mark.parametrize(("goal", "quantity"), [("worst", "worst"), ("average", "total")])
def test_ctrl_c_saves_the_best_strategy(tmp_path, goal, quantity):
    file = tmp_path / "best.json"
    shown = rf"mm:5x8: {quantity} between \d.* \d+% done, roughly .* left"
    printed = interrupted(["solve", "mm:5x8", "--goal", goal, "-o", file], shown)
    verdict = keypeg.verify(file)
    assert verdict.valid
    assert f"interrupted; mm:5x8: {quantity} between" in printed
    assert f"(worst {verdict.worst}, total {verdict.total:,}) was written to {file}" in printed


def test_ctrl_c_with_no_strategy_leaves_the_file_alone(tmp_path):
    file = tmp_path / "kept.json"
    file.write_text("precious")
    printed = interrupted(["solve", "mm:5x8", "--within", 6, "-o", file], "worst at least")
    assert f"nothing was written to {file}" in printed
    assert file.read_text() == "precious"


def test_a_file_that_was_not_written_is_named(cli, tmp_path):
    file = tmp_path / "none.json"
    outcome = cli("solve", "mastermind", "--within", 4, "-o", file, "--json")
    assert (outcome.status, outcome.json["status"]) == (1, "impossible")
    assert outcome.err == f"no strategy was found, so {file} was not written\n"
    assert not file.exists()


@pytest.mark.parametrize(
    ("seconds", "text"),
    [
        (0.01, "1 second"),
        (117, "120 seconds"),
        (4000, "67 minutes"),
        (3 * 86400, "3 days"),
        (4e10, "1,300 years"),
        (1e40, "millions of years"),
    ],
)
def test_durations_are_round(seconds, text):
    assert duration_text(seconds) == text


def test_solving_loads_no_heavy_library():
    program = (
        "import sys; from keypeg.cli.main import run; run(['solve', 'mastermind']); "
        "print(sorted({'numpy', 'scipy', 'rich', 'sqlite3'} & sys.modules.keys()))"
    )
    output = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (output.stdout.splitlines()[-1], output.stderr) == ("[]", "")
