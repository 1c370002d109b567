"""Knuth's notation, read and written."""

import gzip

import pytest

import keypeg
from keypeg import InputError, Position

# In mm:2x3, 11 leaves {22, 23, 32, 33} with no peg, and {12, 13, 21, 31} with a black.
TREE = "9(11: 0,0,4A; 0,4(12: 1,1,0; 0,1; 1); 1)\n\nA = (23x)\n"
TOTAL = 1 + (2 + 3 + 3 + 4) + (2 + 3 + 3 + 3)


@pytest.fixture
def check(cli, tmp_path):
    def call(content, game="mm:2x3", command="verify"):
        file = tmp_path / "tree.txt"
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        return cli(command, file, "--game", game, "--json")

    return call


@pytest.mark.parametrize(
    "content",
    [
        TREE,
        "9 (11: 0, 0, 4 (23*);\n4 (12: 1, 1, 0; 1; 1); 1).",
        "9(00:0,0,4(12x);4(01:1,1,0;1;1);1)",
        "9(1 1: 0,0,4(2 3); 4(1 2: 1(21),1,0; 1; 1); 1)",
        "# mm:2x3 (small\n" + TREE.replace(" ", "\xa0"),
        TREE.replace("\n", "\r\n").encode("utf-16"),
        TREE.replace("\n", "\r").encode("utf-8-sig"),
        gzip.compress(TREE.encode()),
        ("# \u3001\u3002\n" + TREE).encode("cp932"),
        f"```text\n{TREE}```\n",
    ],
)
def test_one_tree_in_many_spellings(check, content):
    verdict = check(content).json
    assert (verdict["valid"], verdict["worst"], verdict["total"]) == (True, 4, TOTAL)


def test_the_rest_is_played_with_the_smallest_possible_secret(check):
    assert check("1296", "mastermind").json["total"] == 7471


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("9(", "8(", "line 1, column 1: the tree states a set of 8 at the start"),
        ("4A", "3A", "set of 3 after answers 0,0, but in mm:2x3 that set has 4"),
        ("1,1,0", "1,0,1", "set of 0 after answers 1,0 0,1"),
        ("0,1; 1)", "0,1; 0)", "set of 0 after answers 1,0 2,0"),
        ("(23x)", "(23: 1,0,0; 1; 1)", "line 3, column 17"),
    ],
)
def test_sizes_are_checked(check, old, new, reason):
    assert old in TREE
    outcome = check(TREE.replace(old, new))
    assert outcome.status == 1 and reason in outcome.json["reason"]
    shown = check(TREE.replace(old, new), command="show")
    assert shown.status == 1 and reason in shown.err


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "it is empty"),
        ("Figure 1\n" + TREE, "starts neither"),
        (TREE[:20], "truncated"),
        (TREE.replace("A =", "B ="), "A is not defined"),
        (TREE + "B = (12)", "B is defined, but no entry"),
        (TREE + "A = (22)", "A is defined twice"),
        (TREE + "9(11)", "or the end"),
        (TREE.replace("23x", "24"), "colours are read as 1 to 3"),
        (TREE.replace("23x", "233"), "not a code of mm:2x3"),
        (TREE.replace("4A;", "4A,0;"), "has ';' here"),
        (TREE.replace("0,0,4A", "0(12),0,4A"), "has ',' here"),
        (TREE.replace("(23x)", "(11: 0,0,4A; 0; 0)"), "nested too deeply"),
    ],
)
def test_damage_is_refused(check, content, words):
    assert check(content).refused(words)


def test_the_game_and_the_rule(cli, check, tmp_path):
    file = tmp_path / "tree.txt"
    assert "in mm:2x4 that set has 16" in check(TREE, "mm:2x4").json["reason"]
    assert check(TREE, "mm:20x20").refused("limit of 1,000,000 secrets")
    assert cli("verify", file).refused("name its game with --game")
    assert cli("verify", file, "--guesses", "free").refused("name its game with --game")
    file.write_text("2(11: 0,0,0; 2; 0)")
    assert "not a legal guess" in cli("verify", file, "--game", "ab:2x2").out
    assert cli("verify", file, "--game", "ab:2x2", "--guesses", "free").status == 0
    keypeg.save_strategy(keypeg.load_strategy(file, game=Position("ab:2x2", "free")), file)
    assert keypeg.verify(file, game="ab:2x2").total == 5
    assert cli("verify", file, "--game", "mm:2x2").refused("it is for ab:2x2, not mm:2x2")
    assert cli("verify", file, "--game", "ab:2x2", "--guesses", "consistent").refused("own rules")


def test_writing(cli, check, tmp_path):
    check(TREE)
    cli("show", tmp_path / "tree.txt", "--game", "mm:2x3", "-o", tmp_path / "out.knuth")
    assert (tmp_path / "out.knuth").read_text() == "9(11: 0,0,4(23x); 0,4(12); 1)\n"


@pytest.mark.parametrize(
    "position",
    [
        *map(Position, ["mm:4x6", "mmb:4x3", "ab:3x10", "perm:5", "mmp:3x4", "mm:2x13", "mm:1x1"]),
        Position("mm:1x250"),
        Position("mm:8x2"),
        Position("ab:3x5", "free", opening=[(0, 0, 0)]),
        Position("mm:2x3", opening=[(0, 1), (0, 1), (1, 2), (2, 2)]),
    ],
    ids=repr,
)
def test_what_is_written_reads_back(position, tmp_path):
    strategy = keypeg.solve(position, greedy="most-parts").strategy
    file = tmp_path / "tree.knuth"
    file.write_text(keypeg.export(strategy, "knuth"))
    verdict = keypeg.verify(file, game=Position(position.game, position.guesses))
    assert verdict.histogram == keypeg.verify(strategy).histogram
    assert (verdict.worst, verdict.total) == (strategy.worst, strategy.total)


def test_the_root_is_laid_out_as_in_the_paper():
    text = keypeg.export(keypeg.solve("mastermind", greedy="minimax").strategy, "knuth")
    assert text.startswith("1296(1122: 1,16A,96B,256C,256D; 0,36E,208F,256G; 4(1213),32H,")
    assert "\n\nC = (2344: 0,7(2335),41(3235: " in text


def test_what_the_notation_cannot_hold():
    for position in Position("mm:2x2", spare=True), Position("mm:2x2", secrets=[(0, 1)]):
        with pytest.raises(InputError, match="whole games"):
            keypeg.export(keypeg.solve(position).strategy, "knuth")
    with pytest.raises(InputError, match="no symbols"):
        keypeg.export(keypeg.solve("mm:2x2").strategy, "knuth", symbols="RG")
