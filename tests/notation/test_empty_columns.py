"""Columns that a spreadsheet has left empty."""

import pytest
from pasting import refusal, rows


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("at", range(7))
@pytest.mark.parametrize("header", [[], ["p1 p2 p3 p4 black white"]])
def test_an_empty_column_anywhere(header, at, delimiter):
    table = [line.split() for line in [*header, "1 1 2 2 1 0", "1 3 4 4 0 2"]]
    text = "\n".join(delimiter.join([*cells[:at], "", *cells[at:]]) for cells in table)
    assert rows(text) == ["1122 1,0", "1344 0,2"]


@pytest.mark.parametrize(
    "text",
    ["1,1,1,,2,1,0\n2,1,3,,4,0,2", "1,1,,2,1,0\n1,3,,4,0,2", "1,1,,2,2,1,0\n1,3,4,,4,0,2"],
)
def test_a_gap_that_may_be_a_peg_is_refused(text):
    assert "line 1" in refusal(text)
