"""Trees in YAML, with answers such as XO--."""

import json

import pytest
import yaml

import keypeg

TREE = """\
---
- 00
- --: 11
  X-:
    - 01
    - OO: 10
      XX: 01
  XX: 00
"""


@pytest.fixture(params=["BaseLoader", "CBaseLoader"])
def check(request, cli, tmp_path, monkeypatch):
    loader = getattr(yaml, request.param, yaml.BaseLoader)
    monkeypatch.setattr("keypeg.formats.trees.yaml_tree._LOADER", loader)

    def call(text, game="mm:2x2", encoding="utf-8"):
        file = tmp_path / "tree.yml"
        file.write_bytes(text.encode(encoding))
        return cli("verify", file, "--game", game, "--json")

    return call


@pytest.mark.parametrize(
    "text",
    [
        TREE,
        TREE.replace("1", "2").replace("0", "1"),
        "%YAML 1.1\n# from 0\n" + TREE.replace("\n", "\r\n").replace("X-", "-x"),
        TREE.replace(": 11", ": !!str 11").replace("  XX: 00\n", ""),
        json.dumps(["00", {"--": ["11"], "X-": ["01", {"OO": "10"}]}]),
    ],
)
def test_one_tree_in_many_spellings(check, text):
    for encoding in "utf-8", "utf-16":
        verdict = check(text, encoding=encoding).json
        assert (verdict["valid"], verdict["worst"], verdict["total"]) == (True, 3, 8)


def test_black_pegs_only(check):
    assert check(TREE.replace("OO", "--"), "mmb:2x2").json["total"] == 8
    assert check(TREE, "mmb:2x2").refused("each X or -")


def test_codes_that_look_octal_stay_text(tmp_path):
    file, secrets = tmp_path / "tree.yml", [(0, 1, 2, 3), (0, 0, 1, 0)]
    file.write_text("- 0123\n- XO--: 0010\n  XXXX: 0123\n")
    tree = keypeg.load_strategy(file, game=keypeg.Position("mm:4x6", secrets=secrets)).tree
    assert [tree.guess, tree.next[1, 1].guess] == secrets


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("--: 11", "--: 10", "the secret [1, 1] is never found"),
        ("OO: 10\n      ", "", "the secret [1, 0] is never found"),
        ("OO", "O-", "line 6: the node after answers 1,0 has a branch for 0,1"),
        ("XX: 01", "XX: 10", "line 7: the code that wins is not the one guessed"),
    ],
)
def test_false_trees(check, old, new, reason):
    outcome = check(TREE.replace(old, new))
    assert outcome.status == 1 and reason in outcome.json["reason"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (TREE + "  -X: 01\n", "line 9: the root has the answer 1,0 twice"),
        (TREE + "- 11\n", "a guess and one mapping"),
        (TREE + TREE, "second tree"),
        (TREE.replace("OO", "OOO"), "'OOO' is not an answer of mm:2x2"),
        (TREE.replace("11", "12"), "colours are read as 0 to 1"),
        (TREE.replace("11", ""), "'' is not a code"),
        (TREE.replace("- 00", "- &a 00").replace("XX: 00", "XX: *a"), "aliases are not read"),
        (TREE.replace("11", "!!python/name:builtins.len 11"), "the tag"),
        (TREE.replace("11", "\x07"), "control character"),
        ('["00", {"--": "11"', "truncated"),
        ('["00", {"--": ' + '["00", {"--": ' * 500 + '"11"' + "}]" * 501, "nest"),
    ],
    ids=lambda value: value[-24:],
)
def test_damage_is_refused(check, text, words):
    assert check(text).refused(words)
