import numpy as np
import pytest

import keypeg
from keypeg import InputError, Node, Position, Strategy


@pytest.fixture(scope="module")
def strategy():
    return keypeg.solve("mm:2x3").strategy


@pytest.mark.parametrize("form", ["text", "dot", "csv", "html", "knuth"])
def test_python_and_the_command_export_the_same(strategy, form, cli, tmp_path):
    keypeg.save_strategy(strategy, tmp_path / "s.json")
    assert keypeg.export(strategy, form) == cli("show", tmp_path / "s.json", "--format", form).out


def test_symbols_and_depth():
    strategy = Strategy(Position("mmb:1x2"), Node((0,), {(0, None): Node((1,))}))
    assert keypeg.export(strategy, symbols="RG") == "R (2 left)\n  0 -> G (wins)\n"
    assert keypeg.export(strategy, symbols=["a b", "c"], depth=np.int8(1)) == "a b (2 left)\n"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"format": "pdf"}, "the formats are text, dot"),
        ({"format": "csv", "depth": 2}, "depth goes with"),
        ({"depth": 0}, "whole number from 1"),
        ({"symbols": ["a", "b"]}, "2 symbols are given for 3"),
        ({"symbols": [1, 2, 3]}, "list of strings"),
    ],
)
def test_bad_options(strategy, options, words):
    with pytest.raises(InputError, match=words):
        keypeg.export(strategy, **options)


def test_only_a_valid_strategy_is_exported():
    with pytest.raises(InputError, match="never found"):
        keypeg.export(Strategy(Position("mm:1x2"), Node((0,))))
    with pytest.raises(InputError, match="takes a strategy"):
        keypeg.export(keypeg.solve("mm:1x2"))
