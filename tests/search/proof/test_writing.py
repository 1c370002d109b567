"""Proofs are written for every kind of position, and the checker accepts them."""

import gzip
import json
from pathlib import Path

import pytest
from naive import Naive, random_position

import keypeg
from keypeg import Game, InputError, Position
from keypeg.check.proof import check_proof
from keypeg.search.engine import Engine
from keypeg.search.proof.writer import prove


@pytest.fixture
def file(tmp_path):
    return tmp_path / "proof.json"


def solved_and_checked(position, file, **options):
    result = keypeg.solve(position, proof=file, threads=1, table_mb=4, **options)
    verdict = keypeg.verify(file)
    assert (verdict.valid, verdict.reason, verdict.lower) == (True, None, result.lower)
    return result


@pytest.mark.parametrize("seed", range(150))
def test_random_positions(seed, file):
    position = random_position(seed, 18)
    assert solved_and_checked(position, file).lower == Naive(position).worst()
    assert keypeg.verify(file).position == position


@pytest.mark.parametrize("rule", ["any", "consistent", "free", "spare", "opening", "pool"])
@pytest.mark.parametrize(
    "name", ["mm:3x6", "mm:2x9", "mmp:3x5", "mmb:3x4", "onemax:6", "ab:3x7", "abb:3x6", "perm:4"]
)
def test_each_family_under_each_rule(name, rule, file):
    game = Game.parse(name)
    codes = list(game.codes())
    position = {
        "spare": Position(game, spare=True),
        "opening": Position(game, opening=[codes[0], codes[1], codes[0]]),
        "pool": Position(game, secrets=codes[::3], pool=codes[::3] + codes[1::7]),
    }.get(rule) or Position(game, rule)
    assert solved_and_checked(position, file).status == "optimal"


@pytest.mark.parametrize(
    ("position", "lower"),
    [
        (Position(Game("mm", 1, 1)), 1),
        (Position(Game("mm", 1, 255)), 255),
        (Position(Game("mm", 1, 2), opening=[[0], [1], [0], [1]]), 2),
        (Position(Game("mm", 1, 2), opening=[[0], [0], [0]]), 4),
        (Position(Game("ab", 2, 20)), 11),
        (Position(Game("mm", 5, 26), "consistent", secrets=[[k, 1, 2, 3, 4] for k in range(9)]), 9),
    ],
)
def test_extreme_positions(position, lower, file):
    assert solved_and_checked(position, file).lower == lower


@pytest.mark.parametrize(("within", "status"), [(1, "impossible"), (5, "impossible"), (9, "found")])
def test_the_proof_is_of_the_lower_bound_whatever_the_status(within, status, file):
    assert solved_and_checked("mm:3x7", file, within=within).status == status


def test_a_time_limit_leaves_a_proof_of_the_bound_reached(file):
    assert solved_and_checked("ab:4x11", file, time_limit=0).status == "unknown"


def test_the_writer_needs_nothing_in_the_table():
    engine = Engine(Position(Game("mm", 3, 7)), threads=1, table_mb=0.01)
    assert check_proof(prove(engine, 6)).lower == 6
    with pytest.raises(ValueError, match="does not need 7"):
        list(prove(engine, 7).lemmas)


def test_a_proof_follows_from_a_finished_checkpoint(file, tmp_path):
    keypeg.solve("mm:3x7", checkpoint=tmp_path / "saved")
    assert solved_and_checked("mm:3x7", file, checkpoint=tmp_path / "saved").lower == 6


def test_an_interruption_keeps_the_old_file(file, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    file.write_text("old")
    monkeypatch.setattr("keypeg.search.proof.writer._Writer._remember", interrupt)
    with pytest.raises(KeyboardInterrupt):
        keypeg.solve("mm:3x7", proof=file)
    assert [path.read_text() for path in file.parent.iterdir()] == ["old"]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "lower"), [("ab:4x10", 7), ("perm:7", 8), ("mm:5x7", 6)])
