"""Takes out the columns that a spreadsheet has left empty from top to bottom."""

import re
from itertools import zip_longest

from keypeg.game.rules import Game
from keypeg.notation.text import Line


def without_empty_columns(lines: list[Line], game: Game, own: set[str]) -> list[Line]:
    """A column stays if it may be a peg or a number that was left out. `own` parts no cells."""
    whole = "\n".join(line.text for line in lines)
    delimiter = max("\t;,", key=whole.count)
    if delimiter in own:
        return lines
    table = {line: _cells(line.text, delimiter) for line in lines if delimiter in line.text}
    columns = list(zip_longest(*table.values(), fillvalue=""))
    filled = [at for at, column in enumerate(columns) if any(map(_content, column))]
    rows = [[_content(cell) for cell in cells if _content(cell)] for cells in table.values()]
    rows = [cells for cells in rows if len(cells) > game.whites + 1]
    if len(rows) < 2 or len(filled) == filled[-1] - filled[0] + 1 or _may_lack_a_cell(rows, game):
        return lines
    kept = {
        line: delimiter.join(cells[at] for at in filled if at < len(cells))
        for line, cells in table.items()
    }
    return [Line(line.where, kept.get(line, line.text)) for line in lines]


def _cells(text: str, delimiter: str) -> list[str]:
    return re.findall(rf'((?:"[^"]*"|[^{delimiter}])*){delimiter}', text + delimiter)


def _content(cell: str) -> str:
    return cell.strip(' "')


def _may_lack_a_cell(rows: list[list[str]], game: Game) -> bool:
    """Whether the rows' numbers would pass for first pegs once the gap is closed."""
    firsts = [cells[0] for cells in rows if len(cells) == game.pegs + game.whites + 1]
    counts = ([str(first + at) for at in range(len(firsts))] for first in (0, 1))
    return bool(firsts) and firsts in counts
