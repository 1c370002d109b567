import csv
import gzip
import json
import sys
from pathlib import Path

import pytest

from keypeg.notation.size_range import games_in_range, parse_sizes
from keypeg.render import run_plot

TREE = {"guess": [0], "next": {"0,0": {"guess": [1], "next": {"0,0": {"guess": [2]}}}}}
COUNTING = "def breaker(game):\n    for code in game.codes():\n        yield code\n"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", sys.path[:])


def strategy_file(name="s.json", **changes):
    document = {"format": "keypeg-strategy", "version": 1, "game": "mm:1x3", "tree": TREE}
    Path(name).write_text(json.dumps(document | changes))
    return name


@pytest.mark.parametrize(
    ("game", "breaker"),
    [("perm:20", "packed-search"), ("onemax:99", "weighing"), ("ab:5x90", "sifting")],
)
def test_it_picks_a_breaker_and_says_which(cli, game, breaker):
    outcome = cli("run", game)
    assert (outcome.status, outcome.err) == (0, "")
    assert f"{breaker} against random\nsolved in " in outcome.out


def test_a_secret_is_given_in_symbols_or_in_a_file(cli):
    assert cli("run", "perm:4", "--secret", "2143", "--json").json["secret"] == [1, 0, 3, 2]
    assert "secret: BRB" in cli("run", "mm:3x2", "--secret", "brb", "--symbols", "RB").out
    Path("secret.txt").write_text("2, 1\r\n4, 3\r\n", encoding="utf-16", newline="")
    assert cli("run", "perm:4", "--secret", "@secret.txt", "--json").json["secret"] == [1, 0, 3, 2]


def test_the_seed_decides_the_secrets(cli):
    def secret(seed):
        return cli("run", "onemax:60", "--seed", seed, "--json").json["secret"]

    assert secret(1) == secret(1) != secret(2)


def test_a_strategy_file_plays(cli):
    report = cli("run", "mm:1x3", "--breaker", strategy_file(), "--all", "--json").json
    assert [report[key] for key in ("games", "solved", "mean", "worst", "bound")] == [3, 3, 2, 3, 3]
    assert report["lengths"] == {"1": 1, "2": 1, "3": 1}
    assert cli("run", "mm:1x4", "--breaker", "s.json").refused("plays mm:1x3, not mm:1x4")
    broken = strategy_file(tree={"guess": [0]})
    assert cli("run", "mm:1x3", "--breaker", broken).refused("invalid")


def test_a_strategy_keeps_its_own_secrets_and_spare_colour(cli):
    tree = {"guess": [3], "next": {"0,0": TREE["next"]["0,0"]}}
    run = "run", "mm:1x3", "--breaker", strategy_file(tree=tree, secrets=[[1], [2]], spare=True)
    assert cli(*run, "--all", "--json").json["lengths"] == {"2": 1, "3": 1}
    assert cli(*run, "--trials", 20, "--json").json["solved"] == 20
    assert cli(*run, "--maker", "devil", "--json").json["secret"] == [2]
    assert cli(*run, "--secret", "1").refused("not among")
    assert cli(*run, "--maker", "balanced").refused("cannot play a list")


def test_a_users_breaker_plays(cli):
    Path("mine.py").write_text(COUNTING)
    for name in "mine.py", "mine.py:breaker":
        report = cli("run", "mm:2x3", "--breaker", name, "--all", "--json").json
        assert (report["mean"], report["worst"], report["bound"]) == (5, 9, None)
    limited = cli("run", "mm:2x3", "--breaker", "mine.py", "--all", "--max-guesses", 4, "--json")
    assert (limited.status, limited.json["solved"], limited.json["games"]) == (3, 4, 9)


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ("def breaker(game):\n    yield 1 / 0\n", "mine.py, line 2: ZeroDivisionError"),
        ("def breaker(:\n", "SyntaxError"),
        ("x = 1\n", "defines no 'breaker'"),
        ("def breaker(game):\n    return 1\n", "must be a generator"),
        ("def breaker(game):\n    yield (0, 9)\n", "guess 1 is illegal"),
    ],
)
def test_a_fault_in_a_users_breaker_gets_one_line(cli, source, fault):
    Path("mine.py").write_text(source)
    assert cli("run", "mm:2x3", "--breaker", "mine.py").refused(fault)


def test_a_breaker_that_gives_up_is_a_no(cli):
    Path("mine.py").write_text("def breaker(game):\n    yield 0, 0\n")
    outcome = cli("run", "mm:2x3", "--breaker", "mine.py", "--secret", "33")
    assert outcome.status == 1
    assert "gave up" in outcome.out


@pytest.mark.parametrize(("name", "unpack"), [("t.jsonl", bytes), ("t.gz", gzip.decompress)])
def test_the_transcript_matches_the_sample_of_version_one(cli, name, unpack):
    cli("run", "perm:3", "--breaker", "shift-search", "--secret", "213", "--transcript", name)
    sample = Path(__file__).parents[2] / "formats/samples/transcript-v1.jsonl"
    assert unpack(Path(name).read_bytes()) == sample.read_bytes()


