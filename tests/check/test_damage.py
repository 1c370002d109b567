"""The checker rejects damaged proofs of the worst case."""

import codecs
import gzip
import json
import subprocess
import sys
from pathlib import Path

import pytest
from proofs import by_hand, fault

import keypeg
from keypeg import InputError

SAMPLE = Path(__file__).parents[1] / "formats/samples/proof-v1.json"
SAMPLE_LOWER = 6


@pytest.fixture
def proof():
    return json.loads(SAMPLE.read_text())


def cases(proof, length):
    """Each case of so many items, with its lemma's number. The sample has some of each length."""
    found = [
        (number, case)
        for number, lemma in enumerate(proof["lemmas"])
        for case in lemma.get("cases", ())
        if len(case) == length
    ]
    assert found
    return found


def test_the_sample_of_version_1_holds():
    assert keypeg.verify(SAMPLE).lower == SAMPLE_LOWER


def test_checking_loads_nothing_of_the_search():
    script = "import sys, keypeg; assert keypeg.verify(sys.argv[1]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script, SAMPLE], text=True).split()
    assert "keypeg.check.proof" in modules
    assert not [name for name in modules if name.startswith(("keypeg._core", "keypeg.search"))]


def test_cases_dropped(proof):
    for number, lemma in enumerate(proof["lemmas"]):
        if lemma.get("cases"):
            dropped = lemma.pop("cases")
            assert f"lemma {number}: no case answers the guess" in fault(proof)
            lemma["cases"] = dropped
    assert not fault(proof)


def test_symmetries_or_lemmas_dropped(proof):
    del proof["lemmas"][-1]["symmetries"]
    assert "no case answers" in fault(proof)
    proof["lemmas"].pop()
    assert "the position does not fix" in fault(proof)
    assert "no lemma" in fault(proof | {"lemmas": []})


def test_a_false_symmetry():
    lemma = {"after": [[0, 0]], "needs": 2, "symmetries": [[1, 0, 0, 2, 1]]}
    whole = {"after": [], "needs": 2}
    assert not fault(by_hand("mm:2x3", lemma, whole))
    lemma["symmetries"] = [[1, 0, 1, 0, 2]]
    assert "is not a symmetry" in fault(by_hand("mm:2x3", lemma, whole))


@pytest.mark.parametrize(
    "renaming", [[], [0, 0, 0, 1, 2], [0, 1, 0, 1, 1], [0, 1, 0, 1, -1], [0, 1, 0, 1, 3, 2]]
)
def test_a_symmetry_that_is_no_renaming(renaming):
    lemma = {"needs": 2, "symmetries": [renaming]}
    assert "a renaming is not one" in fault(by_hand("ab:2x3", lemma, spare=True))


def test_a_symmetry_of_the_secrets_must_also_keep_the_pool():
    secrets = [[0, 0], [1, 1], [3, 3]]
    position = {"secrets": secrets, "pool": [*secrets, [1, 0]]}
    lemma = {"needs": 2, "symmetries": [[1, 0, 0, 1, 2, 3]]}
    assert "is not a legal guess" in fault(by_hand("mm:2x4", lemma, **position))
    position["pool"].append([0, 1])
    assert not fault(by_hand("mm:2x4", lemma, **position))


def test_a_false_renaming_in_a_case(proof):
    _, case = cases(proof, 4)[0]
    case.pop()
    assert "does not leave the secrets of lemma" in fault(proof)


def test_the_claim_raised_by_one(proof):
    proof["lower"] += 1
    assert f"its last lemma shows {SAMPLE_LOWER}" in fault(proof)
    proof["lemmas"][-1]["needs"] += 1
    assert "must need" in fault(proof)
    for lemma in proof["lemmas"][:-1]:
        lemma["needs"] += 1
    assert "lemma 0: " in fault(proof)


def test_a_cited_bound_lowered_by_one(proof):
    _, case = cases(proof, 3)[0]
    proof["lemmas"][case[2]] |= {"needs": proof["lemmas"][case[2]]["needs"] - 1, "cases": []}
    assert "must need" in fault(proof)


@pytest.mark.parametrize("cited", [lambda n: n, lambda n: n + 1, lambda n: -1, lambda n: 10**30])
def test_a_cycle(cited, proof):
    number, case = cases(proof, 3)[0]
    case[2] = cited(number)
    assert "not an earlier one" in fault(proof)


def test_a_lemma_that_rests_on_itself_through_a_wasted_guess():
    lemma = {"after": [], "needs": 9, "cases": [[2, 0, 0]]}
    assert "not an earlier one" in fault(by_hand("mm:1x3", lemma, secrets=[[0], [1]]))


