"""Turns the options of `keypeg run` into the matches to play."""

from dataclasses import replace
from itertools import repeat
from string import ascii_lowercase

from keypeg.cli.run.options import Options
from keypeg.cli.run.players import is_strategy_file, read_breaker, read_secret, read_settings
from keypeg.cli.run.series import Match
from keypeg.cli.word_options import load_lexicon
from keypeg.game.position import Position
from keypeg.game.rules import Game
from keypeg.notation.lexicon import is_word_game
from keypeg.notation.size_range import games_in_range
from keypeg.notation.symbols import Symbols
from keypeg.players.lineup import MakerFactory, pick_maker
from keypeg.players.series import every_secret


def line_up(options: Options, notes: list[str]) -> list[Match]:
    """A match for each size and codebreaker. What was assumed is added to `notes`."""
    positions, letters = _positions(options, notes)
    return [
        _match(position, letters, breaker, options)
        for position in positions
        for breaker in options.breakers or [None]
    ]


def symbols_for(colors: int, letters: Symbols | None, options: Options) -> Symbols:
    return letters or Symbols.for_colors(colors, options.symbols)


def _positions(options: Options, notes: list[str]) -> tuple[list[Position], Symbols | None]:
    """With them, the letters of their words, if they have words."""
    name = options.game_name
    has_files = (options.words, options.allowed) != (None, None)
    if options.sizes is not None or not (has_files or is_word_game(name)):
        games = games_in_range(name, options.sizes)
        return [Position(game, options.guesses) for game in games], None
    if not has_files and options.breakers and all(map(is_strategy_file, options.breakers)):
        # A strategy brings its own words, so no dictionary is needed.
        game = Game.parse(name)
        letters = Symbols.for_colors(game.colors, options.symbols or ascii_lowercase)
        return [Position(game, options.guesses)], letters
    lexicon = load_lexicon(
        name,
        notes,
        words=options.words,
        allowed=options.allowed,
        symbols=options.symbols,
        encoding=options.encoding,
    )
    return [lexicon.position(options.guesses)], lexicon.symbols


def _match(
    position: Position, letters: Symbols | None, name: str | None, options: Options
) -> Match:
    game = position.game
    if options.symbols is not None:
        symbols_for(game.colors, letters, options)  # a fault in them must show before the games
    breaker = read_breaker(position, name, read_settings(options.settings))
    if options.every:
        opponents = every_secret(breaker.position)
        return Match(breaker=breaker, maker="all", opponents=opponents, letters=letters)
    if options.oracle is not None:
        opponent = _oracle(game, letters, options.oracle, options)
    elif options.secret is not None:
        symbols = symbols_for(game.colors, letters, options)
        secret = read_secret(game, options.secret, symbols, options.encoding)
        opponent = pick_maker(breaker.position, secret)
    else:
        opponent = pick_maker(breaker.position, options.maker or "random")
    return Match(
        breaker=breaker,
        maker=opponent.name,
        forces=opponent.forces,
        opponents=repeat(opponent, options.trials or 1),
        letters=letters,
    )


def _oracle(
    game: Game, letters: Symbols | None, command_line: str, options: Options
) -> MakerFactory:
    from keypeg.players.makers.oracle import Dialect, Oracle, require_posix, split_command

    require_posix()
    words = split_command(command_line)
    dialect = Dialect(marks=options.marks, answers=options.answers)
    sent_as = options.oracle_guesses or ("symbols" if letters else "numbers")
    if sent_as != "numbers":
        symbols = symbols_for(game.colors, letters, options)
        together = sent_as == "symbols" and symbols.compact
        dialect = replace(dialect, symbols=symbols, separator="" if together else " ")
    return MakerFactory("oracle", lambda rng: Oracle(game, words, options.oracle_timeout, dialect))
