"""Proofs are written for every kind of position, and the checker accepts them."""

import gzip
import json
import math
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from naive import Naive, random_position

import keypeg
from keypeg import Game, InputError, Position
from keypeg._core import OverBudget
from keypeg.formats.proof_file import Claim
from keypeg.search.engine import Engine
from keypeg.search.long_run.checkpoint import Recorder
from keypeg.search.proof.writer import ProofWriter

SAMPLES = Path(__file__).parents[2] / "formats/samples"


@pytest.fixture
def file(tmp_path):
    return tmp_path / "proof.json"


def solved_and_checked(position, file, **options):
    result = keypeg.solve(position, proof=file, threads=1, table_mb=4, **options)
    verdict = keypeg.verify(file)
    assert (verdict.valid, verdict.reason, verdict.lower) == (True, None, result.lower)
    return result


@pytest.mark.parametrize("seed", range(200))
def test_random_positions(seed, file):
    position = random_position(seed, 18)
    assert solved_and_checked(position, file).lower == Naive(position).worst()
    assert keypeg.verify(file).position == position


@pytest.mark.parametrize("seed", range(80))
def test_least_totals_of_random_positions(seed, file):
    position = random_position(40_000 + seed, 16)
    naive = Naive(position)
    worst = naive.worst()
    for within in None, worst:
        total = naive.total(naive.secrets, within or math.inf)
        assert solved_and_checked(position, file, goal="average", within=within).lower == total
        verdict = keypeg.verify(file)
        assert (verdict.goal, verdict.within) == ("average", within)
    if worst > 1:
        result = keypeg.solve(position, goal="average", within=worst - 1, proof=file)
        verdict = keypeg.verify(file)
        assert (result.status, verdict.goal, verdict.lower) == ("impossible", "worst", worst)


@pytest.mark.parametrize("goal", ["worst", "average"])
@pytest.mark.parametrize("rule", ["any", "consistent", "free", "spare", "opening", "pool"])
@pytest.mark.parametrize(
    "name",
    [
        *("mm:3x6", "mm:2x9", "mmp:3x5", "mmb:3x4", "onemax:6", "ab:3x7", "abb:3x5", "perm:4"),
        *("mmw:3x6", "abw:3x7", "mmt:2x5", "abt:3x4", "mmy:2x4", "aby:2x5"),
    ],
)
def test_each_family_under_each_rule(name, rule, goal, file):
    game = Game.parse(name)
    codes = list(game.codes())
    position = {
        "spare": Position(game, spare=True),
        "opening": Position(game, opening=[codes[0], codes[1], codes[0]]),
        "pool": Position(game, secrets=codes[::3], pool=codes[::3] + codes[1::7]),
    }.get(rule) or Position(game, rule)
    assert solved_and_checked(position, file, goal=goal).status == "optimal"


@pytest.mark.parametrize("goal", ["worst", "average"])
@pytest.mark.parametrize("name", ["mmw:3x4", "abw:3x5", "mmw:6x2"])
def test_hard_mode(name, goal, file):
    assert solved_and_checked(Position(name, "hard"), file, goal=goal).status == "optimal"


@pytest.mark.parametrize(("within", "total"), [(None, 5625), (5, 5626)])
def test_the_least_total_of_mastermind(within, total, file):
    assert solved_and_checked("mastermind", file, goal="average", within=within).lower == total


@pytest.mark.parametrize("goal", ["worst", "average"])
def test_threads_and_a_tiny_table(goal, file):
    result = keypeg.solve("ab:4x7", goal=goal, proof=file, threads=4, table_mb=1)
    assert keypeg.verify(file).lower == result.lower == result.upper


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


@pytest.mark.parametrize("goal", ["worst", "average"])
@pytest.mark.parametrize("seconds", [0, 0.05])
def test_a_time_limit_leaves_a_proof_of_the_bound_reached(goal, seconds, file):
    result = solved_and_checked("abb:4x9", file, goal=goal, time_limit=seconds)
    assert result.status == "unknown" or seconds


def test_the_writer_needs_nothing_in_the_table(file):
    writer = ProofWriter(Engine(Position("mm:3x7"), threads=1, table_mb=0.01))
    writer.prove_worst(6)
    writer.save(Claim(6), file)
    assert keypeg.verify(file).lower == 6
    with pytest.raises(ValueError, match="does not need 7"):
        writer.prove_worst(7)


@pytest.mark.parametrize("goal", ["worst", "average"])
def test_every_lemma_is_needed(goal, file):
    keypeg.solve("ab:4x8", goal=goal, proof=file)
    lemmas = json.loads(file.read_text())["lemmas"]
    place = 3 if goal == "average" else 2
    cases = [case for lemma in lemmas for case in lemma.get("cases", ())]
    assert {case[place] for case in cases if len(case) > place} == set(range(len(lemmas) - 1))


def test_black_peg_proofs_rename_each_pegs_colours(file):
    solved_and_checked("mmb:5x5", file, within=7)
    cases = [
        case for lemma in json.loads(file.read_text())["lemmas"] for case in lemma.get("cases", ())
    ]
    assert {len(case[3]) for case in cases if len(case) == 4} == {5 + 5 * 5}


def test_a_proof_follows_from_a_finished_checkpoint(file, tmp_path):
    keypeg.solve("mm:3x7", checkpoint=tmp_path / "saved")
    assert solved_and_checked("mm:3x7", file, checkpoint=tmp_path / "saved").lower == 6


