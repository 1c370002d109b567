"""`keypeg help` and `--help`: examples, the families of games, and a layout for any width."""

import inspect
import re
import shutil
import sys
from collections.abc import Iterable

import click

from keypeg.cli.output import terminal_width, wrap

# Each page's examples, with what they do. They run in this order, in an empty directory.
EXAMPLES = {
    "keypeg": {
        "play": "Play Mastermind.",
        'hint mastermind --row "1122 1,0"': "Get the next guess in a game of your own.",
        "solve bulls-and-cows": "Find the fewest guesses that always win.",
        "help solve": "Read about one command.",
    },
    "solve": {
        "solve mastermind": "Find the fewest guesses that always win.",
        "solve mm:3x6 --goal average": "Find the fewest on average.",
        "solve mastermind --greedy knuth -o mm.html": "Make a page of Knuth's strategy.",
        "solve ab:3x6 -o ab.json --proof ab.proof.json": "Write files for verify to check.",
        'solve ab:3x10 --clue "1 is not 0"': "Bulls and Cows with three digits, and no leading 0.",
        "solve wordle --greedy entropy --guesses hard -o wordle.html": "Make a page for Wordle's "
        "hard mode; --words FILE gives a list of your own.",
    },
    "table": {
        "table mm --pegs 2-3 --colors 2-6": "Solve ten sizes of Mastermind.",
        "table abb --pegs 2-5": "Solve the permutation game.",
    },
    "run": {
        "run onemax:1000": "Break a random code of 1,000 bits.",
        "run mastermind --secret 3624": "Break a code of your choice.",
        "run perm:N --sizes 8-64x2 --trials 5": "Compare four sizes, as CSV.",
    },
    "verify": {
        "solve mastermind -o mm.json --proof mm.proof.json": "Write a strategy and a proof.",
        "verify mm.json": "Check that 5 guesses are enough.",
        "verify mm.proof.json": "Check that 4 are not.",
    },
    "hint": {
        'hint mastermind --row "1122 1,0" --row "1344 1,1"': "Each row is a guess, then its "
        "numbers of black and white pegs.",
        'hint bulls-and-cows --row "0123 1A2B" --odds': "Show each digit's chances too.",
        'hint mastermind --symbols RGBYOP --row "RRGG 1,0"': "Use your own colours.",
    },
    "play": {
        "play": "Find a Mastermind secret.",
        "play bulls-and-cows --mode answer": "Let keypeg find your number.",
        "play mastermind --maker devil --turns 5": "Win in five against the hardest opponent.",
    },
    "web": {
        "web": "Open a Mastermind board.",
        "web bulls-and-cows --no-open": "Print the address, and open no browser.",
    },
    "show": {
        "solve mastermind -o mm.json": "Write a strategy.",
        "show mm.json": "Summarise it.",
        "show mm.json --format text --depth 2": "Print its first two guesses.",
        "show mm.json -o mm.html": "Make a page to play from.",
    },
    "reproduce": {
        "reproduce --list": "Name the claims.",
        "reproduce perm2013 --quick": "Check one paper, over smaller ranges.",
    },
    "help": {"help hint": "The same as keypeg hint --help."},
}

_GAMES = (
    "A GAME is FAMILY:PEGSxCOLOURS, such as mm:4x6. An answer has a black for each peg in its "
    "place, and a white for each further peg of a right colour."
)
_FAMILIES = {
    "mm": "Mastermind: colours may repeat; blacks and whites.",
    "mmb": "Colours may repeat; blacks only.",
    "ab": "Bulls and Cows, or the AB game: no colour repeats; blacks and whites.",
    "abb": "No colour repeats; blacks only.",
    "mmp": "As mm, but every misplaced peg whose colour is in the secret gets a white.",
    "mmw": "Wordle: colours may repeat; a mark for each peg, B grey, Y yellow or G green.",
    "abw": "No colour repeats; a mark for each peg.",
    "mmt": "Jotto: colours may repeat; only the number in common, blacks plus whites.",
    "abt": "No colour repeats; only the number in common.",
    "mmy": "Colours may repeat; only whether there is a black, 1 or 0.",
    "aby": "No colour repeats; only whether there is a black.",
}
_NAMED_GAMES = {
    "mastermind": "mm:4x6",
    "super-mastermind": "mm:5x8",
    "bulls-and-cows": "ab:4x10",
    "wordle": "mmw:5x26",
    "jotto": "mmt:5x26",
    "perm:N": "abb:NxN",
    "onemax:N": "mmb:Nx2",
}
_WORD_GAMES = (
    "wordle and jotto are played with words: those of --words FILE, of any length and alphabet, "
    "or else those of a dictionary."
)

_WIDEST_PAGE = 80
_WIDEST_TERM = 24
_NARROWEST_MEANING = 30


