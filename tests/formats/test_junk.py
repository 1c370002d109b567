"""Small gzip files that unpack to junk are refused where the junk starts."""

import gzip
import json
import os
import tracemalloc

import pytest

import keypeg
from keypeg import InputError

HEAD = b'{"format":"keypeg-strategy","version":1,"game":"mm:1x2",'
TREE = b'"tree":{"guess":[0],"next":{"0,0":{"guess":[1]}}}'
PROOF = b'{"format":"keypeg-proof","version":1,"game":"mm:2x3","lower":1,"lemmas":['


def peak_megabytes(function, *arguments):
    tracemalloc.start()
    try:
        function(*arguments)
        return tracemalloc.get_traced_memory()[1] / 2**20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("start", "junk", "words"),
    [
        (b"[", b"[],", "limit of 1,000,000 characters"),
        (HEAD + TREE + b',"notes":[', b"{},", "limit of 1,000,000 characters"),
        (HEAD + b'"', b"key", "limit of 1,000,000 characters"),
        (HEAD + b'"worst":', b"9", "thousands of digits"),
        (HEAD, b" ", "260 times its size"),
        (HEAD, b"\n", "260 times its size"),
        (b"{", b"\n", "64 times its size"),
        (HEAD, b'"a":0,', "occurs twice"),
        (HEAD + b'"tree":', b'{"next":{"0":', "nested too deeply"),
        (HEAD + b'"tree":{"guess":[', b"0,", "260 times its size"),
        (HEAD + b'"tree":{"guess":[', b"[],", '"guess" of integers'),
        (HEAD + b'"secrets":[', b"[],", 'repeats the same codes in "secrets"'),
        (PROOF, b"[],", "lemma 0 must be"),
        (PROOF, b'{"needs":1},\n', "repeats the same lemmas"),
        (PROOF + b'{"cases":[', b"[0,0],", 'repeats the same items in "cases"'),
        (PROOF + b'{"symmetries":[[', b"0,", "limit of 1,000,000 characters"),
        (PROOF, b"\n", "264 times its size"),
    ],
    ids=lambda value: repr(value)[-20:],
)
def test_junk_of_any_shape(start, junk, words, tmp_path):
    file = tmp_path / "junk.json.gz"
    file.write_bytes(gzip.compress(start) + gzip.compress(junk * (4_000_000 // len(junk))) * 40)

    def refuse():
        with pytest.raises(InputError, match=words):
            keypeg.verify(file)

    assert peak_megabytes(refuse) < 50


def test_long_codes_that_differ_little_are_no_junk(tmp_path):
    secrets = [tuple(int(peg == one) for peg in range(4000)) for one in range(200)]
    tree = keypeg.Node(secrets[0], {})
    for secret in secrets[1:]:
        tree = keypeg.Node(secret, {keypeg.Answer(3998): tree})
    position = keypeg.Position(keypeg.Game.parse("mmb:4000x2"), secrets=secrets)
    file = tmp_path / "s.json.gz"
    keypeg.save_strategy(keypeg.Strategy(position, tree), file)
    assert len(gzip.decompress(file.read_bytes())) > 2 * 2**20 + 64 * file.stat().st_size
    assert keypeg.verify(file).total == 200 * 201 // 2


def test_a_tree_of_copies(cli, tmp_path):
    tree = {"guess": [0]}
    for _ in range(5):
        tree = {"guess": [0], "next": dict.fromkeys("012345", tree)}
    (tmp_path / "s.json").write_bytes(HEAD + b'"tree":' + json.dumps(tree).encode() + b"}")
    assert cli("verify", tmp_path / "s.json").refused("repeats the same last guesses")


def test_unused_keys_have_a_limit_in_all(cli, tmp_path):
    file = tmp_path / "s.json"
    for count, status in (9, 0), (11, 2):
        notes = b"".join(b'"note %d":"%s",' % (n, b"x" * 100_000) for n in range(count))
        file.write_bytes(HEAD + notes + TREE + b"}")
        assert cli("verify", file).status == status


def test_a_long_proof_ends_at_its_first_false_lemma(tmp_path):
    lemmas = b",".join(b'{"needs":%d}' % needs for needs in range(9, 150_000))
    (tmp_path / "p.json").write_bytes(PROOF + lemmas + b", and what is never read")
    assert keypeg.verify(tmp_path / "p.json").reason.startswith("lemma 0: ")
    (tmp_path / "p.json").write_bytes(PROOF.replace(b'"lower":1,', b"") + lemmas)
    with pytest.raises(InputError, match='before "lemmas"'):
        keypeg.verify(tmp_path / "p.json")


def test_memory_follows_the_tree_and_not_the_text(tmp_path):
    strategy, file = keypeg.solve("mm:4x5", greedy="minimax").strategy, tmp_path / "s.json.gz"
    keypeg.save_strategy(strategy, file)
    text = json.dumps(json.loads(gzip.decompress(file.read_bytes())), indent=40, sort_keys=True)
    file.write_bytes(gzip.compress(text.encode()))
    assert keypeg.load_strategy(file) == strategy
    assert peak_megabytes(keypeg.load_strategy, file) < 1 < len(text) / 2**20


@pytest.mark.skipif(not os.path.isdir("/dev/fd"), reason="no names for pipes")  # noqa: PTH112
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_pipe(pack):
    reading, writing = os.pipe()
    os.write(writing, pack(HEAD + TREE + b"}"))
    os.close(writing)
    assert keypeg.verify(f"/dev/fd/{reading}").total == 3
    os.close(reading)
