"""`keypeg hint`, on whole games."""

import io
import random
from pathlib import Path

import pytest

import keypeg
from keypeg import Game, InputError

ROWS = Path(__file__).parent / "rows"


def given(*rows):
    return [word for row in rows for word in ("--row", row)]


def repairs(found):
    return [(repair["row"], repair["answer"]) for repair in found["repairs"]]


@pytest.mark.parametrize(
    ("game", "file", "candidates"),
    [
        ("mm:4x6", "two-left.txt", ["3624", "4326"]),
        ("mm:4x6", "colour-names.txt", ["blue purple green yellow", "yellow blue green purple"]),
        ("bulls-and-cows", "leading-zero.txt", ["0718"]),
        ("mmp:4x6", "per-peg-scoring.txt", ["2513", "5213"]),
    ],
)
def test_what_fits(cli, game, file, candidates):
    found = cli("hint", game, ROWS / file, "--json")
    assert (found.status, found.json["candidates"]) == (0, candidates)
    assert (found.json["count"], found.json["worst"]) == (len(candidates),) * 2
    assert found.json["guess"] in candidates and found.json["exact"]


def test_the_report_in_words(cli):
    assert cli("hint", "mm:4x6", ROWS / "two-left.txt").out.splitlines() == [
        "Note: line 1 is read as 1122 with 1 black and 0 white.",
        "Note: the colours are read as 1 2 3 4 5 6.",
        "2 secrets fit: 3624, 4326",
        "Next guess: 3624",
        "  It wins within 2 more, counting this one (exact: none is sure to win sooner).",
    ]


def test_rows_from_a_pipe_a_file_and_options_agree(cli, monkeypatch):
    data = (ROWS / "two-left.txt").read_bytes()
    for arguments in [], ["-"], ["--clue", "1 is not 5"], given(*data.decode().splitlines()):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(data)))
        assert cli("hint", "mm:4x6", *arguments, "--json").json["count"] == 2


def test_one_slip(cli):
    mends = {1: "1,1 0,1", 2: "3,0 1,2 2,2 2,0 1,3", 3: "1,2 0,3 1,1 2,1", 4: "0,2 1,0 0,3"}
    found = cli("hint", "mm:4x6", ROWS / "one-slip.txt", "--json")
    assert (found.status, found.json["count"], found.json["guess"]) == (1, 0, None)
    assert found.json["conflict"] == [1, 2, 3, 4]
    order = repairs(found.json)
    assert sorted(order) == sorted((row, one) for row in mends for one in mends[row].split())
    one_peg_off = {
        (1, "1,1"),
        (1, "0,1"),
        (2, "1,2"),
        (2, "2,0"),
        (3, "1,1"),
        (4, "0,2"),
        (4, "0,3"),
    }
    assert set(order[:7]) == one_peg_off


def test_the_revealed_secret_names_the_wrong_row(cli):
    found = cli("hint", "mm:4x6", ROWS / "one-slip.txt", "--secret", "3624")
    assert found.status == 1 and "row 3, 3526 0,1 should be 2,1" in found.out
    found = cli("hint", "mm:4x6", ROWS / "one-slip.txt", "--secret", "3624", "--json")
    assert repairs(found.json) == [(3, "2,1")]
    found = cli("hint", "mm:4x6", ROWS / "two-left.txt", "--secret", "3624")
    assert found.status == 0 and "Every row is right" in found.out
    found = cli("hint", "mm:4x6", ROWS / "per-peg-scoring.txt", "--secret", "2513")
    assert found.status == 1 and "Every row is right if every misplaced peg" in found.out


def test_per_peg_scoring_is_noticed(cli):
    found = cli("hint", "mm:4x6", ROWS / "per-peg-scoring.txt", "--json").json
    assert found["other_rules"] == [
        {"name": "per-peg", "game": "mmp:4x6", "candidates": ["2513", "5213"], "secrets": 2}
    ]
    assert "(the game mmp:4x6)" in cli("hint", "mm:4x6", ROWS / "per-peg-scoring.txt").out


@pytest.mark.parametrize(
    ("game", "rows", "rule", "remedy"),
    [
        ("ab:4x6", ["1234 1,0", "1356 1,0", "2456 -"], "repeats", ["mm:4x6"]),
        ("mm:4x6", ["1111 0,2", "1122 0,4"], "swapped", ["mm:4x6", "--answers", "swapped"]),
        ("mm:4x6", ["1111 1,1", "1234 1,3"], "total", ["mm:4x6", "--answers", "total"]),
        ("mmp:4x6", ["1122 1,0"], "standard", ["mm:4x6"]),
    ],
)
def test_each_neighbouring_rule(cli, game, rows, rule, remedy):
    found = cli("hint", game, *given(*rows), "--json").json
    (other,) = [other for other in found["other_rules"] if other["name"] == rule]
    mended = cli("hint", *remedy, *given(*rows), "--json", "--time-limit", 0.05).json
    assert found["count"] == 0 < mended["count"] == other["secrets"]
    assert mended["candidates"] == other["candidates"]


