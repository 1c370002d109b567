"""What a checkpoint file accepts, refuses and keeps."""

import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path
from random import Random

import pytest

import keypeg
from keypeg.formats.checkpoint_file import CheckpointFile, Fact, describe, facts_kept
from keypeg.search.engine import UNBOUNDED, Engine

SAMPLE = Path(__file__).parent / "samples/checkpoint-v1.sqlite"
AVERAGE = ("solve", "mm:4x6", "--goal", "average", "--threads", 1)
SEARCH = describe(keypeg.Position(keypeg.Game.parse("mm:4x6")), "average", None, None)


@pytest.fixture
def path(tmp_path):
    """A copy of the stored sample: the finished search of AVERAGE, in version 1 of the format."""
    return Path(shutil.copy(SAMPLE, tmp_path / "run.db"))


def change(path, statement):
    with closing(sqlite3.connect(path)) as db, db:
        db.execute(statement)


def facts_in(path, search=SEARCH):
    with closing(CheckpointFile(path)) as file:
        return list(file.facts(search))


def refused_untouched(cli, path, fragment, arguments=AVERAGE):
    before = path.read_bytes()
    outcome = cli(*arguments, "--checkpoint", path)
    return (
        outcome.refused(fragment)
        and path.read_bytes() == before
        and list(path.parent.iterdir()) == [path]
    )


def test_version_1_still_saves_the_search(cli, path):
    resumed = cli(*AVERAGE, "--checkpoint", path, "--json").json
    assert (resumed["status"], resumed["total"]) == ("optimal", 5625)
    assert resumed["nodes"] < cli(*AVERAGE, "--json").json["nodes"] / 2


def test_the_facts_of_version_1_mean_what_they_did(path):
    engine = Engine(keypeg.Position(keypeg.Game.parse("mm:4x6")), threads=1)
    facts = [fact for fact in facts_in(path) if not fact.width]
    assert UNBOUNDED == 2**30 and len(facts) > 20
    for fact in facts:
        assert fact.question == 1
        assert fact.lower <= engine.core.total(fact.secrets, None, UNBOUNDED, None)[0] <= fact.upper
        if fact.guess is not None:
            parts = engine.split(fact.guess, fact.secrets).values()
            rest = sum(engine.core.total(part, None, UNBOUNDED, None)[0] for part in parts)
            assert len(fact.secrets) + rest <= fact.upper


@pytest.mark.parametrize(
    ("arguments", "difference"),
    [
        (("solve", "mm:4x5", "--goal", "average"), "game mm:4x6, not mm:4x5"),
        (("solve", "mm:4x6"), "goal average, not worst"),
        ((*AVERAGE, "--within", 5), "within unlimited, not 5"),
        ((*AVERAGE, "--guesses", "consistent"), "guesses any, not consistent"),
        ((*AVERAGE, "--opening", "1122"), "its opening"),
        ((*AVERAGE, "--spare"), "its spare colour"),
        (("table", "ab", "--pegs", 4, "--colors", "5-6", "--goal", "average"), "not ab:4x5"),
    ],
)
def test_another_search_is_refused(cli, path, arguments, difference):
    assert refused_untouched(cli, path, difference, arguments)


def test_other_secrets_are_another_search(tmp_path):
    game, path = keypeg.Game.parse("mm:2x3"), tmp_path / "run.db"
    keypeg.solve(keypeg.Position(game, secrets=[(0, 0), (1, 2)]), checkpoint=path)
    with pytest.raises(keypeg.InputError, match="differs in its secrets"):
        keypeg.solve(keypeg.Position(game, secrets=[(0, 0), (2, 2)]), checkpoint=path)


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE facts SET lower = lower + 1 WHERE id = 9",
        "UPDATE facts SET guess = 'text' WHERE id = 9",
        "UPDATE facts SET secrets = NULL WHERE id = 9",
        "UPDATE facts SET secrets = substr(secrets, 3) WHERE id = 9",
        "UPDATE searches SET search = replace(search, '4x6', '4x7')",
        "DELETE FROM searches",
        "DROP TABLE facts",
        "PRAGMA user_version = 0",
    ],
)
def test_an_altered_file_is_refused(cli, path, statement):
    change(path, statement)
    assert refused_untouched(cli, path, "is damaged")


def test_a_newer_version_is_refused(cli, path):
    change(path, "PRAGMA user_version = 3")
    assert refused_untouched(cli, path, "version 3 needs a newer keypeg")


