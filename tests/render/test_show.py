import csv
import io
import json
import shutil
import subprocess
from collections import defaultdict
from xml.etree import ElementTree

import pytest
from browser import CHROMIUM, open_tab

from keypeg import Game, Node, Position, Strategy
from keypeg.formats.strategy_file import save_strategy

AWKWARD = ["=1+1", "</script><b>x", '"\\N&amp', "[red]", "<!--", "@DATA@"]


def first_fit(game, secrets, guess=None):
    """The tree that always guesses the smallest code that fits."""
    guess, parts = guess or secrets[0], defaultdict(list)
    for secret in secrets:
        if secret != guess:
            parts[game.score(guess, secret)].append(secret)
    return Node(guess, {answer: first_fit(game, part) for answer, part in parts.items()})


@pytest.fixture
def saved(tmp_path):
    def save(name, opening=None, spare=False):
        game, path = Game.parse(name), tmp_path / "strategy.json"
        tree = first_fit(game, list(game.codes()), opening)
        save_strategy(Strategy(Position(game, spare=spare), tree), path)
        return path

    return save


def test_summary_and_histogram(cli, saved):
    # Always guessing the smallest code that fits is known to take 7,471 guesses, 9 at worst.
    shown = cli("show", saved("mm:4x6"))
    assert "wins within 9 guesses, 7,471 in total, 5.7647 on average" in shown.out
    assert "first guess 1111" in shown.out
    figures = cli("show", saved("mm:2x2"), "--json").json
    assert (figures["histogram"], figures["total"]) == ({"1": 1, "2": 2, "3": 1}, 8)


def test_text(cli, saved):
    lines = ["RR (4 left)", "  0,0 -> GG (wins)", "  1,0 -> RG (2 left)", "    0,2 -> GR (wins)"]
    arguments = "show", saved("mm:2x2"), "--format", "text", "--symbols", "RG"
    assert cli(*arguments).out.splitlines() == lines
    assert cli(*arguments, "--depth", 2).out.splitlines() == lines[:3]


def test_a_spare_colour_has_a_symbol_of_its_own(cli, saved):
    path = saved("mmb:2x2", (0, 2), spare=True)
    shown = cli("show", path, "--format", "text", "--symbols", "*o")
    assert shown.out.startswith("* ** (4 left, cannot win)\n  0 -> o * (2 left)")


def test_csv_has_the_game_against_each_secret(cli, saved):
    game = Game.parse("ab:2x10")
    table = list(csv.DictReader(io.StringIO(cli("show", saved("ab:2x10"), "--format", "csv").out)))
    assert [line["secret"] for line in table] == [f"{a} {b}" for a, b in game.codes()]
    for line, secret in zip(table, game.codes(), strict=True):
        assert line[f"guess {line['guesses']}"] == line["secret"]
        assert (int(line["black 1"]), int(line["white 1"])) == game.score((0, 1), secret)


def test_csv_cells_are_never_formulas(cli, saved, tmp_path):
    out = tmp_path / "out.CSV"
    cli("show", saved("mmb:1x5"), "-o", out, "--symbols", "=A1,+2,-3,@x,grün")
    assert out.read_bytes().startswith(b"\xef\xbb\xbfsecret,guesses,guess 1,black 1,guess 2")
    secrets = [line[0] for line in csv.reader(out.read_text("utf-8").splitlines()[1:])]
    assert secrets == ["'=A1", "'+2", "'-3", "'@x", "grün"]


def test_dot_escapes_symbols(cli, saved):
    drawing = cli("show", saved("mm:1x6"), "--format", "dot", "--symbols", ",".join(AWKWARD)).out
    assert r'n2 [label="\"\\N&amp;amp\n4 left"];' in drawing
    assert drawing.count(" -> ") == 5
    if shutil.which("dot"):
        svg = subprocess.run(["dot", "-Tsvg"], input=drawing.encode(), capture_output=True).stdout
        assert set(AWKWARD) <= {item.text for item in ElementTree.fromstring(svg).iter()}


def test_the_page_keeps_symbols_inside_its_data(cli, saved):
    page = cli("show", saved("mm:1x6"), "--format", "html", "--symbols", ",".join(AWKWARD)).out
    data = page.partition('type="application/json">')[2].partition("</script>")[0]
    assert json.loads(data)["symbols"] == AWKWARD and "<" not in data


