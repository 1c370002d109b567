"""`solve`, `table`, `verify` and `show` with words, clues and the other kinds of answer."""

import csv
import io
import json
from functools import cache

import pytest
from word_games import (
    ALLOWED,
    CYRILLIC,
    WORDS,
    code_of,
    in_common,
    marks,
    obeys_hard_mode,
    write_list,
)

import keypeg


@cache
def least_total(secrets, pool, score=marks, hard=False):
    totals = []
    for guess in pool:
        parts = {}
        for secret in set(secrets) - {guess}:
            parts.setdefault(score(guess, secret), []).append(secret)
        if [len(secrets)] == list(map(len, parts.values())):
            continue
        total = len(secrets)
        for answer, part in parts.items():
            legal = tuple(w for w in pool if not hard or obeys_hard_mode(w, guess, answer))
            total += least_total(tuple(sorted(part)), legal, score, hard)
        totals.append(total)
    return min(totals)


@pytest.fixture
def lists(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_list(tmp_path / "words", WORDS)
    write_list(tmp_path / "allowed", ALLOWED)
    write_list(tmp_path / "russian", CYRILLIC)
    return "--words", "words", "--allowed", "allowed"


@pytest.mark.parametrize(
    ("game", "rule", "score"),
    [("wordle", "any", marks), ("wordle", "hard", marks), ("jotto", "any", in_common)],
)
def test_the_least_total_is_saved_and_verified(cli, lists, game, rule, score):
    total = least_total(tuple(WORDS), tuple(WORDS + ALLOWED), score, rule == "hard")
    options = *lists, "--guesses", rule
    solved = cli("solve", game, *options, "--goal", "average", "-o", "s.json").out
    assert f"the least total is {total}" in solved
    for given in (), lists, options, ("--game", game), ("--game", game, *options):
        verdict = cli("verify", "s.json", *given, "--json").json
        assert (verdict["valid"], verdict["total"], verdict["guesses"]) == (True, total, rule)
    table = csv.DictReader(io.StringIO(cli("show", "s.json", "--format", "csv").out))
    rows = {row["secret"]: row for row in table}
    assert sorted(rows) == sorted(WORDS)
    for secret, row in rows.items():
        for turn in range(1, int(row["guesses"]) + 1):
            assert row[f"answer {turn}"] == score(row[f"guess {turn}"], secret)


def test_an_opening_is_a_word(cli, lists, tmp_path):
    solved = cli("solve", "wordle", *lists, "--opening", "WHELP", "-o", "s.json")
    assert "opens with whelp" in solved.out
    assert json.loads((tmp_path / "s.json").read_text())["tree"]["guess"] == [22, 7, 4, 11, 15]
    assert "the fixed opening 'whelp'" in cli("verify", "s.json").out
    assert cli("solve", "wordle", *lists, "--opening", "whelp", "--json").json["first"] == "whelp"


@pytest.mark.parametrize("game", ["wordle", "mmt", "mmy", "mm"])
def test_another_alphabet_survives_the_file(cli, lists, tmp_path, game):
    solved = cli("solve", game, "--words", "russian", "--opening", "мошка", "-o", "s.json")
    assert "opens with мошка" in solved.out
    assert cli("show", "s.json", "--json").json["first"] == "мошка"
    assert cli("verify", "s.json", "--words", "russian").status == 0
    for form in "text", "dot", "csv":
        exported = cli("show", "s.json", "--format", form).out
        assert [word for word in CYRILLIC if word not in exported] == []
    keypeg.save_strategy(keypeg.load_strategy("s.json"), "again.json")
    assert (tmp_path / "again.json").read_bytes() == (tmp_path / "s.json").read_bytes()


def test_the_dictionary_is_named(cli, tmp_path, monkeypatch):
    words = write_list(tmp_path / "dictionary", [*WORDS, "Aaron", "planet"])
    monkeypatch.setattr("keypeg.notation.dictionary.SYSTEM_DICTIONARIES", (words,))
    note = f"the words are the 10 of 5 letters in {words}"
    assert cli("solve", "wordle").out.startswith(f"Note: {note}")
    assert cli("solve", "jotto", "--json").json["notes"][0].startswith(note)
    assert cli("solve", "wordle", "--threads", 0).refused("threads")


def test_a_file_must_be_about_the_lists_given(cli, lists, tmp_path):
    cli("solve", "wordle", *lists, "-o", "s.json")
    write_list(tmp_path / "fewer", WORDS[1:])
    write_list(tmp_path / "more", [*WORDS, "crane"])
    for options, cause in [
        ("--words fewer --allowed allowed", "not those of --words: it also has 'batch'"),
        ("--words more --allowed allowed", "not those of --words: it lacks 'crane'"),
        ("--words words", "not those of --words and --allowed: it also has 'blimp'"),
        ("--words words --allowed more", "not those of --words and --allowed: it lacks 'crane'"),
        ("--words russian", "is not a colour"),
        ("--allowed allowed", "--allowed adds to --words"),
        ("--guesses hard", "it states its own rules"),
        ("--game jotto", "it is for mmw:5x26, not jotto"),
    ]:
        for command in "verify", "show":
            assert cli(command, "s.json", *options.split()).refused(cause), options


def test_a_proof_must_be_about_them_too(cli, lists):
    cli("solve", "mmb", "--words", "russian", "--proof", "p.json")
    assert cli("verify", "p.json", "--words", "russian").status == 0
    assert cli("verify", "p.json", "--words", "words").status == 2


def test_clues_narrow_the_secrets_but_not_the_guesses(cli, lists):
    cli("solve", "ab:3x10", "--clue", "1 is not 0", "--clue", "peg 3 is 7", "-o", "s.json")
    secrets = [code for code in keypeg.Game.parse("ab:3x10").codes() if code[0] and code[2] == 7]
    assert keypeg.load_strategy("s.json").position == keypeg.Position("ab:3x10", secrets=secrets)
    cli("solve", "wordle", *lists, "--clue", "5 is not h", "-o", "s.json")
    position = keypeg.load_strategy("s.json").position
    assert position.secrets == tuple(map(code_of, ["abide", "erase", "speed"]))
    assert len(position.pool) == 13


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--opening", "crane"], "the opening crane is not among the words"),
        (["--opening", "clamp", "--guesses", "consistent"], "is not among the possible secrets"),
        (["--opening", "cat"], "has 3 pegs, not 5"),
        (["--spare"], "no word has a spare colour"),
        (["--clue", "1 is z"], "no secret is left after '1 is z'"),
        (["--clue", "6 is a"], "there is no peg 6"),
        (["--clue", "batch BBBBB"], "a clue"),
        (["-o", "s.knuth"], "Knuth's notation counts key pegs"),
        (["-o", "words"], "would be overwritten"),
        (["--proof", "./allowed"], "would be overwritten"),
    ],
)
def test_refusals(cli, lists, options, cause):
    assert cli("solve", "wordle", *lists, *options).refused(cause)


@pytest.mark.parametrize("family", ["mmw", "abw", "mmt", "abt", "mmy", "aby"])
def test_a_table_and_its_files(cli, tmp_path, family):
    cells = cli("table", family, "--pegs", "1-3", "--colors", "3-4", "-o", tmp_path, "--json")
    assert len(cells.json["cells"]) == 6
    for cell in cells.json["cells"]:
        file = tmp_path / f"{family}-{cell['pegs']}x{cell['colors']}.json"
        assert cli("verify", file, "--json").json["worst"] == cell["worst"]
        assert cli("show", file, "--format", "text").out.count("\n") > 2
        assert "alphabet" not in file.read_text()
