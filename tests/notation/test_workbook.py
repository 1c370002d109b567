"""Rows and words in `.xlsx` files."""

import datetime
import sys
import zipfile

import openpyxl
import pytest

HEADER = ["Guess", "Cows", "Bulls"]


@pytest.fixture
def save(tmp_path):
    def saved(rows, change=lambda book: None):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        change(book)
        book.save(tmp_path / "game.xlsx")
        return tmp_path / "game.xlsx"

    return saved


def rows_of(outcome):
    return [(row["guess"], row["answer"], row["from"]) for row in outcome.json["rows"]]


def test_a_sheet_with_a_title_a_margin_dates_and_an_error(cli, save):
    path = save(
        [
            ["Sunday game"],
            [],
            [None, "Date", *HEADER, "Remarks"],
            [None, datetime.datetime(2024, 3, 1), "0123", 2, 1, "two\nlines"],
            [None, "#DIV/0!", 4567, 1.0, 0],
        ],
        lambda book: book.create_sheet("Empty"),
    )
    found = cli("hint", "ab:4x10", path, "--json")
    assert rows_of(found) == [("0123", "1,2", "line 4"), ("4567", "0,1", "line 5")]


def test_a_leading_zero_is_read_only_if_the_cell_shows_it(cli, save):
    assert cli("hint", "ab:4x10", save([HEADER, [123, 2, 1]])).refused("write 0123")

    def show_zeros(book):
        book.active["A2"].number_format = "0000"

    found = cli("hint", "ab:4x10", save([HEADER, [123, 2, 1]], show_zeros), "--json")
    assert rows_of(found) == [("0123", "1,2", "line 2")]
    words = save([[4567], [123]])
    assert cli("hint", "ab:4x10", "--row", "4567 0,0", "--words", words).refused("write 0123")


@pytest.mark.parametrize("answer", [1.2, 1, datetime.datetime(2024, 1, 2), "=1+1", None])
def test_an_answer_that_the_spreadsheet_has_changed_is_refused(cli, save, answer):
    for header in [], [["Guess", "Answer"]]:
        assert cli("hint", "mm:4x6", save([*header, [1122, "1,0"], [1344, answer]])).refused("line")


def test_two_sheets_are_refused(cli, save):
    path = save([[1122, 1, 0]], lambda book: book.create_sheet("Monday").append([1344, 1, 1]))
    assert cli("hint", "mm:4x6", path).refused("'Sheet' and 'Monday'")


def test_the_limit_is_checked_before_the_library_is_needed(cli, save, monkeypatch):
    path = save([[1122, 1, 0]])
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    assert cli("hint", "mm:4x6", path).refused('pip install "keypeg[xlsx]"')
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/large.xml", bytes(17 * 2**20))
    assert cli("hint", "mm:4x6", path).refused("16 MB unpacked")


def test_a_cell_far_away_is_past_the_limit(cli, save):
    for cell in "A1000000", "XFD1":
        path = save([], lambda book, cell=cell: book.active.__setitem__(cell, 1))
        assert cli("hint", "mm:4x6", path).refused("100,000 rows and 1,100 columns")


def test_a_damaged_workbook(cli, tmp_path):
    with zipfile.ZipFile(tmp_path / "bad.xlsx", "w") as archive:
        archive.writestr("xl/workbook.xml", "<workbook")
    assert cli("hint", "mm:4x6", tmp_path / "bad.xlsx").refused("damaged")
