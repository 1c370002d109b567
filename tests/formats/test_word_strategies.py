"""Strategy files whose answers are marks or one number, and whose codes are words."""

import json

import pytest
from word_games import code_of

from keypeg import InputError, export, load_strategy, verify


@pytest.fixture
def written(tmp_path):
    def write(game, tree, **keys):
        """The tree comes first, before the game that gives its answers their meaning."""
        path = tmp_path / "strategy.json"
        header = {"format": "keypeg-strategy", "version": 1, "game": game}
        path.write_text(json.dumps({"tree": tree} | header | keys))
        return path

    return write


def node(guess, **branches):
    guess = code_of(guess) if isinstance(guess, str) else guess
    return {"guess": guess, "next": branches}


@pytest.mark.parametrize(("game", "key"), [("abw", "YY"), ("abt", "2"), ("aby", "0"), ("abb", "0")])
def test_an_answer_means_what_the_game_says(written, game, key):
    assert verify(written(f"{game}:2x2", node("ab", **{key: node("ba")}))).total == 3


@pytest.mark.parametrize(
    ("game", "key"),
    [("abw", "YYB"), ("abw", "0,2"), ("abt", "3"), ("abt", "YY"), ("aby", "2"), ("ab", "YY")],
)
def test_an_answer_of_another_game(written, game, key):
    with pytest.raises(InputError, match=f"'{key}' is not an answer of {game}:2x2"):
        load_strategy(written(f"{game}:2x2", node("ab", **{key: node("ba")})))


def test_26_colours_are_a_to_z_unless_the_file_has_an_alphabet(written):
    tree, secrets = node("on", YY=node("no")), [code_of("on"), code_of("no")]
    assert export(load_strategy(written("mmw:2x26", tree, secrets=secrets))).startswith("on (")
    cyrillic = [chr(0x430 + color) for color in range(26)]
    strategy = load_strategy(written("mmw:2x26", tree, secrets=secrets, alphabet=cyrillic))
    assert export(strategy).startswith("\u043e\u043d (")
    assert (
        "the secret 'no' is never"
        in verify(written("mmw:2x26", node("on"), secrets=secrets)).reason
    )


@pytest.mark.parametrize("alphabet", [["a"], ["a", "a"], ["a", 1], ["a", ""], 2, {"a": 0, "b": 1}])
def test_a_malformed_alphabet(written, alphabet):
    with pytest.raises(InputError, match='"alphabet" must list 2 different strings'):
        load_strategy(written("abw:2x2", node("ab"), alphabet=alphabet))


def test_hard_mode_is_checked_deep_in_the_tree(written):
    secrets = [code_of("ab"), code_of("ac")]

    def route(third):
        return node("ax", GB=node("ay", GB=node(third, BG=node("ab"), BB=node("ac"))))

    assert verify(written("mmw:2x26", route("zb"), secrets=secrets))
    verdict = verify(written("mmw:2x26", route("zb"), secrets=secrets, guesses="hard"))
    assert verdict.reason == (
        "the node after answers GB GB guesses 'zb', which breaks hard mode after 'ax' got GB"
    )
