"""The colours that pegs are drawn in, in the terminal and on the page."""

from keypeg.notation.symbols import Symbols, fold

NAMED_COLORS = {
    "red": "#d32f2f",
    "green": "#2e7d32",
    "blue": "#1565c0",
    "yellow": "#fdd835",
    "orange": "#fb8c00",
    "purple": "#7b1fa2",
    "cyan": "#4dd0e1",
    "pink": "#f8a5c2",
    "brown": "#6d4c41",
    "grey": "#bdbdbd",
    "white": "#ffffff",
    "black": "#000000",
    "gray": "#bdbdbd",
    "violet": "#7b1fa2",
    "magenta": "#c2185b",
    "lime": "#aeea00",
    "teal": "#00796b",
    "navy": "#1a237e",
    "gold": "#ffc400",
    "silver": "#cfd8dc",
}
_BY_INITIAL = "red green blue yellow orange purple cyan white violet magenta"
_INITIALS = {name[0]: name for name in _BY_INITIAL.split()} | {"k": "black", "n": "brown"}
_UNNAMED = list(NAMED_COLORS.values())[:12]


def peg_colors(symbols: Symbols) -> list[tuple[str, str]]:
    """A background and a readable text colour for each symbol. `red` and `R` are drawn red."""
    names = [fold(name) for name in symbols.names]
    if set(names) <= _INITIALS.keys():
        names = [_INITIALS[name] for name in names]
    taken = {NAMED_COLORS.get(name) for name in names}
    free = [color for color in _UNNAMED if color not in taken] or _UNNAMED
    backgrounds = [NAMED_COLORS.get(name, free[at % len(free)]) for at, name in enumerate(names)]
    return [(color, "#000000" if _is_light(color) else "#ffffff") for color in backgrounds]


def _is_light(color: str) -> bool:
    red, green, blue = bytes.fromhex(color[1:])
    return 299 * red + 587 * green + 114 * blue > 140_000