class HelpFormatter(click.HelpFormatter):
    """Click's own layout needs 50 columns, and breaks words and options at their hyphens."""

    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        self._write_wrapped(f"Usage: {prog} {args}", hang=2)

    def write_text(self, text: str) -> None:
        for number, paragraph in enumerate(inspect.cleandoc(text).split("\n\n")):
            if number:
                self.write_paragraph()
            if paragraph.startswith("\b"):  # Click's mark for lines that are not to be joined
                self._write_listing(paragraph.splitlines()[1:])
            else:
                self._write_wrapped(" ".join(paragraph.split()))

    def write_dl(
        self, rows: Iterable[tuple[str, str]], col_max: int = _WIDEST_TERM, col_spacing: int = 2
    ) -> None:
        """Each meaning stands beside its term if there is room, and otherwise below it."""
        rows = list(rows)
        column = col_spacing + max((len(t) for t, _ in rows if len(t) <= col_max), default=0)
        room = self.width - self.current_indent
        for term, meaning in rows:
            beside = len(term) < column and room - column >= min(len(meaning), _NARROWEST_MEANING)
            if beside:
                self._write_wrapped(term.ljust(column) + meaning, hang=column)
                continue
            self._write_wrapped(term if len(term) <= room else term.replace("|", "| "), hang=4)
            indent = column if room - column >= _NARROWEST_MEANING else 2
            self._write_wrapped(" " * indent + meaning, hang=indent)

    def write_example(self, arguments: str, purpose: str) -> None:
        """A long command is continued with backslashes, so that it can still be pasted."""
        self._write_wrapped(f"# {purpose}", hang_text="# ")
        margin = " " * self.current_indent
        line = f"{margin}keypeg"
        for word in re.findall(r'"[^"]*"|\S+', arguments):
            if len(f"{line} {word} \\") > self.width:
                self.write(f"{line} \\\n")
                line = f"{margin} "
            line += f" {word}"
        self.write(f"{line}\n")

    def _write_listing(self, lines: list[str]) -> None:
        """A title, and below it terms with their meanings."""
        title, *entries = lines
        pairs = [entry.strip().partition(" ") for entry in entries]
        self._write_wrapped(title)
        with self.indentation():
            self.write_dl((term, meaning.strip()) for term, _, meaning in pairs)

    def _write_wrapped(self, text: str, hang: int = 0, hang_text: str = "") -> None:
        margin = " " * self.current_indent
        for line in wrap(margin + text, self.width, margin + " " * hang + hang_text):
            self.write(line.rstrip() + "\n")


def help_page(context: click.Context) -> str:
    """What Click would print, with the examples and, where a game is taken, the families."""
    command = context.command
    # Piped into a pager, the page still ends up on the terminal that standard error is on.
    size = shutil.get_terminal_size(fallback=(terminal_width(sys.stderr) or _WIDEST_PAGE, 24))
    formatter = HelpFormatter(width=min(size.columns, _WIDEST_PAGE) - 1)
    command.format_usage(context, formatter)
    command.format_help_text(context, formatter)
    with formatter.section("Examples"):
        for arguments, purpose in EXAMPLES[str(command.name)].items():
            formatter.write_example(arguments, purpose)
    if isinstance(command, click.Group):
        _write_commands(command, context, formatter)
    click.Command.format_options(command, context, formatter)
    command.format_epilog(context, formatter)
    takes_game = any(parameter.name in ("game_name", "family") for parameter in command.params)
    if takes_game or context.parent is None:
        _write_games(formatter)
    return formatter.getvalue().rstrip("\n")


def _write_commands(group: click.Group, context: click.Context, formatter: HelpFormatter) -> None:
    """Each command's first sentence in full, where Click would cut it to one line."""
    commands = [group.get_command(context, name) for name in group.list_commands(context)]
    with formatter.section("Commands"):
        formatter.write_dl((str(c.name), c.get_short_help_str(limit=200)) for c in commands if c)


def _write_games(formatter: HelpFormatter) -> None:
    with formatter.section("Games"):
        formatter.write_text(_GAMES)
        formatter.write_paragraph()
        formatter.write_dl(_FAMILIES.items())
        formatter.write_paragraph()
        formatter.write_dl(_NAMED_GAMES.items())
        formatter.write_paragraph()
        formatter.write_text(_WORD_GAMES)


@click.command("help")
@click.argument("name", metavar="[COMMAND]", required=False)
@click.pass_context
def command(context: click.Context, name: str | None) -> None:
    """Explain keypeg, or one of its commands."""
    page = context.find_root()
    assert isinstance(page.command, click.Group)
    if name is not None and (named := page.command.get_command(page, name)):
        page = click.Context(named, parent=page, info_name=name)
    print(help_page(page))