def test_impossible_answers_are_bad_input(cli, tmp_path):
    (tmp_path / "rows").write_text("# mine\n1122 1,0\n\n1234 3,1\n")
    assert cli("hint", "mm:4x6", tmp_path / "rows").refused("line 4: the answer 3,1 is impossible")
    assert cli("hint", "mm:4x6", "--row", "1234 2,3").refused("(--answers total)")
    assert cli("hint", "perm:4", "--row", "1234 3").refused("the last is in place too")
    assert cli("hint", "mmp:4x6", "--row", "1121 3,1", "--json").json["count"] > 0


def test_clues_and_odds(cli):
    names = ROWS / "colour-names.txt"
    found = cli("hint", "mm:4x6", names, "--clue", "2 is blue", "--json").json
    assert found["candidates"] == ["yellow blue green purple"]
    odds = cli("hint", "mm:4x6", names, "--odds").out
    assert "  green        -       -    100%       -" in odds
    assert "  blue     50.0%   50.0%       -       -" in odds
    clash = cli("hint", "mm:4x6", names, "--clue", "3 is not green")
    assert clash.status == 1 and "clue 1, 3 is not green" in clash.out


def test_terminal_hacking(cli, tmp_path):
    words = tmp_path / "words.txt"
    words.write_text("SPIES, TRIES, JOINS\nTRICK\nTRIED\nSKIES TERMS\nTHIRD\nFRIES\nPRICE\nOOPS\n")
    found = cli("hint", "mmb:5x26", "--words", words, "--row", "spies 2/5", "--json").json
    assert found["candidates"] == ["JOINS", "TRIED"]
    assert "1 of 11 words" in found["notes"][0] and "'OOPS' on line 8" in found["notes"][0]
    assert cli("hint", "mmb", "--words", words, "--row", "spies 2").refused("not all of one length")
    words.write_text(words.read_text().replace("OOPS", ""))
    found = cli("hint", "mmb", "--words", words, "--row", "TERMS 1", "--json").json
    assert found["count"] == 7 and found["guess"] in words.read_text() and found["exact"]


def test_a_won_game(cli):
    assert "The game is won" in cli("hint", "mm:4x6", "--row", "1234 4,0").out


def test_a_matchmaking_show_is_counted():
    game, rng = Game.parse("perm:11"), random.Random(5)
    secret, *guesses = (tuple(rng.sample(range(11), 11)) for _ in range(9))
    rows = [(guess, game.score(guess, secret)) for guess in guesses]
    found = keypeg.hint(game, rows, odds=True, time_limit=0.1)
    assert found.count_exact and found.count > 20 and sorted(found.guess) == list(range(11))
    assert all(
        game.score(guess, code) == answer for code in found.candidates for guess, answer in rows
    )
    booth = keypeg.hint(game, rows, clues=[(0, secret[0], True)], time_limit=0.1)
    assert booth.count == round(found.count * found.odds[0][secret[0]])


def test_a_game_too_large_to_count_goes_to_the_solver(cli):
    game, rng = Game.parse("mmb:16x10"), random.Random(2)
    secret, *guesses = (tuple(rng.choices(range(10), k=16)) for _ in range(23))
    rows = [f"{''.join(map(str, guess))} {game.score(guess, secret)}" for guess in guesses]
    found = cli("hint", game, *given(*rows), "--json").json
    assert found["count"] >= 2 and not found["count_exact"] and found["worst"] is None
    for code in found["candidates"]:
        assert all(game.score(g, tuple(map(int, code))) == game.score(g, secret) for g in guesses)
    late = cli("hint", game, *given(*rows), "--time-limit", 1e-6)
    assert late.status == 3 and "Time ran out" in late.out


def test_the_solver_shows_that_a_code_is_the_only_one(cli):
    found = cli("hint", "mmb:16x10", ROWS / "sixteen-pegs.txt", "--time-limit", 300)
    assert "Only 1 secret fits: 1872446700847047" in found.out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"rows": [((0, 0, 1), (1, 0))]}, "row 1: .* has 3 pegs"),
        ({"rows": [((0, 0, 1, 1), 1)]}, "needs two counts"),
        ({"rows": [((0, 0, 1, 1), (-1, 0))]}, "never negative"),
        ({"rows": [((0, 0, 1, 1), (3, 1))]}, "row 1: the answer 3,1 is impossible"),
        ({"rows": [1122]}, "not a pair of a guess"),
        ({"rows": [((0, 0, 1, 1), (1, 0))] * 501}, "up to 500 rows"),
        ({"clues": [(4, 0, True)]}, "not a clue"),
        ({"words": []}, "empty"),
        ({"within": 0}, "turns left"),
        ({"time_limit": -1}, "time limit"),
        ({"guesses": "some"}, "guess rule"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(InputError, match=message):
        keypeg.hint(Game.parse("mm:4x6"), **arguments)