@pytest.mark.parametrize(
    "change",
    [
        {"game": "mm:3x6"},
        {"game": "mm:3x8"},
        {"game": "ab:3x7"},
        {"game": "mm:4x7"},
        {"spare": True},
        {"secrets": [[0, 1, 2]]},
        {"guesses": "consistent"},
    ],
)
def test_another_games_proof(change, proof):
    assert fault(proof | change)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ([0, 6], "lets the game go on"),
        ([0, -1], "lets the game go on"),
        ([0, 256], "lets the game go on"),
        ([0, 4], "no secret fits"),
        ([-1, 0], "no legal guess with such"),
        ([9, 0], "no legal guess with such"),
    ],
)
def test_impossible_rows(row, words):
    assert words in fault(by_hand("mm:2x3", {"needs": 2, "cases": [row]}))
    assert words in fault(by_hand("mm:2x3", {"needs": 1, "after": [row]}))


def test_a_part_that_counting_does_not_settle(proof):
    _, case = cases(proof, 3)[-1]
    case.pop()
    assert "counting does not show" in fault(proof)


def test_a_subset_is_enough_unless_guesses_must_be_consistent():
    subset = {"after": [[0, 0], [5, 0]], "needs": 2}
    whole = {"after": [], "needs": 3, "cases": [[0, 0, 0]]}
    assert not fault(by_hand("mm:2x4", subset, whole))
    assert "more legal guesses" in fault(by_hand("mm:2x4", subset, whole, guesses="consistent"))


def test_only_the_fixed_opening_adds_to_the_bound():
    proof = by_hand("mm:2x3", {"after": [[0, 0], [0, 0]], "needs": 2}) | {"lower": 4}
    assert not fault(proof | {"opening": [[0, 0], [0, 0]]})
    for opening in [], [[0, 0]], [[0, 0], [0, 1]]:
        assert "does not fix" in fault(proof | {"opening": opening})


@pytest.mark.parametrize("needs", [0, -5, 4, 10**30])
def test_absurd_bounds(needs):
    assert fault(by_hand("mm:1x3", {"needs": needs}))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"version": 3}, "needs a newer keypeg"),
        ({"format": "proof"}, '"keypeg-strategy" or "keypeg-proof"'),
        ({"lower": "6"}, '"lower" must be'),
        ({"lemmas": {}}, '"lemmas" must be'),
        ({"lemmas": [[]]}, "lemma 0 must be"),
        ({"lemmas": [{"needs": True}]}, "lemma 0 must be"),
        ({"lemmas": [{"needs": 1, "after": [[0]]}]}, '"after" of lemma 0'),
        ({"lemmas": [{"needs": 1, "symmetries": [0]}]}, '"symmetries" of lemma 0'),
        ({"lemmas": [{"needs": 1, "cases": [[0, 1.0]]}]}, '"cases" of lemma 0'),
        ({"lemmas": [{"needs": 1, "cases": [[0, 1, [0], 0]]}]}, '"cases" of lemma 0'),
        ({"lemmas": [{"needs": 1}, {"needs": 1, "cases": [[0, 1, 0, 0]]}]}, "malformed"),
        ({"game": "mm:20x20"}, "limit"),
    ],
)
def test_malformed_files_are_bad_input(change, words, proof, tmp_path, cli):
    file = tmp_path / "proof.json"
    file.write_text(json.dumps(proof | change))
    assert cli("verify", file).refused(words)
    with pytest.raises(InputError):
        keypeg.verify(file)


def test_the_command_says_no_to_an_invalid_proof_and_refuses_a_cut_one(proof, tmp_path, cli):
    file = tmp_path / "proof.json"
    file.write_text(json.dumps(proof | {"lower": 99}))
    outcome = cli("verify", file)
    assert (outcome.status, outcome.out[:9]) == (1, "invalid: ")
    assert cli("verify", file, "--json").json["lower"] is None
    file.write_bytes(SAMPLE.read_bytes()[:-9])
    assert cli("verify", file).refused("truncated")


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_large_proof_is_read_a_lemma_at_a_time(pack, tmp_path, cli, monkeypatch):
    monkeypatch.setattr("keypeg.formats.load._READ_AHEAD_CHARS", 0)
    file, text = tmp_path / "proof", SAMPLE.read_bytes()

    def checked(data):
        file.write_bytes(data)
        return cli("verify", file)

    assert checked(pack(json.dumps(json.loads(text), indent=1).encode())).status == 0
    assert checked(pack(json.dumps(json.loads(text), sort_keys=True).encode())).status == 0
    assert checked(pack(text)).status == 0
    assert checked(pack(codecs.BOM_UTF8 + text.replace(b"\n", b"\r\n\r\n"))).status == 0
    assert checked(pack(text.replace(b'"needs":4', b'"needs":5', 1))).status == 1
    assert checked(pack(text)[:-20]).refused("truncated")
    assert checked(pack(text.removesuffix(b"]}\n"))).refused("truncated")
    assert checked(pack(text + b"1")).refused("the file goes on")
    assert checked(pack(text.replace(b"\n]}", b'\n],"spare":true}'))).refused("position")
    assert checked(pack(text.replace(b'"lower"', b'"game":"mm:1x1","lower"'))).refused("twice")
