"""What one page has before it: a game for each way to play, all on the same terms."""

from dataclasses import replace

from keypeg.assist.against_codemaker import AgainstCodemaker
from keypeg.assist.game_in_progress import GameInProgress
from keypeg.assist.setup import Setup
from keypeg.game.errors import InputError
from keypeg.notation.named_pegs import initials
from keypeg.render.vocabulary import Vocabulary, vocabulary_for


class Table:
    """`form` and the word `lists` are as the page sent them. `revision` counts the changes."""

    def __init__(self, setup: Setup, form: dict[str, str], lists: dict[str, str]) -> None:
        if setup.color_names:
            setup = replace(setup, symbols=initials(setup.color_names))
        self.games: dict[str, GameInProgress] = {
            "advise": GameInProgress(setup),
            "guess": AgainstCodemaker(setup),
            "answer": GameInProgress(setup),
        }
        self.mode = "advise"
        self.form = form
        self.lists = lists
        self.revision = 0

    @property
    def play(self) -> GameInProgress:
        return self.games[self.mode]

    @property
    def vocabulary(self) -> Vocabulary:
        return vocabulary_for(self.play.game, self.play.setup.symbols)

    def against_codemaker(self) -> AgainstCodemaker:
        if not isinstance(self.play, AgainstCodemaker):
            raise InputError("that is for a game in which you guess")
        return self.play

    def answered_by_you(self) -> GameInProgress:
        if isinstance(self.play, AgainstCodemaker):
            raise InputError("that is for a game in which you give the answers")
        return self.play