@pytest.mark.parametrize("size", [1, 50, 100, 4096, 10_000, -4096, -1])
def test_a_truncated_file_is_refused(cli, path, size):
    path.write_bytes(path.read_bytes()[:size])
    assert refused_untouched(cli, path, "is damaged")


def test_no_flipped_bit_changes_a_fact(path):
    sound, facts, random, refusals = path.read_bytes(), facts_in(path), Random(1), 0
    for _ in range(200):
        data = bytearray(sound)
        # Half of the flips hit the first page, which holds the schema.
        data[random.randrange(random.choice([4096, len(data)]))] ^= 1 << random.randrange(8)
        path.write_bytes(data)
        try:
            assert facts_in(path) == facts  # the bit was in free space
        except keypeg.InputError:
            refusals += 1
        assert path.read_bytes() == data
    assert refusals > 25


def test_other_files_are_refused(cli, tmp_path):
    path = tmp_path / "notes"
    path.write_text("a week of notes\n")
    assert refused_untouched(cli, path, "not a keypeg checkpoint")
    path.unlink()
    change(path, "CREATE TABLE facts (x)")
    assert refused_untouched(cli, path, "not a keypeg checkpoint")


def test_places_that_cannot_hold_a_checkpoint_are_refused(cli, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    for name, fragment in [
        (tmp_path, "it is a directory"),
        (tmp_path / "missing" / "run.db", "cannot write"),
        (tmp_path / "pipe", "not a regular file"),
        ("", "needs a file name"),
    ]:
        assert cli(*AVERAGE, "--checkpoint", name).refused(fragment)
    with pytest.raises(keypeg.InputError, match="file name"):
        keypeg.solve("mm:2x2", checkpoint=True)


@pytest.mark.parametrize("name", [":memory:", "file:a?mode=memory", "é ü.db"])
def test_any_name_is_a_file(cli, tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    assert cli("solve", "mm:2x2", "--checkpoint", name).status == 0
    assert [file.name for file in tmp_path.iterdir()] == [name]


def test_an_empty_file_is_a_new_checkpoint(cli, path):
    path.write_bytes(b"")
    assert cli(*AVERAGE, "--checkpoint", path).status == 0
    assert facts_in(path)


def test_a_file_in_use_is_refused(cli, path):
    with closing(CheckpointFile(path)):
        assert cli(*AVERAGE, "--checkpoint", path).refused("in use by another run")


def test_an_output_may_not_replace_the_checkpoint(cli, path):
    assert refused_untouched(cli, path, "is the checkpoint", (*AVERAGE, "-o", path))


@pytest.mark.parametrize("option", [("--within", 0), ("--greedy", "minimax")])
def test_a_bad_question_makes_no_file(cli, tmp_path, option):
    for command in ("solve", "mm:2x2"), ("table", "mm", "--pegs", 2):
        assert cli(*command, *option, "--checkpoint", tmp_path / "run.db").status == 2
    assert not list(tmp_path.iterdir())


def test_only_the_newest_facts_of_each_effort_stay(tmp_path):
    path, kept = tmp_path / "run.db", facts_kept(10)
    dear = Fact(0, [1, 70_000], 3, UNBOUNDED, None, 30)
    cheap = [Fact(1, [number], 1, 1, number, 10) for number in range(3 * kept)]
    for batch in [dear, *cheap[:kept]], cheap[kept:-5], cheap[-5:]:
        with closing(CheckpointFile(path)) as file:
            list(file.facts(SEARCH))
            file.include([SEARCH])
            file.add(SEARCH, batch)
    assert facts_in(path) == [*cheap[-kept:], dear]


def test_a_table_shares_one_file_and_may_grow(cli, tmp_path):
    path = tmp_path / "table.db"

    def cells(colors):
        table = ("table", "mm", "--pegs", 4, "--colors", colors, "--goal", "average")
        return cli(*table, "--threads", 1, "--checkpoint", path, "--json").json["cells"]

    first, second = cells("6"), cells("4-6")
    assert [cell["total"] for cell in second] == [905, 2463, 5625]
    assert second[-1]["nodes"] < first[0]["nodes"] / 2
    assert cli(*AVERAGE, "--checkpoint", path).status == 0


def test_a_table_looks_for_damage_in_all_its_cells_first(cli, path):
    change(path, "UPDATE facts SET lower = lower + 1 WHERE id = 9")
    table = ("table", "mm", "--pegs", 4, "--colors", "5-6", "--goal", "average")
    assert refused_untouched(cli, path, "is damaged", table)
