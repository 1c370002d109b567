"""A user's type checker accepts the README's example, and catches a misspelt choice."""

import doctest
import re
from pathlib import Path

from mypy import api

README = Path(__file__).parents[2] / "README.md"
MISTAKES = ['goal="avg"', 'guesses="some"', 'greedy="best"']


def test_the_readme_passes_mypy_and_a_wrong_choice_does_not(tmp_path):
    blocks = re.findall(r"^```pycon\n(.*?)^```", README.read_text(encoding="utf-8"), re.M | re.S)
    examples = doctest.DocTestParser().get_examples("\n".join(blocks))
    assert examples
    lines = "".join(example.source for example in examples).splitlines()
    lines.append('mean: float | None = keypeg.solve("mm:2x2", greedy="knuth").mean')
    first_mistake = len(lines) + 1
    lines += [f'keypeg.solve("mm:2x2", {mistake})' for mistake in MISTAKES]
    script = tmp_path / "example.py"
    script.write_text("\n".join(lines), encoding="utf-8")

    report, *_ = api.run(["--strict", "--config-file=", str(script)])

    errors = re.findall(r":(\d+): error: .*\[([\w-]+)\]$", report, re.M)
    expected = [(str(first_mistake + at), "arg-type") for at in range(len(MISTAKES))]
    assert errors == expected, report
