"""A valid strategy as indented text, Graphviz DOT or CSV."""

import csv
import io

from keypeg.game.answers import Spelled
from keypeg.game.rules import Answer, Code, winning_answer
from keypeg.game.strategy import Strategy, alphabet_of, games_played
from keypeg.notation.symbols import Symbols
from keypeg.notation.text import plain
from keypeg.render.outline import outline

_DOT_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})


def as_text(strategy: Strategy, symbols: Symbols, depth: int | None = None) -> str:
    lines = []
    for step in outline(strategy, depth):
        lead = "" if step.answer is None else f"{'  ' * (step.depth - 1)}{step.answer} -> "
        lines.append(f"{lead}{symbols.format(step.guess)} ({step.remark})\n")
    return "".join(lines)


def as_dot(strategy: Strategy, symbols: Symbols, depth: int | None = None) -> str:
    lines = [f'digraph "{strategy.game}" {{', "  rankdir=LR;", "  node [shape=box];"]
    for number, step in enumerate(outline(strategy, depth)):
        guess = symbols.format(step.guess).translate(_DOT_ESCAPES)
        style = "" if step.can_win else ", style=dashed"
        lines.append(f'  n{number} [label="{guess}\\n{step.remark}"{style}];')
        if step.parent is not None:
            lines.append(f'  n{step.parent} -> n{number} [label="{step.answer}"];')
    return "\n".join([*lines, "}\n"])


def as_csv(strategy: Strategy, symbols: Symbols) -> str:
    """A line for each secret, with the whole game against it."""
    parts = ["guess", *_answer_cells(winning_answer(strategy.game))]
    are_words = alphabet_of(strategy) is not None
    worst = max(step.depth for step in outline(strategy))
    header = ["secret", "guesses"]
    header += [f"{part} {turn}" for turn in range(1, worst + 1) for part in parts]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)
    for secret, rows in games_played(strategy):
        cells: list[object] = [_cell(secret, symbols, are_words), len(rows)]
        for guess, answer in rows:
            cells += [_cell(guess, symbols, are_words), *_answer_cells(answer).values()]
        writer.writerow(cells + [""] * (len(header) - len(cells)))
    return text.getvalue()


def _answer_cells(answer: Answer) -> dict[str, object]:
    """By the titles of their columns."""
    if isinstance(answer, Spelled):
        return {"answer": str(answer)}
    return {name: count for name, count in answer._asdict().items() if count is not None}


def _cell(code: Code, symbols: Symbols, is_word: bool) -> str:
    """Spaces keep `0 1 2 3` from becoming the number 123; a quote keeps `=A1` from running."""
    text = " ".join(symbols.names[color] for color in code)
    if is_word and not any(map(str.isdigit, text)):
        text = symbols.format(code)
    return "'" + text if plain(text).startswith(("=", "+", "-", "@")) else text
