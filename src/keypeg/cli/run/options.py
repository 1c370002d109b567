"""The options of `keypeg run`, and those that cannot go together."""

from dataclasses import dataclass
from pathlib import Path

from keypeg.formats.files import require_writable
from keypeg.game.errors import InputError
from keypeg.render.run_plot import require_plottable


@dataclass(frozen=True)
class Options:
    game_name: str
    words: str | None
    allowed: str | None
    encoding: str | None
    breakers: tuple[str, ...]
    settings: tuple[str, ...]
    maker: str | None
    secret: str | None
    oracle: str | None
    oracle_timeout: float
    oracle_guesses: str | None
    marks: str | None
    answers: str | None
    trials: int | None
    every: bool
    seed: int
    guesses: str
    max_guesses: int | None
    sizes: str | None
    transcript: str | None
    csv: str | None
    plot: str | None
    symbols: str | None
    as_json: bool


def refuse_conflicts(options: Options) -> None:
    makers = {
        "--maker": options.maker,
        "--secret": options.secret,
        "--oracle": options.oracle,
        "--all": options.every or None,
    }
    named = [flag for flag, value in makers.items() if value is not None]
    if len(named) > 1:
        raise InputError(f"{named[0]} and {named[1]} each choose the codemaker: give only one")
    if options.every and options.trials is not None:
        raise InputError("--all and --trials each choose the number of games: give only one")
    if options.sizes is not None and (options.words, options.allowed) != (None, None):
        raise InputError("--sizes and a list of words each choose the size: give only one")
    speaks = options.marks or options.answers or options.oracle_guesses not in (None, "numbers")
    if speaks and options.oracle is None:
        raise InputError("--oracle-guesses, --marks and --answers are for --oracle")
    if not options.oracle_timeout > 0:
        raise InputError("--oracle-timeout must be more than 0 seconds")
    if options.plot is not None:
        require_plottable(options.plot)
    outputs = [path for path in (options.transcript, options.csv, options.plot) if path is not None]
    inputs = [*options.breakers, (options.secret or "").removeprefix("@")]
    inputs += [path for path in (options.words, options.allowed) if path is not None]
    taken = {Path(path).resolve() for path in inputs}
    for path in outputs:
        require_writable(path)
        target = Path(path).resolve()
        if target in taken and not target.is_char_device():
            raise InputError(f"cannot write {path}: this run also uses it for something else")
        taken.add(target)