def test_larger_games(name, lower, file):
    keypeg.solve(name, within=lower - 1, proof=file)
    assert keypeg.verify(file).lower == lower
    assert file.stat().st_size < 2**20


def test_the_command_line(cli, tmp_path):
    file = tmp_path / "proof.json.gz"
    solved = cli("solve", "mastermind", "--within", 4, "--proof", file)
    assert solved.status == 1
    assert f"proof of the lower bound 5 written to {file}" in solved.out
    assert json.loads(gzip.decompress(file.read_bytes()))["lower"] == 5
    checked = cli("verify", file)
    assert checked.status == 0
    assert checked.out == (
        "valid: every strategy needs at least 5 guesses for some secret of mm:4x6\n"
    )
    assert cli("verify", file, "--json").json == {
        **{"valid": True, "reason": None, "worst": None, "total": None, "lower": 5},
        **{"game": "mm:4x6", "guesses": "any"},
    }


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"guesses": "consistent"}, "ab:2x3 with only consistent guesses"),
        ({"guesses": "free", "spare": True}, "may repeat colours, a spare colour"),
        ({"opening": [[0, 1], [1, 2]]}, "with the fixed opening [0, 1] then [1, 2]"),
        (
            {"secrets": [[0, 1]], "pool": [[0, 1], [1, 1]]},
            "with 1 listed secret, a pool of 2 listed guesses",
        ),
    ],
)
def test_verify_names_the_position_of_a_proof_and_of_a_strategy(options, words, cli, file):
    strategy = file.with_name("strategy.json")
    result = keypeg.solve(Position(Game("ab", 2, 3), **options), proof=file)
    keypeg.save_strategy(result.strategy, strategy)
    for path in file, strategy:
        assert words in cli("verify", path).out
        keys = cli("verify", path, "--json").json
        assert keys.items() >= ({"game": "ab:2x3", "guesses": "any"} | options).items()


def test_table_writes_a_proof_a_cell_beside_the_strategies(cli, tmp_path):
    sizes = "--pegs", 2, "--colors", "3-5"
    cells = cli("table", "ab", *sizes, "-o", tmp_path, "--proof", tmp_path, "--json").json["cells"]
    assert len(cells) == 3
    for cell in cells:
        name = f"ab-2x{cell['colors']}"
        assert keypeg.verify(tmp_path / f"{name}.proof.json").lower == cell["worst"]
        assert keypeg.verify(tmp_path / f"{name}.json").worst == cell["worst"]
    assert cli("table", "ab", *sizes, "--proof", tmp_path / "absent").refused("cannot write")


def test_what_cannot_be_proved_is_refused_before_the_search(cli, file, monkeypatch):
    monkeypatch.delattr("keypeg.search.job.Engine")
    for options, words in [
        (("--goal", "average"), "not the average"),
        (("--greedy", "minimax"), "proves no lower bound"),
        (("--memory", 1), "no limit on memory"),
        (("-o", file), "a file each"),
        (("--checkpoint", file), "a file each"),
    ]:
        assert cli("solve", "mm:4x6", "--proof", file, *options).refused(words)
    assert cli("solve", "mm:6x12", "--proof", file).refused("a proof's limit of 2,097,152")
    for path in file.parent, file / "below", "":
        assert cli("solve", "mm:4x6", "--proof", path).refused("cannot write")
    with pytest.raises(InputError, match="path"):
        keypeg.solve("mm:4x6", proof=True)
    assert not file.exists()


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_loses_neither_the_value_nor_the_strategy(cli, file):
    outcome = cli("solve", "mm:3x3", "--proof", "/dev/full", "-o", file)
    assert outcome.status == 2
    assert "4 guesses are needed" in outcome.out
    assert "proof of" not in outcome.out
    assert "cannot write /dev/full" in outcome.err
    assert keypeg.verify(file).worst == 4
