"""The proof checker is one file that runs by itself, and its workers change no verdict."""

import ast
import gzip
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import keypeg
from keypeg.check import proof

SAMPLES = Path(__file__).parents[1] / "formats/samples"
SAMPLE = (SAMPLES / "proof-v1.json").read_bytes()


def test_it_imports_only_numpy_and_the_standard_library():
    nodes = list(ast.walk(ast.parse(Path(proof.__file__).read_text())))
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    names += [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    assert {name.split(".")[0] for name in names} - sys.stdlib_module_names == {"numpy"}


def test_writing_a_proof_does_not_load_it(tmp_path):
    script = "import sys, keypeg; keypeg.solve('mm:3x7', proof=sys.argv[1]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script, tmp_path / "proof"], text=True)
    assert not [name for name in loaded.split() if name.startswith(("keypeg.check", "numpy"))]


def test_a_copy_runs_as_a_script(tmp_path):
    shutil.copy(proof.__file__, tmp_path)
    keypeg.solve("mastermind", goal="average", within=5, proof=tmp_path / "total.json.gz")

    def run(*arguments):
        command = [sys.executable, "proof.py", *arguments]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
        return done.returncode, done.stdout

    claim = "game mm:4x6, guesses any, lower 5626, goal average, within 5"
    assert run("total.json.gz") == (0, f"valid: {claim}\n")
    assert run("absent") == run() == (2, "")


@pytest.mark.parametrize(
    ("data", "status"),
    [
        (SAMPLE, 0),
        (gzip.compress(SAMPLE), 0),
        (b"\xef\xbb\xbf" + SAMPLE.replace(b"\n", b"\r\n\r\n"), 0),
        (json.dumps(json.loads(SAMPLE), indent=1, sort_keys=True).encode(), 0),
        (SAMPLE.decode().encode("utf-16"), 0),
        (SAMPLE.replace(b'"needs":4', b'"needs":5', 1), 1),
        (SAMPLE.replace(b'"lower":6', b'"lower":7'), 1),
        (SAMPLE.replace(b'"needs":4', b'"needs":4.0', 1), 2),
        (SAMPLE.replace(b'"needs":4', b'"needs":4,"needs":4', 1), 2),
        (SAMPLE.replace(b'"version":1', b'"version":3'), 2),
        (SAMPLE.replace(b'"any"', b'"some"'), 2),
        (SAMPLE.replace(b'"any"', b'"consistent","spare":true'), 2),
        (SAMPLE.replace(b"mm:3x7", b"ab:13x12"), 2),
        (SAMPLE.replace(b"\n]}", b'\n],"spare":true}'), 2),
        (SAMPLE.removesuffix(b"]}\n"), 2),
        (gzip.compress(SAMPLE)[:-20], 2),
        (SAMPLE + b"1", 2),
        ((SAMPLES / "strategy-v1.json").read_bytes(), 2),
        (b"", 2),
    ],
)
def test_it_reads_the_file_itself(data, status, tmp_path, capsys):
    (tmp_path / "proof").write_bytes(data)
    assert proof.main(tmp_path / "proof") == status
    out, err = capsys.readouterr()
    assert (out + err).count("\n") == 1
    assert (out + err).startswith(("valid", "invalid", "cannot check")[status])


def test_it_refuses_an_old_numpy_whose_bytes_wrap_round(monkeypatch, capsys):
    monkeypatch.setattr(proof.np, "__version__", "1.26.4")
    assert proof.main(SAMPLES / "proof-v1.json") == 2
    assert "NumPy 2" in capsys.readouterr().err


@pytest.mark.parametrize("processes", [1, 3])
def test_workers_check_every_lemma_and_name_the_first_fault(processes, tmp_path):
    keypeg.solve("ab:4x10", within=6, proof=tmp_path / "proof", threads=1)
    document = json.loads((tmp_path / "proof").read_text())
    lemmas, done = document["lemmas"], []
    proof.check_proof(document, lemmas, processes, done.append)
    assert done == sorted(done) and done[-1] == len(lemmas) and len(done) > 6
    late = [number for number, lemma in enumerate(lemmas) if lemma.get("cases")][-3:]
    for number in late:
        lemmas[number]["cases"] = []
    with pytest.raises(proof.Invalid, match=f"lemma {late[0]}: no case"):
        proof.check_proof(document, lemmas, processes, done.append)
