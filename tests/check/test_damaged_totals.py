"""The checker rejects damage to what version 2 adds: totals, hard mode and further renamings."""

import json
from pathlib import Path

import pytest
from proofs import by_hand, fault

import keypeg
from keypeg import Position

SAMPLES = Path(__file__).parents[1] / "formats/samples"


@pytest.fixture
def total():
    return json.loads((SAMPLES / "proof-v2-total.json").read_text())


def written(position, tmp_path, **options):
    keypeg.solve(position, proof=tmp_path / "proof", threads=1, **options)
    return json.loads((tmp_path / "proof").read_text())


def cases(proof, *lengths):
    found = [
        (lemma, case)
        for lemma in proof["lemmas"]
        for case in lemma.get("cases", ())
        if len(case) in lengths
    ]
    assert found
    return found


@pytest.mark.parametrize(
    ("name", "claim"),
    [
        ("total", (854, "average", 5)),
        ("per-peg", (8, "worst", None)),
        ("hard", (156, "average", None)),
    ],
)
def test_the_samples_of_version_2_hold(name, claim):
    verdict = keypeg.verify(SAMPLES / f"proof-v2-{name}.json")
    assert (verdict.lower, verdict.goal, verdict.within) == claim


def test_the_total_raised_by_one(total):
    total["lower"] += 1
    assert "shows only" in fault(total)
    total["lemmas"][-1]["needs"] += 1
    assert "no case answers" in fault(total)


def test_the_cases_of_the_last_lemma_dropped(total):
    total["lemmas"][-1]["cases"] = []
    assert "no case answers" in fault(total)


def test_a_case_claims_more_than_its_lemma_or_than_counting(total):
    _, case = cases(total, 4, 5)[0]
    right = case[2]
    case[2] = total["lemmas"][case[3]]["needs"] + 1
    assert "but must need" in fault(total)
    case[2] = right
    cases(total, 3)[0][1][2] *= 2
    assert "counting does not show" in fault(total)


@pytest.mark.parametrize("claimed", [0, -1, 2**31 + 1, 10**30])
def test_absurd_totals(claimed, total):
    cases(total, 3)[0][1][2] = claimed
    assert "out of range" in fault(total)


def test_a_bound_within_few_guesses_says_nothing_of_more(total):
    assert "shows only" in fault(total | {"within": 6})
    assert "shows only" in fault({key: total[key] for key in total if key != "within"})
    assert not fault(total | {"within": 4})
    _, case = cases(total, 4, 5)[-1]
    total["lemmas"][case[3]]["within"] = 3
    assert "allows too few guesses" in fault(total)


def test_a_total_is_no_worst_case_and_version_1_has_none(total, tmp_path):
    for changed in total | {"goal": "worst"}, total | {"version": 1}:
        del changed["within"]
        (tmp_path / "proof").write_text(json.dumps(changed))
        try:
            assert not keypeg.verify(tmp_path / "proof")
        except keypeg.InputError as error:
            assert "malformed" in str(error)


def test_each_end_game_of_an_opening_needs_its_lemma(tmp_path):
    proof = written(
        Position("ab:4x8", opening=[[0, 1, 2, 3], [4, 5, 6, 7]]), tmp_path, goal="average"
    )
    assert not fault(proof)
    assert "shows only" in fault(proof | {"opening": [[0, 1, 2, 3], [4, 5, 7, 6]]})
    assert "shows only" in fault(proof | {"opening": [[0, 1, 2, 3]]})
    copy = next(lemma for lemma in proof["lemmas"] if len(lemma.get("like", ())) == 2)
    copy["needs"] += 1
    assert "but must need" in fault(proof)
    copy["needs"] -= 1
    copy["like"].pop()
    assert "does not leave the secrets" in fault(proof)


def test_a_long_opening():
    """The guess finds one secret, and the other two wait through all of the opening."""
    position = {"goal": "average", "opening": [[0]] * 2000, "lemmas": []}
    proof = by_hand("mm:1x3", {"needs": 1 + 2 * 2000 + 3}) | position
    assert not fault(proof)
    assert "shows only" in fault(proof | {"lower": proof["lower"] + 1})


@pytest.mark.parametrize("cited", [0, 1, -1])
def test_a_lemma_is_not_like_itself_or_a_later_one(cited):
    assert "not an earlier one" in fault(by_hand("mm:2x3", {"needs": 9, "like": [cited]}))


def test_each_peg_has_its_own_colours_only_with_black_pegs_and_repeats():
    swap_on_one_peg = [0, 1, *(1, 0, 2), *(0, 1, 2)]
    lemma = {"needs": 2, "symmetries": [swap_on_one_peg]}
    assert not fault(by_hand("mmb:2x3", lemma))
    assert not fault(by_hand("mmy:2x3", lemma))
    for game in "mm:2x3", "mmw:2x3", "mmt:2x3":
        assert "a renaming is not one" in fault(by_hand(game, lemma))
    # These secrets are mapped onto themselves, but some legal guesses onto illegal ones.
    position = {"secrets": [[0, 2], [1, 2]]}
    assert "not a legal guess" in fault(by_hand("abb:2x3", lemma, **position))
    assert not fault(by_hand("abb:2x3", lemma, guesses="free", **position))


def test_dead_colours_are_alike_only_to_one_another():
    """Only a guess with three of the four live colours can win in two."""
    secrets = [[color, 4, 4] for color in range(4)]
    assert "no case answers" in fault(by_hand("mmw:3x7", {"needs": 3}, secrets=secrets))


def test_in_hard_mode_a_lemma_serves_no_part_with_more_legal_guesses():
    """Both rows leave the same secrets, but only the second one shows their two greens."""
    secrets = [[color, 4, 4] for color in range(4)]
    nothing, greens = [5 * 36 + 5 * 6 + 5, 0], [5 * 36 + 4 * 6 + 4, 8]
    narrowed = {"after": [greens], "needs": 3}
    copy = {"after": [nothing], "needs": 3, "like": [0]}
    last = {"needs": 2}
    assert not fault(by_hand("mmw:3x6", narrowed, last, guesses="hard", secrets=secrets))
    assert "no case answers" in fault(by_hand("mmw:3x6", narrowed, last, secrets=secrets))
    damaged = by_hand("mmw:3x6", narrowed, copy, last, guesses="hard", secrets=secrets)
    assert "more legal guesses" in fault(damaged)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"goal": "mean"}, '"goal" must be'),
        ({"within": 0}, '"within" must be'),
        ({"goal": "worst"}, '"within" must be'),
        ({"lemmas": [{"needs": 1, "within": "2"}]}, "malformed"),
        ({"lemmas": [{"needs": 1, "like": 0}]}, "malformed"),
        ({"lemmas": [{"needs": 1, "cases": [[0, 0]]}]}, "malformed"),
    ],
)
def test_malformed_files_are_bad_input(change, words, total, tmp_path, cli):
    (tmp_path / "proof").write_text(json.dumps(total | change))
    assert cli("verify", tmp_path / "proof").refused(words)
