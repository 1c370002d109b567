"""The strategy format and its checker."""

import gzip
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import keypeg
from keypeg import InputError

SAMPLES = Path(__file__).parent / "samples"
SAMPLE = SAMPLES / "strategy-v1.json"


@pytest.fixture
def document():
    return json.loads(SAMPLE.read_text())


@pytest.fixture
def check(cli, tmp_path):
    def call(content):
        file = tmp_path / "strategy.json"
        file.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        return cli("verify", file, "--json")

    return call


@pytest.mark.parametrize(
    ("name", "worst"), [("strategy-v1.json", 4), ("strategy-v1-position.json", 3)]
)
def test_stored_files_open_whole(name, worst, tmp_path):
    assert keypeg.verify(SAMPLES / name).worst == worst
    strategy = keypeg.load_strategy(SAMPLES / name)
    keypeg.save_strategy(strategy, tmp_path / "copy.json.gz")
    assert keypeg.load_strategy(tmp_path / "copy.json.gz") == strategy


def test_the_least_file(check):
    tree = {"guess": [0], "next": {"0,0": {"guess": [1]}}}
    outcome = check({"format": "keypeg-strategy", "version": 1, "game": "mm:1x2", "tree": tree})
    assert (outcome.status, outcome.json["worst"], outcome.json["total"]) == (0, 2, 3)


def branch(document):
    return document["tree"]["next"]["0,2"]


@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        (lambda d: d["tree"]["next"].pop("0,2"), "never found: the root has no branch"),
        (lambda d: branch(d).pop("next"), "never found: the node after answers 0,2"),
        (lambda d: d["tree"]["next"].update({"3,0": {"guess": [0, 1, 2]}}), "no secret takes"),
        (lambda d: branch(d).update(guess=[0, 0, 1]), "after answers 0,2 guesses [0, 0, 1]"),
        (lambda d: branch(d).update(guess=[0, 1, 4]), "not a legal guess"),
        (lambda d: branch(d).update(guess=[-1, 1, 2]), "not a legal guess"),
        (lambda d: branch(d).update(guess=[0, 1]), "not a legal guess"),
        (lambda d: branch(d).update(guess=[]), "not a legal guess"),
        (lambda d: d.update(worst=3), "claims worst 3"),
        (lambda d: d.update(total=1), "claims total 1"),
        (lambda d: d.update(game="ab:3x5"), "never found"),
        (lambda d: d.update(game="abb:3x4"), "never found"),
        (lambda d: d.update(opening=[[2, 1, 0]]), "the opening asks [2, 1, 0]"),
        (
            lambda d: d.update(guesses="consistent") or branch(d).update(guess=[0, 1, 3]),
            "consistent",
        ),
    ],
)
def test_broken_strategies_are_rejected(check, document, damage, reason):
    damage(document)
    outcome = check(document)
    assert (outcome.status, outcome.json["valid"]) == (1, False)
    assert reason in outcome.json["reason"]


def test_a_false_claim_of_one_memory_cell(check):
    tree = {"guess": [2]}
    for guess in 1, 0, 0:
        tree = {"guess": [guess], "next": {"0": tree}}
    strategy = {"format": "keypeg-strategy", "version": 1, "game": "mmb:1x3", "tree": tree}
    assert check(strategy).json["worst"] == 4
    assert "one cell of memory is not enough" in check(strategy | {"memory": 1}).json["reason"]


@pytest.mark.parametrize(
    ("change", "fragment"),
    [
        ({"format": "other"}, '"format"'),
        ({"version": 2}, "newer keypeg"),
        ({"version": True}, '"version"'),
        ({"game": 4}, '"game"'),
        ({"game": "mm:30x30"}, "limit"),
        ({"guesses": ["any"]}, "guess rule"),
        ({"worst": "4"}, '"worst"'),
        ({"memory": 2}, '"memory"'),
        ({"secrets": [[0, 1, 2.0]]}, '"secrets"'),
        ({"tree": None}, '"tree"'),
        ({"tree": {"guess": [0, True, 2]}}, '"guess"'),
        ({"tree": {"guess": [0, 1, 2], "next": {"one": {}}}}, "not an answer"),
    ],
)
def test_malformed_fields(check, document, change, fragment):
    assert check(document | change).refused(fragment)


def test_unreadable_files(check, cli, document, tmp_path):
    text = SAMPLE.read_bytes()
    assert cli("verify", tmp_path / "missing\n.json").refused("No such file")
    assert cli("verify", tmp_path).refused("directory")
    assert check(b"").refused("truncated")
    assert check(text[:200]).refused("truncated")
    assert check(gzip.compress(text)[:100]).refused("truncated")
    assert check(b"\x89PNG\xff").refused("not JSON")
    assert check(b"[]").refused("no JSON object")
    assert check(b"[" * 200_000).refused("nested too deeply")
    assert check(b'{"worst": 3, ' + text[1:]).refused("occurs twice")
    for _ in range(410):
        document["tree"] = {"guess": [0, 1, 2], "next": {"0,2": document["tree"]}}
    assert check(document).refused("nested too deeply")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_files_saved_on_windows(check, document, encoding):
    assert check(json.dumps(document, indent=2).replace("\n", "\r\n").encode(encoding)).status == 0


def test_a_failed_write_keeps_the_old_file(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    file = tmp_path / "old.json"
    file.write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="No space left"):
        keypeg.save_strategy(keypeg.load_strategy(SAMPLE), file)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_the_checker_runs_without_the_core():
    program = (
        "import sys; sys.modules['keypeg._core'] = sys.modules['keypeg.search'] = None; "
        f"import keypeg; print(keypeg.verify({str(SAMPLE)!r}).worst)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "4\n"