@pytest.mark.parametrize(
    ("name", "options"), [("ab:4x10", {"within": 6}), ("mm:4x6", {"goal": "average"})]
)
def test_a_proof_that_is_cut_off_goes_on_from_the_checkpoint(
    name, options, file, tmp_path, monkeypatch
):
    options = options | {"proof": file, "checkpoint": tmp_path / "saved", "threads": 1}
    follow, held = Recorder.follow, []

    def follow_and_cut(recorder, prover):
        follow(recorder, prover)
        held.append(prover.lemmas)
        if len(held) == 1:
            core = recorder._core
            core.work_limit = core.work + 450_000

    monkeypatch.setattr(Recorder, "follow", follow_and_cut)
    with pytest.raises(OverBudget):
        keypeg.solve(name, **options)
    assert not file.exists()
    result = keypeg.solve(name, **options)
    assert held[0] == 0 < held[1]
    assert keypeg.verify(file).lower == result.lower
    whole = file.read_bytes()
    keypeg.solve(name, **options)
    assert file.read_bytes() == whole


def test_progress_counts_the_lemmas(file, monkeypatch):
    monkeypatch.setattr("keypeg.search.monitor._REPORT_SECONDS", 0)
    reports = []
    keypeg.solve("ab:5x8", within=6, proof=file, progress=reports.append)
    counts = [report.lemmas for report in reports if report.lemmas is not None]
    assert reports[0].lemmas is None and counts == sorted(counts) and counts[-1] > 0


def test_damaged_lemmas_in_a_checkpoint_are_refused(file, tmp_path):
    saved = tmp_path / "saved"
    keypeg.solve("mm:3x7", checkpoint=saved, proof=file)
    with closing(sqlite3.connect(saved)) as db, db:
        db.execute("UPDATE lemmas SET journal = substr(journal, 2)")
    with pytest.raises(InputError, match="is damaged"):
        keypeg.solve("mm:3x7", checkpoint=saved, proof=file)


def test_a_malformed_journal_is_refused():
    engine = Engine(Position("mm:3x7"))
    writer = ProofWriter(engine)
    writer.prover.keep_journal()
    writer.prove_worst(6)
    journal = writer.prover.take_journal()
    for malformed in journal[:-1], b"\xff" * 9, b"\x7f":
        with pytest.raises(ValueError, match="malformed"):
            ProofWriter(engine).prover.replay(malformed)
    with pytest.raises(ValueError, match="malformed"):
        ProofWriter(Engine(Position("mm:2x2"))).prover.replay(journal)


def test_a_journal_holds_long_keys_in_the_plain_form_of_released_checkpoints():
    writer = ProofWriter(Engine(Position("mm:3x7")))
    writer.prover.keep_journal()
    writer.prove_worst(6)
    journal = writer.prover.take_journal()
    all_secrets = bytes([0, 0]) + bytes([1]) * (7**3 - 1)
    assert all_secrets in journal
    resumed = ProofWriter(Engine(Position("mm:3x7")))
    resumed.prover.replay(journal)
    resumed.prover.keep_journal()
    resumed.prove_worst(6)
    assert not resumed.prover.take_journal()


def test_an_interruption_keeps_the_old_file(file, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    file.write_text("old")
    monkeypatch.setattr(ProofWriter, "_answer_numbers", interrupt)
    with pytest.raises(KeyboardInterrupt):
        keypeg.solve("mm:3x7", proof=file)
    assert [path.read_text() for path in file.parent.iterdir()] == ["old"]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "lower"), [("ab:4x10", 7), ("perm:7", 8), ("mm:5x7", 6)])
def test_larger_games(name, lower, file):
    keypeg.solve(name, within=lower - 1, proof=file)
    assert keypeg.verify(file).lower == lower
    assert file.stat().st_size < 2**20


@pytest.mark.slow
@pytest.mark.parametrize(("name", "total"), [("mm:4x7", 11228), ("ab:4x10", 26274)])
def test_larger_totals(name, total, file):
    assert solved_and_checked(name, file, goal="average").lower == total


def test_a_total_on_the_command_line(cli, file):
    solved = cli("solve", "mm:3x4", "--goal", "average", "--within", 4, "--proof", file)
    assert f"proof of the lower bound 206 written to {file}" in solved.out
    assert cli("verify", file).out == (
        "valid: every strategy of at most 4 guesses needs a total of at least 206 in mm:3x4\n"
    )
    keys = cli("verify", file, "--json").json
    assert keys.items() >= {"lower": 206, "goal": "average", "within": 4, "total": None}.items()
    solved = cli("solve", "mm:3x4", "--goal", "average", "--within", 3, "--proof", file)
    assert solved.status == 1 and "proof of impossibility" in solved.out
    assert "at least 4 guesses for some secret" in cli("verify", file).out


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


def test_the_sample_checkpoint_of_version_2_has_all_of_its_proof(file, tmp_path, monkeypatch):
    saved = shutil.copy(SAMPLES / "checkpoint-v2.sqlite", tmp_path)
    follow, held = Recorder.follow, []

    def follow_and_count(recorder, prover):
        follow(recorder, prover)
        held.append(prover.lemmas)

    monkeypatch.setattr(Recorder, "follow", follow_and_count)
    assert solved_and_checked("ab:3x8", file, goal="average", checkpoint=saved).lower == 1449
    assert held[0] >= len(json.loads(file.read_text())["lemmas"]) > 3
