"""Rows as people type them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pasting import record, rows

from keypeg import Game, InputError
from keypeg.notation.game_record import read_record
from keypeg.notation.text import read_lines

CLEAN = ["1122 1,0", "1344 1,1", "3526 2,1"]


@pytest.mark.parametrize(
    "answer",
    [
        *["1,2", "1 2", "(1,2)", "1-2", "12", "1A2B", "+1-2", "1B2W", "1B 2C", "2C 1B", "BWW"],
        *["1 bull, 2 cows", "1 black 2 white", "BWW-", "●○○", "⚫⚪⚪", "b w w", "1/2", "1\u20132"],
        *["2B1A", "B1 W2", "1S 2B", "1X2W", "black: 1, white: 2", "one black and two whites"],
        *["-> 1,2", "- 1,2", "= [1; 2]", "1.0 2.0", "black white white", "+1 -2", "1,2 # close"],
    ],
)
def test_each_notation(answer):
    assert rows(f"1234 {answer}") == ["1234 1,2"]


@pytest.mark.parametrize("answer", ["-", "none", "NONE", "----", "00", "0A0B", "\u2014", "...."])
def test_nothing(answer):
    assert rows(f"1234 {answer}") == ["1234 0,0"]


@pytest.mark.parametrize("answer", ["2", "2/4", "2B", "2A", "BB", "2 correct", "likeness=2", "●●"])
def test_black_only(answer):
    assert rows(f"1234 {answer}", "mmb:4x6") == ["1234 2"]


@pytest.mark.parametrize(
    ("other", "meant"),
    [("1A1B", "0,2"), ("1A", "0,2"), ("1B1W", "2,0"), ("1C", "2,0"), ("BW", "2,0")],
)
def test_a_lone_b_follows_the_other_rows(other, meant):
    assert rows(f"1234 2B\n1122 {other}")[0] == f"1234 {meant}"


def test_marks_settle_what_tools_write_both_ways():
    assert rows("1234 XOO\n1122 O", marks="XO") == ["1234 1,2", "1122 0,1"]
    assert rows("1234 XOO\n1122 2X", marks="ox") == ["1234 2,1", "1122 0,2"]
    assert rows("1234 +--\n1122 --", marks="+-") == ["1234 1,2", "1122 0,2"]


@pytest.mark.parametrize(
    ("game", "line", "guess", "symbols"),
    [
        ("mm:4x6", "0125 1,0", (0, 1, 2, 5), "0 1 2 3 4 5"),
        ("mm:4x6", "1125 1,0", (0, 0, 1, 4), "1 2 3 4 5 6"),
        ("ab:4x10", "4,0,8,9,1,0", (4, 0, 8, 9), "0 1 2 3 4 5 6 7 8 9"),
        ("ab:4x10", "4 10 8 9 10", (3, 9, 7, 8), "1 2 3 4 5 6 7 8 9 10"),
        ("mm:4x6", "[2 1 4 6] 1 0", (1, 0, 3, 5), "1 2 3 4 5 6"),
        ("mm:4x6", "3. 2-1-4-6: BW", (1, 0, 3, 5), "1 2 3 4 5 6"),
        ("mm:4x6", "AABB BB", (0, 0, 1, 1), "A B C D E F"),
        ("mm:4x6", "rGbY B B W W", (0, 1, 2, 3), "r G b Y 1 2"),
        ("mm:4x6", "R G B W BW", (0, 1, 2, 3), "R G B W 1 2"),
        ("mm:4x4", "blue Blue RED black black", (0, 0, 1, 2), "blue red black other1"),
        ("mm:2x20", "12 1 0 1", (11, 0), "1 2 ... 20"),
        ("mm:2x6", "12 1 0", (0, 1), "1 2 3 4 5 6"),
        ("mm:3x16", "0AF 1,0", (0, 10, 15), "0 1 ... F"),
        ("mm:3x3", "🔴❤\ufe0f👍🏽 1,0", (0, 1, 2), "🔴 ❤ 👍🏽"),
        ("perm:3", "Ann Bo Cy 1", (0, 1, 2), "Ann Bo Cy"),
    ],
)
def test_symbols_are_inferred_and_stated(game, line, guess, symbols):
    read = record(line, game)
    assert (read.rows[0].guess, str(read.symbols)) == (guess, symbols)
    assert read.notes[-1].startswith("the colours are")


def test_given_symbols_may_look_like_punctuation():
    assert rows("#(:] 1,0", symbols="#(:]=>") == ["#(:] 1,0"]
    assert rows("+=_+ -", "mm:4x3", symbols="+=_") == ["+=_+ 0,0"]


def test_a_comment_does_not_swallow_a_row_of_emoji():
    assert rows("🔴🟢 ●○ # close", "mm:2x2") == ["🔴🟢 1,1"]
    assert "line 1 is a comment" in record("# 1122 1,0\n1344 1,1").notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "My game\n\nGuess;Black;White\n1122;1;0\n;;\n1344;1;1\n3526;2;1;\n",
        'sep=,\n"WHITE","BLACK","GUESS"\n0,1,"1122"\n1,1,1344\n1,2,3526',
        "guess white black\n1122 0 1\n1344 1 1\n3526 1 2",
        "#,Guess,Cows,Bulls,Remarks\n1,1122,0,1,hmm\n2,1344,1,1,\n3,3526,1,2,nearly",
        "Turn\tPeg 1\tPeg 2\tPeg 3\tPeg 4\tResult\n"
        "1\t1\t1\t2\t2\t1,0\n2\t1\t3\t4\t4\tBW\n3\t3\t5\t2\t6\tBBW",
        "guess,answer\n1122,1,0\n1344 1,1\n3526,2B1W",
        "| guess | answer |\n|---|---|\n| 1122 | 1,0 |\n| 1344 | 1,1 |\n| 3526 | 2,1 |",
        "```\n# Sunday\n1122.0,1.0,0.0\r1.344E+03,1,1 // hmm\r\n\uff13526\u00a02,1\n```",
        "\x1b[31m1122\x1b[0m 1,0\n1344 1,1\n3526 2,1",
        "Game 12\n1122 1,0\n1344 1,1\n3526 2,1",
    ],
)
def test_tables_read_as_clean_rows(text):
    assert rows(text) == CLEAN


def test_every_line_left_out_is_named():
    notes = record("My game\nguess,black,white,mood\n# 1111,0,0\n1122,1,0,glum").notes
    assert sorted(note[:6] for note in notes[:3]) == ["line 1", "line 2", "line 3"]
    assert "'mood' is not used" in "".join(notes)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(tmp_path, encoding):
    (tmp_path / "rows").write_bytes("grün GRÜN rosé rosé 1,0\r\n".encode(encoding))
    notes = []
    read = read_record(Game.parse("mm:4x2"), read_lines(str(tmp_path / "rows"), None, notes))
    assert read.symbols.names == ("grün", "rosé")
    assert ("Windows-1252" in "".join(notes)) == (encoding == "cp1252")


def test_other_code_pages_are_named(tmp_path):
    path = tmp_path / "rows"
    path.write_bytes("1234 ●○○".encode("cp932"))
    assert read_lines(str(path), "cp932", [])[0].text == "1234 ●○○"
    for encoding, cause in (None, "--encoding"), ("hex", "not a text encoding"), ("ascii", "ascii"):
        with pytest.raises(InputError, match=cause):
            read_lines(str(path), encoding, [])


def test_files_that_are_not_text(tmp_path):
    for data, cause in (b"1122 1,0\0\n1344 1,1\n", "zero byte"), (b"PK\3\4", "save it as CSV"):
        (tmp_path / "rows").write_bytes(data)
        with pytest.raises(InputError, match=cause):
            read_lines(str(tmp_path / "rows"), None, [])


def test_clues():
    read = record("red red blue green 1,0\n3 is not red\nPeg 2 is BLUE\n1 != green\n4 isn't red")
    assert read.clues == [(2, 0, False), (1, 1, True), (0, 2, False), (3, 0, False)]


@pytest.mark.parametrize(
    ("game", "text", "message"),
    [
        ("mm:4x6", "1122 1,0\n1234 2B", "line 2: '2B' is ambiguous: B means"),
        ("mm:4x6", "1122 1A1B\n1133 1B1W\n1234 2B", "line 3: '2B' is ambiguous"),
        ("mm:4x6", "1234 XXO", "line 1: 'XXO' is ambiguous"),
        ("mm:4x6", "1234 BX", "line 1: 'BX' is ambiguous"),
        ("mm:4x6", "1234 ++-", "line 1: '++-' is ambiguous"),
        ("mm:4x6", "1122 1,0\n1234,0,", "line 2: '0' is one number"),
        ("mm:4x6", "1234 1 black 2 bulls", "counts the blacks twice"),
        ("mm:4x6", "1234\n1122 1,0", "line 1: the answer is missing"),
        ("mm:4x6", "1234 lots\n1122 1,0", "line 1: 'lots' is not an answer"),
        ("mm:4x6", "1122 1,0\nTotal,4", "line 2"),
        ("mm:4x6", "x122 1,0\n1122 1,0", "line 1: 'x' is not one of 6 colours"),
        ("mm:4x6", "not 1122 1,0\n1122 1,0", "line 1"),
        ("mm:4x6", "12345 1,0", "line 1: '12345' has 5 pegs, not 4"),
        ("mm:4x6", "1 2 3 BW", "line 1: '1 2 3' has 3 pegs, not 4"),
        ("mm:4x6", "0123 1,0\n3456 1,0", "line 1 has a 0 and line 2 has a 6"),
        ("mm:4x6", "1122 1,0\n1127 1,0", "line 2: '7' is not one of 6 colours"),
        ("mm:4x6", "red red blue 1,0\nred red red red -", "line 1"),
        ("mm:4x6", "RGB 1,0\nRGBY 1,0", "line 1: 'RGB' has 3 pegs"),
        ("mm:4x6", "red green red red -\nred gren red red -", "line 2: is 'gren' a slip for green"),
        ("mm:4x3", "RRGG 1,0\nBBRY 1,0", "line 2: the rows use 4 symbols for 3 colours; is 'Y'"),
        ("mm:4x6", "guess,white,black\n1122,,1", "line 2: the cell under 'white' is empty"),
        ("mm:4x6", "black,white,green,BW", "line 1"),
        ("mm:4x6", "5 is red", "line 1: pegs are numbered 1 to 4"),
        ("mm:4x6", "1122 1,0\n1 is red or blue", "line 2: a clue names one colour"),
        ("mm:4x6", "just some words", "line 1"),
        (
            "ab:4x10",
            "123,1,1\n4567,0,1",
            "line 1: '123' has 3 of 4 pegs: if it lost a leading zero",
        ),
        ("ab:4x10", "4567 0A1B\n851 1A2B", "write 0851"),
        ("mm:8x6", "1.12E+07,1,1", "a spreadsheet has rounded the guess"),
        ("mm:10x2", "1212121212 10", "'10' is one number"),
        ("mmb:4x6", "1234 1,2", "answers with blacks only"),
    ],
)
def test_what_is_ambiguous_or_broken_is_refused_with_its_line(game, text, message):
    with pytest.raises(InputError) as refusal:
        record(text, game)
    assert message in str(refusal.value)


PIECES = [
    *'0129,;-+/ \t"#()●²٣',
    "1122",
    "B",
    "W",
    "x",
    "red",
    "is",
    "guess",
    "white",
    "black",
    "\n",
]


@given(st.lists(st.sampled_from(PIECES), max_size=14), st.sampled_from(["mm:4x6", "mmb:1x12"]))
def test_any_text_is_read_or_refused(pieces, name):
    try:
        read = record("".join(pieces), name)
    except InputError as error:
        assert "line " in str(error)
    else:
        assert all(len(row.guess) == Game.parse(name).pegs for row in read.rows)
