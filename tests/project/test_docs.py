"""The examples in the README and the docs run, and print what they say."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

import keypeg
from keypeg.cli.main import COMMANDS

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "pycon")], ids=lambda p: p.name)
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert outcome.attempted > 0
    assert outcome.failed == 0


@pytest.mark.parametrize("page", [ROOT / "README.md", ROOT / "docs/cli.md"], ids=lambda p: p.name)
def test_command_examples(page, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = "".join(blocks(page, "console")).split("$ keypeg ")[1:]
    assert examples
    for example in examples:
        command, _, expected = example.partition("\n")
        printed = cli(*shlex.split(command)).out
        assert doctest.OutputChecker().check_output(expected, printed, doctest.ELLIPSIS), printed


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#\s]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_reference_lists_all_that_is_public():
    python, command_line = ((ROOT / "docs" / name).read_text() for name in ("python.md", "cli.md"))
    assert [name for name in keypeg.__all__ if f"`{name}" not in python] == []
    assert [name for name in COMMANDS if f"`{name}" not in command_line] == []