def test_a_range_of_sizes_gives_csv_and_a_plot(cli):
    outcome = cli(
        *["run", "perm:N", "--sizes", "4-16x2", "--trials", 2, "--csv", "r.csv", "--plot", "r.svg"],
        *["--breaker", "shift-search", "--breaker", "packed-search"],
    )
    assert outcome.out == Path("r.csv").read_text()
    rows = list(csv.DictReader(outcome.out.splitlines()))
    assert [(row["pegs"], row["bound"], row["lower_bound"]) for row in rows[::2]] == [
        ("4", "11", "4"),
        ("8", "34", "8"),
        ("16", "91", "16"),
    ]
    assert "packed-search: proved bound" in Path("r.svg").read_text()
    assert len(cli("run", "onemax:N", "--sizes", "30", "--json").json["runs"]) == 1


def test_a_file_name_stays_text_in_the_csv_and_the_plot(cli):
    name = strategy_file(r"=$\bad$.json")
    assert cli("run", "mm:1x3", "--breaker", name, "--csv", "r.csv", "--plot", "r.png").status == 0
    assert f",'{name}," in Path("r.csv").read_text()
    assert Path("r.png").read_bytes().startswith(b"\x89PNG")


def test_finished_sizes_are_saved_when_a_later_one_fails(cli):
    Path("mine.py").write_text(COUNTING.replace("yield code", "yield code[:2]"))
    outcome = cli("run", "onemax:N", "--sizes", "1-3", "--breaker", "mine.py", "--csv", "r.csv")
    assert outcome.refused("illegal")
    assert len(Path("r.csv").read_text().splitlines()) == 3


def test_plotting_without_the_extra_is_refused_before_playing(cli, monkeypatch):
    monkeypatch.setattr(run_plot, "find_spec", lambda name: None)
    assert cli("run", "perm:100000", "--plot", "r.png").refused("keypeg[plot]")


def test_sizes_and_templates():
    assert parse_sizes("4, 6-8,10-35+10,64-300x2,4") == [4, 6, 7, 8, 10, 20, 30, 64, 128, 256]
    for template, game in [
        ("abb:Nx2N", "abb:5x10"),
        ("MM(3, n)", "mm:3x5"),
        ("onemax:n", "mmb:5x2"),
    ]:
        assert [str(game) for game in games_in_range(template, "5")] == [game]


@pytest.mark.parametrize(
    ("arguments", "fault"),
    [
        ("perm:4 --breaker weighing", "it plays games with repeats"),
        ("perm:4 --breaker nobody", "for abb:4x4 there are shift-search"),
        ("perm:4 --breaker absent.json", "cannot read absent.json"),
        ("perm:4 --breaker absent.py:f", "cannot read absent.py"),
        ("mm:4x6 --maker least-black", "cannot play"),
        ("perm:4 --secret 1123", "repeats a colour"),
        ("perm:4 --secret 123", "3 pegs"),
        ("perm:4 --secret 1234 --maker devil", "give only one"),
        ("perm:4 --all --trials 2", "give only one"),
        ("perm:4 --trials 0", "--trials"),
        ("perm:4 --seed -1", "--seed"),
        ("perm:4 --oracle x --oracle-timeout nan", "more than 0"),
        ("perm:4 --symbols AB", "2 symbols"),
        ("perm:99 --all", "limit"),
        ("onemax:9 --breaker weighing --set block=2", "no setting 'block'"),
        ("onemax:9 --breaker random-guessing --set samples=x", "not a value"),
        ("onemax:9 --set samples", "NAME=VALUE"),
        ("perm:N", "--sizes"),
        ("perm:4 --sizes 4", "a game with N"),
        ("perm:N --sizes 9-4", "do not rise"),
        ("perm:N --sizes 4-9x1", "do not rise"),
        ("perm:N --sizes 0", "not 0"),
        ("perm:N --sizes 1-999999", "limit"),
        ("perm:N --sizes four", "not a size"),
        ("perm:4 --plot r.doc", ".png"),
        ("perm:4 --csv absent/r.csv", "cannot write"),
        ("perm:4 --csv r --transcript r", "also uses it"),
        ("perm:4 --breaker s.json --transcript s.json", "also uses it"),
    ],
)
def test_bad_input(cli, arguments, fault):
    outcome = cli("run", *arguments.split())
    assert outcome.refused(fault), outcome.err


def test_a_long_secret_is_cut_in_text_and_whole_in_json(cli):
    secret = "12" * 50
    shown = cli("run", "onemax:100", "--secret", secret).out.splitlines()[-1]
    assert shown == f"secret: {secret[:64]} ... (the first 64 of 100 pegs; --json has them all)"
    assert cli("run", "onemax:100", "--secret", secret, "--json").json["secret"] == [0, 1] * 50
    assert cli("run", "onemax:64", "--secret", secret[:64]).out.endswith(f" {secret[:64]}\n")
