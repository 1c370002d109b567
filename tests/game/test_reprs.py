import pytest

import keypeg
from keypeg import Node, Position


def test_reprs_are_short():
    strategy = keypeg.solve("mastermind", greedy="minimax").strategy
    some = Position("ab:2x3", "free", secrets=[(0, 1), (1, 2)], spare=True, opening=[(3, 3)])
    assert list(map(repr, [strategy, strategy.tree, Node([1]), some, keypeg.verify(strategy)])) == [
        "Strategy(Position('mm:4x6'), worst=5, total=5801)",
        "Node(guess=(0, 0, 1, 1), next=<12 answers>)",
        "Node(guess=(1,))",
        "Position('ab:2x3', guesses='free', secrets=<2 codes>, opening=<1 code>, spare=True)",
        "Verdict(valid=True, worst=5, total=5801)",
    ]
    assert len(repr(Node([0] * 10_000))) < 80
    assert len(repr(keypeg.play("onemax:500", seed=1, transcript=True))) < 80


def test_a_file_name_in_an_error_is_escaped():
    with pytest.raises(keypeg.InputError) as caught:
        keypeg.verify("a\x1b[2J\n\u202eb\udcff.json")
    assert r"cannot read a\x1b[2J\n\u202eb\udcff.json" in str(caught.value)
