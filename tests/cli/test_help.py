"""The help pages, and the way to them from a mistake."""

import io
import re
import shlex

import pytest

from keypeg import Game
from keypeg.cli.main import COMMANDS
from keypeg.game.rules import FAMILIES

PAGES = [[], *([name] for name in COMMANDS)]
each_page = pytest.mark.parametrize("page", PAGES, ids=" ".join)


def section(text, title):
    return re.search(rf"^{title}:\n((?:(?:  .*)?\n)+)", text, re.M)[1]


def examples(text):
    """The command lines, read as a shell would."""
    lines = section(text, "Examples").replace("\\\n", "").splitlines()
    return [words for line in lines if (words := shlex.split(line, comments=True))]


@each_page
def test_the_examples_run(cli, page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("keypeg.web.server.serve", lambda *_: None)  # it would never return
    shown = examples(cli(*page, "--help").out)
    assert any(words[1:2] == page or not page for words in shown)
    for program, *arguments in shown:
        monkeypatch.setattr("sys.stdin", io.StringIO())
        outcome = cli(*arguments)
        assert (program, outcome.status, outcome.err) == ("keypeg", 0, ""), arguments


@each_page
@pytest.mark.parametrize("columns", [30, 40, 80])
def test_a_narrow_page_has_the_same_words(cli, page, columns, monkeypatch):
    def words(text):
        return [word for word in re.split(r"[\s|]+", text) if word not in ("\\", "#")]

    monkeypatch.setenv("COLUMNS", "200")
    wide = cli(*page, "--help").out
    monkeypatch.setenv("COLUMNS", str(columns))
    narrow = cli(*page, "--help").out
    assert [line for line in narrow.splitlines() if len(line) > columns] == []
    assert words(narrow) == words(wide)
    assert examples(narrow) == examples(wide)


@each_page
def test_help_is_a_command_too(cli, page):
    assert cli("help", *page) == cli(*page, "-h")


@pytest.mark.parametrize("page", [[], ["solve"], ["table"], ["hint"], ["play"], ["run"]])
def test_the_families_are_explained(cli, page, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    games = section(cli(*page, "--help").out, "Games")
    assert set(FAMILIES) <= set(re.findall(r"^  (\w+)  ", games, re.M))
    names = re.findall(r"^  (\S+) +(\w+:\w+)$", games.replace("N", "5"), re.M)
    assert len(names) >= 5
    assert [name for name, game in names if str(Game.parse(name)) != game] == []


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ("solv mastermind", "did you mean keypeg solve?"),
        ("PLAY", "did you mean keypeg play?"),
        ("help hnit", "did you mean keypeg hint?"),
        ("version", "did you mean keypeg --version?"),
        ("mastermind", "try keypeg solve mm:4x6 or keypeg play mm:4x6"),
        ("zzz", "the commands are solve, table"),
        ("solve mastermind --gaol average", "--goal"),
        ("solve", "Missing argument 'GAME'. See keypeg solve --help."),
    ],
)
def test_a_mistake_gets_advice(cli, arguments, advice):
    assert cli(*arguments.split()).refused(advice)
