"""Draws guesses against the number of pegs, beside the proved bounds. Needs Matplotlib."""

from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from keypeg.formats.files import PathLike, atomic_file
from keypeg.game.errors import InputError
from keypeg.render.run_table import RunRow

# Without the date, the same rows give the same file.
_METADATA = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}


def require_plottable(path: PathLike) -> str:
    """The image format that `path` names, if it can be drawn here."""
    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in _METADATA:
        raise InputError(f"cannot draw {path}: the name must end in .png, .svg or .pdf")
    if find_spec("matplotlib") is None:
        raise InputError("drawing needs Matplotlib: pip install 'keypeg[plot]'")
    return kind


def save_plot(rows: Sequence[RunRow], title: str, path: PathLike) -> None:
    kind = require_plottable(path)
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    # Names come from the user, so `$` in them must not start a formula.
    with rc_context({"text.parse_math": False, "svg.hashsalt": "keypeg"}):
        figure = Figure(figsize=(7, 4.4), dpi=130, layout="constrained")
        axes = figure.subplots()
        by_colors = len({row.pegs for row in rows}) == 1 < len({row.colors for row in rows})
        lines, labels = [], []

        def draw(some: Sequence[RunRow], column: str, label: str, style: str, color: str) -> None:
            points = sorted(
                (row.colors if by_colors else row.pegs, value)
                for row in some
                if (value := getattr(row, column)) is not None
            )
            if points:
                marked = style if len(points) > 1 or "o" in style else "_"
                lines.extend(axes.plot(*zip(*points, strict=True), marked, color=color, ms=4))
                labels.append(label)

        for number, name in enumerate(dict.fromkeys(row.breaker for row in rows)):
            own, color = [row for row in rows if row.breaker == name], f"C{number}"
            draw(own, "mean", f"{name}: mean", "o-", color)
            if any(row.worst != row.mean for row in own):
                draw(own, "worst", f"{name}: worst seen", ":", color)
            draw(own, "bound", f"{name}: proved bound", "--", color)
        draw(rows, "lower_bound", "lower bound on any worst case", "-.", "gray")
        axes.set(title=title, xlabel="colours" if by_colors else "pegs, n", ylabel="guesses")
        axes.set_ylim(bottom=0)
        axes.locator_params(integer=True)
        axes.grid(alpha=0.25)
        axes.legend(lines, labels, fontsize="small")
        with atomic_file(path) as file:
            figure.savefig(file, format=kind, metadata=_METADATA[kind])
