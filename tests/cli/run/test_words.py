"""`keypeg run` with words, hard mode, and oracles that answer in marks, totals or yes or no."""

import json
import shlex
import sys
from pathlib import Path

import pytest

import keypeg
from keypeg.notation import dictionary

WORDS = ["batch", "catch", "hatch", "latch", "match", "patch", "watch"]


@pytest.fixture(autouse=True)
def lists(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("words.txt").write_text("\n".join(WORDS))
    Path("more.txt").write_text("clamp\nblimp\n")


def run(cli, arguments, *more):
    return cli("run", *arguments.split(), *more)


def oracle(reply):
    """A program that holds `watch`."""
    source = f"import sys\nfor line in sys.stdin:\n    word = line.strip()\n    print({reply})"
    return shlex.join([sys.executable, "-S", "-u", "-X", "utf8", "-c", source])


@pytest.mark.parametrize("game", ["wordle", "jotto", "mmy", "mm", "mmb"])
def test_the_secret_is_read_and_shown_as_a_word(cli, game):
    assert "secret: watch" in run(cli, f"{game} --words words.txt --secret WATCH").out
    found = run(cli, f"{game} --words words.txt --secret watch --json").json
    assert (found["word"], found["secret"]) == ("watch", [22, 0, 19, 2, 7])


def test_further_guesses_help(cli):
    def worst(more):
        return run(cli, f"wordle --words words.txt --all --json {more}").json["worst"]

    assert (worst(""), worst("--allowed more.txt")) == (7, 4)


def test_a_transcript_has_the_words_and_the_marks(cli):
    run(cli, "wordle --words words.txt --secret patch --guesses hard --transcript t")
    _, pairing, *rows, last, end = map(json.loads, Path("t").read_text().splitlines())
    assert pairing == {
        "game": "mmw:5x26",
        "breaker": "greedy-tree",
        "maker": "secret",
        "rule": "hard",
    }
    assert all(row["answer"] == "BGGGG" and row["word"] in WORDS for row in rows)
    assert last == {"guess": [15, 0, 19, 2, 7], "word": "patch", "answer": "GGGGG"}
    assert end["word"] == "patch"


def test_without_a_list_the_dictionary_is_used_and_named(cli, monkeypatch):
    monkeypatch.setattr(dictionary, "SYSTEM_DICTIONARIES", (Path("words.txt"),))
    assert run(cli, "wordle").out.startswith("Note: the words are the 7 of 5 letters in words.txt")
    assert "words.txt" in run(cli, "wordle --json").json["notes"][0]
    table = run(cli, "wordle --breaker consistent --breaker greedy-tree --csv t.csv")
    assert table.out.startswith("game,") and "words.txt" in table.err


def test_a_strategy_brings_its_words_and_is_held_to_what_is_asked(cli):
    solving = "solve wordle --words words.txt --allowed more.txt --opening watch -o s.json"
    cli(*solving.split())
    own = run(cli, "wordle --breaker s.json --secret watch")
    assert "secret: watch" in own.out and "Note" not in own.out
    assert run(cli, "wordle --breaker s.json --all --words words.txt").refused(
        "not among the guesses"
    )
    assert run(cli, "wordle --breaker s.json --all --guesses hard").refused("in hard mode")
    assert run(cli, "wordle --breaker s.json --words more.txt").refused("made for other words")


@pytest.mark.parametrize(
    ("game", "reply"),
    [
        ("wordle", "'BG'[word == 'watch'] + 'GGGG'"),
        ("wordle", "'02'[word == 'watch'] + '2222'"),
        ("wordle", "'\\u2b1b\\U0001f7e9'[word == 'watch'] + '\\U0001f7e9' * 4"),
        ("jotto", "'win' if word == 'watch' else 4"),
        ("mmy", "'win' if word == 'watch' else 1"),
        ("mmy", "'win' if word == 'watch' else 'yes'"),
    ],
)
def test_an_oracle_is_sent_words(cli, game, reply):
    outcome = run(cli, f"{game} --words words.txt --oracle", oracle(reply))
    assert "secret: watch" in outcome.out, outcome.err


def test_an_oracle_s_own_marks_overrule_the_usual_ones(cli):
    reply = oracle("'YB'[word == 'watch'] + 'BBBB'")
    assert "secret: watch" in run(cli, "wordle --words words.txt --marks YGB --oracle", reply).out


def test_an_oracle_that_fails_is_reported_with_the_word(cli):
    outcome = run(cli, "wordle --words words.txt --oracle", oracle("'GGG'"))
    assert outcome.refused("atch'): the oracle printed 'GGG'"), outcome.err


def test_an_oracle_may_mark_thousands_of_pegs(cli):
    reply = oracle("''.join('G' if color == '1' else 'B' for color in word.split(','))")
    assert run(cli, "mmw:9000x3 --json --oracle", reply).json["secret"] == [1] * 9000


def test_an_own_codebreaker_is_held_to_the_words(cli):
    Path("mine.py").write_text("def breaker(game):\n    yield [0] * 5\n")
    outcome = run(cli, "wordle --words words.txt --breaker mine.py")
    assert outcome.refused("guess 1 is illegal: 'aaaaa' is not among the guesses")


@pytest.mark.parametrize(
    ("arguments", "fault"),
    [
        ("wordle --words words.txt --secret clamp --allowed more.txt", "not among"),
        ("wordle --words words.txt --breaker greens", "does not keep to a list of words"),
        ("wordle --words words.txt --maker balanced", "use devil or random"),
        ("wordle --words words.txt --maker nobody", "no codemaker 'nobody'"),
        ("wordle --words words.txt --csv words.txt", "also uses it"),
        ("wordle --words absent.txt", "absent.txt"),
        ("mmw:Nx26 --words words.txt --sizes 5", "give only one"),
        ("mmw:3x4 --allowed more.txt", "--allowed adds to --words"),
        ("mastermind --guesses hard", "hard mode needs a mark"),
        ("aby:4x6 --breaker shift-search", "not made for answers of yes or no"),
        ("abb:4x6 --breaker yes-no-shifts", "not made for answers of black pegs alone"),
    ],
)
def test_bad_input(cli, arguments, fault):
    outcome = run(cli, arguments)
    assert outcome.refused(fault), outcome.err
    assert Path("words.txt").read_text().split() == WORDS


def test_a_range_of_sizes_with_yes_or_no(cli):
    runs = run(cli, "aby:NxN --sizes 16,32 --json --plot p.svg").json["runs"]
    assert [(row["lower_bound"], row["bound"]) for row in runs] == [(45, 82), (118, 194)]
    assert "yes-no-shifts: proved bound" in Path("p.svg").read_text()
    assert keypeg.play("aby:16x16", seed=0).guesses == runs[0]["worst"]