def test_refusals(cli, saved, tmp_path):
    path = saved("mm:2x2")
    before = path.read_bytes()
    assert cli("show", path, "-o", tmp_path / "out.pdf").refused("give --format")
    assert cli("show", path, "-o", path, "--format", "text").refused("would overwrite")
    assert cli("show", path, "--format", "csv", "--depth", 2).refused("--depth goes with")
    assert cli("show", path, "--format", "csv", "--json").refused("--json")
    assert cli("show", path, "--symbols", "RGB").refused("3 symbols")
    assert cli("show", tmp_path / "absent.json").refused("cannot read")
    assert path.read_bytes() == before
    save_strategy(Strategy(Position(Game.parse("mm:7x8")), Node((0,) * 7)), path)
    assert cli("show", path, "--format", "html").refused("limit of 1,000,000 secrets")


def test_a_strategy_that_loses_is_not_drawn(cli, tmp_path):
    save_strategy(Strategy(Position(Game.parse("mm:1x2")), Node((0,))), tmp_path / "bad.json")
    shown = cli("show", tmp_path / "bad.json", "-o", tmp_path / "page.html")
    assert shown.status == 1 and "never found" in shown.err
    assert not (tmp_path / "page.html").exists()


@pytest.mark.skipif(not CHROMIUM, reason="no Chromium: .ci/install-browser installs it")
def test_the_page_plays_offline_on_a_phone_and_by_keyboard(cli, saved, tmp_path):
    page, game, secret = tmp_path / "page.html", Game.parse("mm:4x6"), (2, 5, 1, 3)
    cli("show", saved("mm:4x6", (0, 0, 1, 1)), "-o", page, "--symbols", ",".join(AWKWARD))
    heading = "document.getElementById('heading').textContent"
    buttons = "[...document.querySelectorAll('button')]"
    with open_tab(tmp_path / "profile") as tab:
        tab.resize(320, 640)
        tab.open(page)
        left, turn = list(game.codes()), 1
        while left:
            assert tab.value("document.getElementById('count').textContent").startswith(
                f"{len(left):,} secret"
            )
            assert tab.value("document.documentElement.scrollWidth") == 320
            assert tab.value("document.querySelectorAll('#left li').length") == min(len(left), 60)
            pegs = tab.value(
                "[...document.querySelectorAll('#guess .peg')].map(p => p.textContent)"
            )
            guess = tuple(map(AWKWARD.index, pegs))
            answer = game.score(guess, secret)
            words = f"{answer.black} black, {answer.white} white"
            tab.click(f"{buttons}.find(button => button.textContent.startsWith('{words}'))")
            left = [code for code in left if code != guess and game.score(guess, code) == answer]
            expected = f"Guess {turn + 1}" if left else f"Won in {turn} guesses"
            tab.wait_for(f"{heading} == '{expected}'")
            turn += 1
        assert guess == secret

        for back in range(turn - 1, 0, -1):
            tab.press("Backspace")
            tab.wait_for(f"{heading} == 'Guess {back}'")
        for key in "Tab", "ArrowRight", "ArrowRight", "ArrowLeft", "Enter":
            tab.press(key)
        tab.wait_for(f"{heading} == 'Guess 2'")
        assert tab.value("document.querySelector('#rows .words').textContent") == "0 black, 1 white"

        assert tab.value("document.querySelectorAll('b').length") == 0
        events = defaultdict(list)
        for event in tab.events:
            events[event.get("method")].append(event.get("params"))
        assert not events["Runtime.exceptionThrown"]
        assert [sent["request"]["url"] for sent in events["Network.requestWillBeSent"]] == [
            page.as_uri()
        ]


@pytest.mark.skipif(not CHROMIUM, reason="no Chromium: .ci/install-browser installs it")
def test_key_pegs_stand_out_from_their_tray_in_dark_and_light(cli, saved, tmp_path):
    cli("show", saved("mm:2x2", (0, 1)), "-o", tmp_path / "page.html")
    tone = "+getComputedStyle(document.querySelector('{}')).backgroundColor.match(/\\d+/)[0]"
    with open_tab(tmp_path / "profile") as tab:
        tab.open(tmp_path / "page.html")
        for scheme in "dark", "light":
            tab.set_scheme(scheme)
            black, tray, white = (tab.value(tone.format(c)) for c in (".black", ".keys", ".white"))
            assert black + 80 < tray < white - 80
