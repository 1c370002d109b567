"""Trees in lines of Wordle guesses and marks."""

import pytest
from word_games import code_of, write_list

import keypeg

SECRETS = ["batch", "catch", "hatch", "latch", "abide"]
TREE = """\
batch BGGGG1 clamp GBYBB2 catch GGGGG3
                   YBYBB2 hatch GGGGG3
                   YYYBB2 latch GGGGG3
      GGGGG1
      YYBBB1 abide GGGGG2
"""
IN_FULL = """\
batch BGGGG1 clamp GBYBB2 catch GGGGG3
batch GGGGG1
batch BGGGG1 clamp YBYBB2 hatch GGGGG3
batch BGGGG1 clamp YYYBB2 latch GGGGG3
batch YYBBB1 abide GGGGG2
"""


@pytest.fixture
def check(cli, tmp_path):
    def call(text, *options, command="verify", secrets=SECRETS, allowed=("clamp",)):
        tree = tmp_path / "tree.txt"
        tree.write_bytes(text if isinstance(text, bytes) else text.encode())
        lists = "--words", write_list(tmp_path / "words", secrets)
        lists += "--allowed", write_list(tmp_path / "allowed", allowed)
        return cli(command, tree, "--game", "wordle", *lists, *options)

    return call


@pytest.mark.parametrize(
    "text",
    [
        TREE,
        IN_FULL,
        TREE.upper(),
        TREE.lower(),
        TREE.replace("\n", "\r\n").encode("utf-16"),
        "# mine\n\n" + TREE.replace("\n", " # a game\n\n"),
        "\n".join(" ".join(line.split()) for line in TREE.splitlines()),
        "\n".join("    " + line for line in TREE.splitlines()),
    ],
    ids=range(8),
)
def test_each_form_has_the_same_figures(check, text):
    verdict = check(text, "--json").json
    assert (verdict["valid"], verdict["worst"], verdict["total"]) == (True, 3, 12)


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("YBYBB2", "YBYBY2", "line 2: no secret that is left gives 'clamp' the marks YBYBY"),
        ("YBYBB2", "YBYBB1", "line 2: YBYBB1 answers 'clamp', which is guess 2"),
        ("YBYBB2", "YBYBB3", "line 2: YBYBB3 answers 'clamp', which is guess 2"),
        ("YBYBB2", "YYYBB2", "line 2: no secret that is left gives 'hatch' the marks GGGGG"),
        ("hatch GGGGG3", "hatch GGGGG4", "line 2: GGGGG4 answers 'hatch', which is guess 3"),
        ("hatch GGGGG3", "hatch GGGG3", "line 2: 'GGGG3' is not 5 marks"),
        ("hatch GGGGG3", "hatch", "line 2: the game stops before it is won"),
        (" hatch GGGGG3", "", "line 2: the game stops before it is won"),
        ("hatch GGGGG3", "hatch GGGGG3 hatch", "line 2: the game is won, but 'hatch' follows"),
        ("hatch", "watch", "line 2: 'watch' is not a legal guess"),
        ("hatch", "hatché", "line 2: 'hatché' is not a legal guess"),
        (
            "YBYBB2 hatch GGGGG3",
            "",
            "line 1: 'clamp' has no branch for YBYBB, so the secret 'hatch'",
        ),
        ("GGGGG1", "", "line 1: 'batch' has no branch for GGGGG"),
        ("YYBBB1 abide GGGGG2", "GGGGG1", "line 5: the secret 'batch' has a line already"),
        ("YYBBB1 abide", "BGGGG1 abide", "line 5: it guesses 'abide' where line 1"),
        ("      YYBBB1", "YYBBB2", "line 5: YYBBB2 answers guess 2, but the line above has none"),
    ],
)
def test_a_fault_is_named_by_its_line(check, old, new, reason):
    outcome = check(TREE.replace(old, new))
    assert outcome.status == 1
    assert outcome.out.startswith(f"invalid: {reason}")
    assert check(TREE.replace(old, new), command="show").status == 1


def test_hard_mode_is_checked(check):
    assert "'clamp', which breaks hard mode after 'batch' got BGGGG" in (
        check(TREE, "--guesses", "hard").out
    )
    hard = "batch GGGGG1\nBGGGG1 catch GGGGG2\nBGGGG2 hatch GGGGG3"
    assert check(hard, "--guesses", "hard", secrets=SECRETS[:3]).status == 0


def test_another_alphabet_and_length(check):
    tree = "кот GGG1\n    YGY1 ток GGG2\n    GBG1 кит GGG2"
    lists = {"secrets": ["кот", "ток", "кит"], "allowed": ["кто"]}
    shown = check(tree, "--format", "text", command="show", **lists)
    assert shown.out == "кот (3 left)\n  YGY -> ток (wins)\n  GBG -> кит (wins)\n"


def test_a_code_page_holds_for_the_tree_and_the_words(cli, tmp_path):
    tree, words = tmp_path / "tree.txt", tmp_path / "words"
    tree.write_text("кит GGG1\n YGY1 тик GGG2", encoding="cp1251")
    words.write_text("кит тик", encoding="cp1251")
    options = "--game", "wordle", "--words", words, "--encoding", "cp1251"
    assert cli("verify", tree, *options, "--json").json["total"] == 3


def test_from_python_and_in_digits(tmp_path):
    tree = tmp_path / "tree.txt"
    tree.write_text(TREE)
    secrets = list(map(code_of, SECRETS))
    assert keypeg.verify(tree, game=keypeg.Position("wordle", secrets=secrets)).total == 12
    tree.write_text("12 GG1\n   YY1 21 GG2")
    assert keypeg.verify(tree, game="abw:2x2").total == 3


def test_a_notation_that_does_not_suit_the_game(cli, check, tmp_path):
    assert check("5(11111)").refused("cannot hold the answers of mmw:5x26")
    check(TREE)
    assert cli("verify", tmp_path / "tree.txt").refused("name its game with --game")
    assert cli("verify", tmp_path / "tree.txt", "--game", "mm:5x2").refused("mm:5x2 has none")


def test_knuths_digits_must_be_those_of_the_words(cli, tmp_path):
    tree = write_list(tmp_path / "tree.txt", ["2(12)"])
    for words, status in (["12", "21"], 0), (["13", "31"], 2), (["01", "10"], 2):
        listed = write_list(tmp_path / "words", words)
        assert cli("verify", tree, "--game", "mm", "--words", listed).status == status
