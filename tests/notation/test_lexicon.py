"""From a game's name and lists of words to a position and its letters."""

from string import ascii_lowercase

import pytest
from word_games import ALLOWED, CYRILLIC, WORDS, code_of

from keypeg import InputError, Position
from keypeg.notation import dictionary
from keypeg.notation.lexicon import read_lexicon
from keypeg.notation.text import numbered_lines


def read(game, words, allowed=None, **options):
    notes = []
    lexicon = read_lexicon(game, notes, words=words, allowed=allowed, **options)
    return lexicon, notes


def spelled(lexicon, codes=None):
    return {lexicon.symbols.format(code) for code in codes or lexicon.secrets}


@pytest.mark.parametrize("game", ["wordle", "Wordle ", "mmw", "mmw:5x26"])
@pytest.mark.parametrize("separator", ["\n", "\r\n", "\n\n", " ", ",\n", " # note\n"])
@pytest.mark.parametrize("case", [str.lower, str.upper, str.title])
def test_a_to_z_are_0_to_25_in_any_form_of_list(game, separator, case):
    words, allowed = (case(separator.join(listed)) for listed in (WORDS * 2, ALLOWED + WORDS[:2]))
    for form in str, numbered_lines:
        lexicon, notes = read(game, form(words), form(allowed))
        assert notes == []
        assert lexicon.position("hard") == Position(
            "mmw:5x26", "hard", secrets=map(code_of, WORDS), pool=map(code_of, WORDS + ALLOWED)
        )
        assert list(lexicon.pool) == sorted(map(code_of, WORDS + ALLOWED))


@pytest.mark.parametrize(
    ("words", "game", "letters"),
    [
        (["planet", "plants"], "mmw:6x26", ascii_lowercase),
        (["кот", "ток", "кит"], "mmw:3x4", "икот"),
        (["café", "maße"], "mmw:4x28", ascii_lowercase + "ßé"),
        (["λογος", "σοφος"], "mmw:5x5", "γλοσφ"),
        (["101", "103", "307"], "mmw:3x4", "0137"),
        (["1+1=2", "2*1=2"], "mmw:5x5", "*+12="),
        (["ab1", "ba2"], "mmw:3x28", ascii_lowercase + "12"),
    ],
)
def test_the_words_give_the_length_and_the_alphabet(words, game, letters):
    lexicon, _ = read("wordle", "\n".join(words))
    assert (str(lexicon.game), "".join(lexicon.alphabet)) == (game, letters)
    assert {word.casefold() for word in spelled(lexicon)} == {word.casefold() for word in words}


def test_an_accent_is_one_letter_however_it_is_stored():
    lexicon, notes = read("wordle", "cafe\u0301\ncaf\u00e9\ncafe")
    assert spelled(lexicon) == {"cafe", "caf\u00e9"}
    assert notes == ["besides a to z, the words use \u00e9"]


def test_allowed_words_may_bring_letters_and_repeat_them():
    lexicon, _ = read("abt", "кит тик кик", "ввв")
    assert (spelled(lexicon), spelled(lexicon, lexicon.pool)) == (
        {"кит", "тик"},
        {"кит", "тик", "ввв"},
    )


def test_symbols_give_the_alphabet_and_its_order():
    lexicon, _ = read("wordle", "\n".join(CYRILLIC[:2]), symbols="шомкая")
    assert (str(lexicon.game), lexicon.secrets[0]) == ("mmw:5x6", (2, 1, 0, 3, 4))
    with pytest.raises(InputError, match="line 3 of the words: 'ы' is not a colour"):
        read("wordle", "\n".join(CYRILLIC), symbols="шомкая")


def test_consistent_guesses_have_no_pool():
    assert read("wordle", "crane", "slate")[0].position("consistent").pool is None


def test_wordle_takes_five_letters_from_a_dictionary_of_all_lengths():
    lexicon, notes = read("wordle", "ox\ncat\ncrane\nplanet\nplants\nslate", "ox\ntries")
    assert spelled(lexicon, lexicon.pool) == {"crane", "slate", "tries"}
    assert "4 of 6 words cannot be secrets" in notes[0]
    assert "1 of 2 words cannot be guesses" in notes[1]


@pytest.mark.parametrize(
    ("game", "words", "allowed", "cause"),
    [
        ("wordle", "planet\nplant\nplants", None, "'plant' on line 2 of the words has 5 letters"),
        ("wordle", "", None, "the list of words is empty"),
        ("wordle", "crane", "", "the list of allowed words has no code"),
        ("wordle", "crane", "planet", "the list of allowed words has no code"),
        ("mmw:4x26", "crane", None, "no code of mmw:4x26"),
        ("mastermind", None, "1122", "--allowed adds to --words"),
    ],
)
def test_refusals(game, words, allowed, cause):
    with pytest.raises(InputError, match=cause):
        read(game, words, allowed)


@pytest.fixture
def system(tmp_path, monkeypatch):
    monkeypatch.setattr(dictionary, "SYSTEM_DICTIONARIES", (tmp_path / "words",))
    return tmp_path / "words"


def test_the_systems_dictionary_comes_first(system):
    system.write_text("Aaron\ncan't\ncrane\r\nélite\nplanet\nslate\n", encoding="utf-8")
    lexicon, notes = read("jotto", None, "tries")
    assert (str(lexicon.game), spelled(lexicon)) == ("mmt:5x26", {"crane", "slate"})
    assert len(lexicon.pool) == 3
    assert f"the 2 of 5 letters in {system}" in notes[0]


def test_the_package_stands_in_for_it(system):
    lexicon, notes = read("wordle", None)
    assert spelled(lexicon) > set(WORDS)
    assert "pyspellchecker" in notes[0]


def test_with_neither_the_message_says_what_to_do(system, monkeypatch):
    monkeypatch.setattr(dictionary, "find_spec", lambda _: None)
    with pytest.raises(InputError, match=r"no dictionary .* give --words FILE"):
        read("wordle", None)
