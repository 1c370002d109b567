"""The examples in the README and the docs run and print what they say, and no pointer is stale."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

import keypeg
from keypeg.cli.main import COMMANDS

ROOT = Path(__file__).parents[2]
README = ROOT / "README.md"
PAGES = [README, *sorted((ROOT / "docs").rglob("*.md"))]
SOURCES = [
    path
    for folder in ("src", "native", "tests", "benchmarks", "results")
    for path in (ROOT / folder).rglob("*")
    if path.suffix in (".py", ".h", ".cpp")
]


def read(page):
    return page.read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", read(page), re.M | re.S)


def prose(page):
    return re.sub(r"^```.*?^```", "", read(page), flags=re.M | re.S)


def links(page):
    """The file and the anchor of each link within the project."""
    found = re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", prose(page))
    return [((page.parent / file).resolve() if file else page, anchor) for file, anchor in found]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def each_page(language=None):
    pages = [page for page in PAGES if not language or blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@each_page("pycon")
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert outcome.attempted > 0
    assert outcome.failed == 0


@each_page("console")
def test_command_examples(page, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = "".join(blocks(page, "console")).split("$ keypeg ")[1:]
    assert examples
    for example in examples:
        command, _, expected = example.partition("\n")
        printed = cli(*shlex.split(command)).out
        assert doctest.OutputChecker().check_output(expected, printed, doctest.ELLIPSIS), printed


@each_page()
def test_links_lead_somewhere(page):
    for file, anchor in links(page):
        assert file.exists()
        assert not anchor or anchor in anchors(file), file


@each_page()
def test_the_source_paths_that_are_named_exist(page):
    roots = (ROOT, ROOT / "src/keypeg", ROOT / "native")
    names = {path.name for path in SOURCES}
    in_a_folder = re.findall(r"[` ]([\w.-]+/[\w./-]*(?:\.py|\.cpp|\.h|/))[` ]", read(page))
    bare = re.findall(r"`(\w+\.(?:cpp|h))`", read(page))
    assert [path for path in in_a_folder if not any((r / path).exists() for r in roots)] == []
    assert [name for name in bare if name not in names] == []


def test_the_pages_that_the_source_names_exist():
    named = {page for path in SOURCES for page in re.findall(r"docs/[\w/-]+\.md", read(path))}
    assert named
    assert [page for page in named if not (ROOT / page).exists()] == []


def test_the_readme_links_every_page():
    assert set(PAGES) - {file for file, _ in links(README)} == {README}


def test_the_reference_lists_all_that_is_public():
    python = read(ROOT / "docs/solving/python.md")
    command_line = read(ROOT / "docs/solving/command-line.md")
    assert [name for name in keypeg.__all__ if f"`{name}" not in python] == []
    assert [name for name in COMMANDS if f"`{name}" not in command_line] == []
