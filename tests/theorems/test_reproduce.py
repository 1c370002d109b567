import re
from pathlib import Path

import pytest

from keypeg import Game, Node, Position, Strategy
from keypeg.theorems import catalog, measures, memory_2015
from keypeg.theorems.ab_2012 import black_pegs, white_pegs
from keypeg.theorems.ab_2012.black_pegs import EndGames, States
from keypeg.theorems.ab_2012.white_pegs import Spare
from keypeg.theorems.claim import no_exception

SLOW = (
    *("ab2012.inequality-4", "ab2012.inequality-5", "ab2012.14-to-16-colours"),
    *("ab2012.8-to-15-colours", "ab2012.two-phase", "ab2012.table-1-4-pegs"),
    *("memory2012.theorem-1", "memory2012.theorem-2", "memory2012.lemma-4", "perm2018.lemma-2"),
)
DISCREPANCIES = {
    *("ab2012.classes-4-pegs", "memory2012.algorithm-4", "memory2012.algorithm-6"),
    *("perm2013.upper-bound", "perm2013.theorem-2", "perm2013.e-squared"),
    *("perm2018.upper-bound", "perm2018.more-colours"),
}


@pytest.mark.parametrize(
    "name",
    [pytest.param(c.name, marks=[pytest.mark.slow] * (c.name in SLOW)) for c in catalog.CLAIMS],
)
def test_each_claim_holds(cli, name):
    outcome = cli("reproduce", name, "--quick", "--json")
    (claim,) = outcome.json["claims"]
    assert (outcome.status, claim["name"], claim["holds"]) == (0, name, True), claim
    assert bool(claim["discrepancy"]) == (name in DISCREPANCIES)
    assert claim["seconds"] >= 0


def test_a_row_shows_both_values_and_the_discrepancy(cli):
    text = cli("reproduce", "perm2013.e-squared").out
    assert "known discrepancy; a measurement" in text
    assert "0 hold, 0 hold as corrected, 0 failed, 1 only measured" in text
    assert "less than e² = 7.389" in text
    assert "6.000 6.667 7.500 7.434 7.400 7.385" in text


def test_theorem_2_of_2013_is_labelled_as_following_from_the_bound_of_2018(cli):
    command = "reproduce", "perm2013.theorem-2", "--quick"
    assert "follows from perm2018.more-colours" in cli(*command).out
    (claim,) = cli(*command, "--json").json["claims"]
    assert (claim["follows_from"], claim["measurement"]) == ("perm2018.more-colours", False)


def test_sampled_and_smaller_ranges_are_labelled(cli):
    large = cli("reproduce", "perm2018.more-colours-large", "--quick").out
    assert "holds (sampled, smaller range)" in large
    assert "smaller" not in cli("reproduce", "ab2012.q-min", "--quick").out


@pytest.mark.parametrize(
    ("name", "table", "key", "wrong"),
    [
        ("ab2012.table-1-2-pegs", white_pegs.TABLE_1, 2, [2, 3, 4]),
        ("ab2012.spare-2-pegs", white_pegs.SPARE, 2, Spare(colors=3, guesses=4)),
        ("ab2012.equation-1", white_pegs.SPARE, 2, Spare(colors=4, guesses=3)),
        ("ab2012.blocks-2-pegs", white_pegs.BLOCKS, 2, {5: 3}),
        ("ab2012.states-3-pegs", black_pegs.STATES, 3, States(colors_left=5, too_few=6, states=3)),
        ("ab2012.end-games-3-pegs", black_pegs.END_GAMES, 3, EndGames(9, sequences=36, within=2)),
        ("memory2015.b", memory_2015.SECTION_6["any"], Game("mmb", 4, 2), 4),
    ],
)
def test_a_wrong_figure_fails(cli, monkeypatch, name, table, key, wrong):
    monkeypatch.setitem(table, key, wrong)
    outcome = cli("reproduce", name, "ab2012.q-min")
    assert outcome.status == 1
    assert "FAILS" in outcome.out and "1 hold, 0 hold as corrected, 1 failed" in outcome.out


def test_a_strategy_that_the_checker_rejects_fails(cli, monkeypatch):
    verify = measures.verify
    monkeypatch.setattr(
        measures, "verify", lambda found: verify(Strategy(Position(found.game), Node((0, 1))))
    )
    outcome = cli("reproduce", "ab2012.spare-2-pegs")
    assert outcome.status == 1 and "the checker rejects" in outcome.out


def test_no_cases_are_no_evidence():
    assert not no_exception("", [], "").holds


def test_names(cli):
    claims = cli("reproduce", "PERM2013", "perm2013.e", "--list", "--json").json["claims"]
    assert len(claims) == 6 and all(claim["name"].startswith("perm2013.") for claim in claims)
    assert cli("reproduce", "e-squared").refused("did you mean perm2013.e-squared?")
    assert cli("reproduce", "ab2012.q-min", "zzz").refused("--list")
    assert cli("reproduce", "").refused("no claim")


def test_an_interruption_keeps_the_finished_claims(cli, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(white_pegs, "worst_case", interrupt)
    outcome = cli("reproduce", "ab2012.q-min", "ab2012.table-2", "--json")
    assert (outcome.status, outcome.json["complete"]) == (130, False)
    assert [claim["name"] for claim in outcome.json["claims"]] == ["ab2012.q-min"]


def test_the_manual_lists_every_claim():
    page = (Path(__file__).parents[2] / "docs/papers/reproduce.md").read_text(encoding="utf-8")
    for paper, claims in catalog.PAPERS.items():
        section = re.search(rf"^## `{paper}`.*?(?=^## |\Z)", page, re.M | re.S)[0]
        assert [claim.name for claim in claims if f"`{claim.name}`" not in section] == []
