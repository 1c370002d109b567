"""Draws guesses against the game's size, or the histogram of one size. Needs Matplotlib."""

from collections import Counter
from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from keypeg.formats.files import PathLike, atomic_file
from keypeg.game.errors import InputError, escaped
from keypeg.render.run_table import RunRow

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_BARS = 40
_MOST_LABELLED_BARS = 20
# Without the date, the same rows give the same file.
_METADATA = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}

_Legend = list[tuple[Any, str]]


def require_plottable(path: PathLike) -> str:
    """The image format that `path` names, if it can be drawn here."""
    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in _METADATA:
        raise InputError(f"cannot draw {path}: the name must end in .png, .svg or .pdf")
    if find_spec("matplotlib") is None:
        raise InputError("drawing needs Matplotlib: pip install 'keypeg[plot]'")
    return kind


def save_plot(
    rows: Sequence[RunRow], lengths: Sequence[Mapping[int, int]], title: str, path: PathLike
) -> None:
    """`lengths` has, for each row, how many of its games were solved in each number of guesses."""
    kind = require_plottable(path)
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    # Names come from the user, so `$` in them must not start a formula.
    with rc_context({"text.parse_math": False, "svg.hashsalt": "keypeg"}):
        figure = Figure(figsize=(7, 4.4), dpi=130, layout="constrained")
        axes = figure.subplots()
        if len({row.game for row in rows}) == 1:
            legend = _draw_histogram(axes, rows, lengths)
        else:
            legend = _draw_curves(axes, rows)
        axes.set_title(escaped(title))
        axes.set_ylim(bottom=0)
        axes.locator_params(integer=True, min_n_ticks=1)
        axes.set_axisbelow(True)
        axes.grid(alpha=0.25)
        handles = [handle for handle, _ in legend]
        axes.legend(handles, [escaped(label) for _, label in legend], fontsize="small")
        with atomic_file(path) as file:
            figure.savefig(file, format=kind, metadata=_METADATA[kind])


def _draw_histogram(
    axes: "Axes", rows: Sequence[RunRow], lengths: Sequence[Mapping[int, int]]
) -> _Legend:
    """The codebreakers' bars stand side by side."""
    from matplotlib.patches import Patch

    seen = [length for counts in lengths for length in counts] or [1]
    least, most = min(seen), max(seen)
    span = (most - least) // _MOST_BARS + 1  # the lengths that share a bar
    width = 0.85 * span / len(rows)
    legend: _Legend = []
    for number, (row, counts) in enumerate(zip(rows, lengths, strict=True)):
        bars: Counter[float] = Counter()
        for length, games in counts.items():
            middle = length - (length - least) % span + (span - 1) / 2
            bars[middle + (number - (len(rows) - 1) / 2) * width] += games
        drawn = axes.bar(list(bars), list(bars.values()), width, color=f"C{number}")
        if (most - least + 1) * len(rows) <= _MOST_LABELLED_BARS:
            axes.bar_label(drawn, fmt="{:,.0f}", fontsize="small")
        legend.append((Patch(color=f"C{number}"), _summary(row)))
    axes.set_xlim(least - span, most + span)
    axes.margins(y=0.1 + 0.08 * len(rows))  # room for the legend above the bars
    axes.set_xlabel("guesses" if span == 1 else f"guesses, {span:,} to a bar")
    axes.set_ylabel("games")
    return legend


def _summary(row: RunRow) -> str:
    facts = [] if row.mean is None else [f"mean {row.mean:,.3f}", f"worst {row.worst:,}"]
    if row.bound is not None:
        facts.append(f"proved bound {row.bound:,}")
    if row.solved < row.games:
        facts.append(f"{row.games - row.solved:,} unsolved")
    return f"{row.breaker}: {', '.join(facts)}"


def _draw_curves(axes: "Axes", rows: Sequence[RunRow]) -> _Legend:
    by_colors = len({row.pegs for row in rows}) == 1
    legend: _Legend = []

    def draw(some: Sequence[RunRow], column: str, label: str, style: str, color: str) -> None:
        values = [(row.colors if by_colors else row.pegs, getattr(row, column)) for row in some]
        points = sorted((size, value) for size, value in values if value is not None)
        if points:
            marked = style if len(points) > 1 or "o" in style else "_"
            (line,) = axes.plot(*zip(*points, strict=True), marked, color=color, ms=4)
            legend.append((line, label))

    for number, name in enumerate(dict.fromkeys(row.breaker for row in rows)):
        own = [row for row in rows if row.breaker == name]
        color = f"C{number}"
        draw(own, "mean", f"{name}: mean", "o-", color)
        if any(row.worst != row.mean for row in own):
            draw(own, "worst", f"{name}: worst seen", ":", color)
        draw(own, "bound", f"{name}: proved bound", "--", color)
    draw(rows, "lower_bound", "lower bound on any worst case", "-.", "gray")
    axes.set(xlabel="colours" if by_colors else "pegs, n", ylabel="guesses")
    return legend
