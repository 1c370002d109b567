# ruff: noqa: RUF001
"""`keypeg hint`, from a pasted text to the count. The counts are from a brute force."""

import pytest


@pytest.fixture
def hint(cli, tmp_path):
    def run(game, text, *options):
        (tmp_path / "rows").write_text(text, encoding="utf-8")
        return cli("hint", game, tmp_path / "rows", "--time-limit", 0.02, *options)

    return run


@pytest.mark.parametrize(
    ("game", "text", "count"),
    [
        ("mm:4x6", "21** -\n43** -\n5*** B\n*5** B", 4),
        ("mm:4x6", "4 3 2 1 none\n5 5 5 blank 1,0\n5 blank blank blank 1,0", 1),
        ("ab:4x10", "No,Try,Bulls,Cows\n#REF!,0123,1,1\n2,0456,0,1\n3,1578,0,2", 53),
        ("mm:4x6", "Try;Colour in wrong spot;Colour in right spot\n1122;1;0\n1344;2;0", 46),
        ("mm:4x6", "Tipp,Weiße,Schwarze\n1122,1,0\n1344,2,0", 46),
        ("mm:4x6", "// code cows bulls\n1122 1 0\n1344 1 1", 48),
        ("ab:3x10", "507 - One digit is well placed\n914 - Two are misplaced\n236 - All wrong", 9),
        ("ab:4x10", "1234 has one bull and one cow.", 720),
        ("ab:4x6", "[game] tried [1 2 3 4]. Reply: 1 black pin(s), 2 white pin(s).", 72),
        ("ab:4x10", "* Guess: 2580 - Score: 1A1B\n* Guess: 2147 - Score: 0A2B", 132),
        ("ab:3x10", "Round 1:\n? 123\nPico Fermi\nRound 2:\n? 456\nBagels", 24),
        ("ab:3x10", "123 +1\n456 -2\n789 0", 9),
        ("ab:4x10", "1234 — 1б 2к", 216),
        ("ab:4x10", "1234，2个位置不对，1个位置对", 216),
        ("ab:4x10", "1234 2イート1バイト", 72),
        ("ab:3x9", "123: 1스트라이크 2볼\n456: 낫싱", 3),
    ],
)
def test_the_count(hint, game, text, count):
    assert hint(game, text, "--json").json["count"] == count


def test_columns_of_pegs_are_read_by_their_numbers(hint):
    text = "Cows;Bulls;Pos 4;Pos 3;Pos 2;Pos 1\n0;1;2;2;1;1\n1;1;4;4;3;1\n1;2;6;2;5;3"
    assert hint("mm:4x6", text, "--json").json["candidates"] == ["1536", "3542", "3624", "4326"]


def test_the_total_first_is_noticed_and_has_an_option(hint):
    text = "246 2/2\n135 1/0\n214 3/1"
    assert hint("ab:3x6", text).refused("(--answers total-first)")
    assert hint("ab:3x6", text, "--answers", "total-first", "--json").json["candidates"] == ["241"]
    assert hint("ab:3x6", "123 1,2", "--answers", "total-first").refused("below the blacks")


def test_holes_in_the_report_and_in_json(hint):
    text = "12__ 0,0\n1_3_ 2,0"
    assert "row 1, 12__: 1,0 instead of 0,0" in hint("mm:4x6", text).out
    assert [row["guess"] for row in hint("mm:4x6", text, "--json").json["rows"]] == ["12__", "1_3_"]
    assert "repeats" not in hint("ab:4x6", "12__ 1,0").out
    declared = hint("mm:4x7", "____ 4,0", "--symbols", "123456_", "--json")
    assert declared.json["candidates"] == ["____"]


def test_the_report_uses_the_names_of_the_pegs(hint):
    names = "--peg-names", "Dan,Eve,Fitzgerald"
    out = hint("perm:3", "Ana Bo Cy 1\nDan is Ana", *names, "--odds").out
    assert "Dan-Ana, Eve-Cy, Fitzgerald-Bo" in out
    assert ["Dan", "Eve", "Fitzgerald"] in [line.split() for line in out.splitlines()]
    assert "clue 1, Dan is not Ana" in hint("perm:3", "Ana Bo Cy 3\nDan is not Ana", *names).out
    assert hint("perm:3", "Ana Bo Cy 1", *names, "--json").json["peg_names"][0] == "Dan"
    assert hint("perm:4", "", *names).refused("3 names are given for 4 pegs")
    assert hint("perm:3", "", "--peg-names", "Dan,dan,Eve").refused("two pegs are named")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--row 1122 1,0", '--row takes one argument, so put it in quotes: "1122 1,0"'),
        ("--row 1122 1 0", '"1122 1 0"'),
        ("--row 1122 -", '"1122 -"'),
        ("--row 1122 1,0 --row 1344 1,1", '"1122 1,0"'),
        ("--clue 3 is not red", '--clue takes one argument, so put it in quotes: "3 is not red"'),
        ("1122 1,0", 'as --row "1122 1,0"'),
    ],
)
def test_a_row_without_quotes(cli, arguments, message):
    assert cli("hint", "mm:4x6", *arguments.split()).refused(message)


def test_a_file_name_in_a_note_is_escaped(cli, tmp_path):
    path = tmp_path / "rows\x1b[2J"
    path.write_bytes("12 1,0 # très".encode("cp1252"))
    out = cli("hint", "mm:2x3", path).out
    assert "rows\\x1b[2J is not UTF-8" in out and "\x1b" not in out


@pytest.mark.parametrize(
    ("text", "given", "advice"),
    [
        ("# white black\n1111 2 0\n1122 4 0", [], "--answers black-first"),
        ("Versuch;Weiß;Schwarz\n1111;2;0\n1122;4;0", [], "--answers black-first"),
        ("Guess,White,Black\n1111,2,0\n1122,4,0", [], "--answers swapped"),
        ("# white black\n1111 2 2\n1122 4 4", [], "--answers total-first"),
        ("1111 2 0\n1122 4 0", ["--answers", "swapped"], "--answers black-first"),
        ("Guess,W,B\n1111,0,2\n1122,0,4", ["--answers", "swapped"], "leave out --answers"),
    ],
)
def test_following_the_advice_on_the_order_works(hint, text, given, advice):
    stuck = hint("mm:4x6", text, *given)
    assert f"({advice})" in " ".join((stuck.out + stuck.err).split())
    followed = hint("mm:4x6", text, *(advice.split() if advice.startswith("--") else []))
    assert "the secret is 1122" in followed.out
