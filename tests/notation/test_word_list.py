"""Lists of words, as people keep them."""

import pytest
from pasting import record, refusal

from keypeg import InputError
from keypeg.notation.text import numbered_lines


def words(text, game="mmb"):
    lines = numbered_lines(text)
    read = record("", game, words=lines)
    return [read.symbols.format(word) for word in read.words]


@pytest.mark.parametrize("game", ["mmb", "mmb:5x26"])
@pytest.mark.parametrize(
    "text",
    [
        '["crane", "slate", "tries"]',
        '{"words": [\n  "crane",\n  "slate",\n  "tries"\n], "size": 5}',
        '{"crane": 12, "slate": 0.5, "tries": 3}',
        '[["crane", 12], ["slate", 5], ["tries", 3]]',
        '[{"word": "crane", "kind": "bird"}, {"word": "slate"}, {"n": 3, "text": "tries"}]',
        "['crane', 'slate', 'tries']",
        "word\ncrane\nslate\ntries",
        "Words\ncrane\nslate\ntries",
        "words\ncrane\nslate\ntries",
        "word,count\ncrane,12345\nslate,54321\ntries,7",
        "rank;words;share\n1;crane;0,5\n2;slate;0,25\n3;tries;0,25",
        "Wort\tAnzahl\ncrane\t12\nslate\t5\ntries\t3",
        "word,count,class\ncrane,1,nouns\nslate,2,nouns\ntries,3,verbs",
        "crane 12345\nslate 1.5e-05\ntries 3",
        "1. crane\n2. slate\n3. tries",
        "| word | count |\n|---|---|\n| crane | 1 |\n| slate | 2 |\n| tries | 3 |",
    ],
)
def test_each_form_gives_the_same_words(text, game):
    assert words(text, game) == ["crane", "slate", "tries"]


def test_a_first_word_that_could_be_a_header_is_kept_with_a_note():
    read = record("", "mmb:5x26", words=numbered_lines("words\nslate\ncrane\ntries"))
    assert len(read.words) == 4
    assert "if it is a header, delete it" in read.notes[0]


def test_codes_in_digits_beside_their_counts():
    assert words("code,count\n0123,4567\n4567,12", "ab:4x10") == ["0123", "4567"]
    assert words("[[0, 1, 2], [3, 4, 5]]", "ab:3x10") == ["012", "345"]


def test_one_short_word_is_named():
    with pytest.raises(InputError, match="'slat' on line 2 of the words has 4 letters, not 5"):
        words("crane\nslat\ntries")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('["crane", "slate"', "not valid JSON"),
        ('{"answers": ["crane"], "allowed": ["slate"]}', "several lists"),
        ('["crane", null]', "item 2"),
        ("[" * 100_000, "not valid JSON"),
    ],
    ids=range(4),
)
def test_json_that_is_not_one_list_of_words(text, cause):
    assert cause in refusal("", "mmb:5x26", words=numbered_lines(text))


@pytest.mark.parametrize(("last", "count"), [("Total,12", 2), ("total,4", 3)])
def test_a_sum_under_the_frequencies_is_no_word(last, count):
    assert len(words(f"word,count\ncrane,7\nslate,5\n{last}")) == count


@pytest.mark.parametrize("game", ["mmb", "mmb:5x26"])
@pytest.mark.parametrize(
    "text",
    [
        "My word list,\nword,count\ncrane,10\nslate,5\ntries,3",
        "Birds,,\nExported 2024-03-01,,\n,,\nword,,count\ncrane,,10\nslate,,5\ntries,,3",
        "My word list\ncrane,10\nslate,5\ntries,3",
        "A list of mine\nword\ncrane\nslate\ntries",
        "A list of mine\ncrane\nslate\ntries",
        "Meine Liste vom Montag\nWort;Anzahl\ncrane;10\nslate;5\ntries;3",
        "word,remark\ncrane,\nslate,\ntries,",
        "id,remark,word\n8,,crane\n9,,slate\n10,,tries",
    ],
)
def test_title_rows_and_empty_columns(text, game):
    assert words(text, game) == ["crane", "slate", "tries"]


@pytest.mark.parametrize(
    "text", ["Large birds list\ncrane,10\nslate,5\ntries,3", "Animals\ncrane\nslate\ntries"]
)
def test_a_title_that_could_be_words_is_named(text):
    with pytest.raises(InputError, match=r"line 1 .* if it is a title"):
        words(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("word,count\n,10\n,12\n,31", "the column under 'word' is empty"),
        ("My list,\nword,remark\n,birds\n,rocks", "the column under 'word' is empty"),
        (",10\n,5\n,3", "column of words is missing"),
    ],
)
def test_an_empty_column_of_words_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        words(text)


@pytest.mark.parametrize("text", ["word,count", "count\n12\n7"])
def test_a_title_is_not_the_only_word(text):
    with pytest.raises(InputError, match="no column of words"):
        words(text, "mmb:5x26")


def test_a_word_without_its_count_is_no_title():
    assert words("word,count\ncrane,n/a\nslate,5\ntries,3") == ["crane", "slate", "tries"]


@pytest.mark.parametrize("gap", ["NaN", "n/a", "NA", "null", "None", "-", "?", "inf", "1.2k", ""])
@pytest.mark.parametrize(
    "text",
    [
        "crane,{0}\nslate,5\ntries,3",
        "crane,{0}\nslate,{0}\ntries,3",
        "crane,4\nslate,{0}\ntries,3",
        "crane\t1\t{0}\nslate\t2\t5\ntries\t3\t3",
        "{0};crane\n5;slate\n3;tries",
    ],
)
def test_a_missing_frequency_loses_no_word(text, gap):
    assert words(text.format(gap), "mmb:5x26") == ["crane", "slate", "tries"]


def test_words_that_look_like_a_header_or_a_gap_are_kept():
    assert words("guess,9\nslate,5\ntries,3") == ["guess", "slate", "tries"]
    assert words("none,NaN\nnull,5\nword,3") == ["none", "null", "word"]


def test_a_first_row_that_may_be_a_word_or_a_header():
    with pytest.raises(InputError, match="'crane' may be a word or a header"):
        words("crane,unknown\nslate,5\ntries,3")
    assert words("\n".join(["слово,частота", "кошка,5", "мышка,3"])) == ["кошка", "мышка"]
