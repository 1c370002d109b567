"""The end-games that a fixed opening leaves. With no opening there is one: the whole position."""

from collections import Counter
from dataclasses import dataclass

from keypeg.game.rules import Answer
from keypeg.search.engine import UNBOUNDED, Engine, Secrets

Route = tuple[Answer, ...]


@dataclass
class EndGame:
    """One set of secrets, which stands for its renamed copies too, with bounds on its value."""

    secrets: Secrets
    routes: list[Route]  # to it, and then to its copies
    lower: int = 0
    upper: int = UNBOUNDED
    work_left: float | None = None  # to settle it, by the last estimate


class Opening:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self.depth = 0  # guesses asked before the parts
        self.total = 0  # the same, summed over all secrets
        self.asked: dict[Route, int] = {}
        self.found: Counter[int] = Counter()  # secrets that the opening hits, by game length
        parts: dict[Route, Secrets] = {(): engine.secrets}
        for guess in engine.indices(engine.position.opening):
            if not parts:
                break
            before = sum(map(len, parts.values()))
            self.depth += 1
            self.total += before
            self.asked |= dict.fromkeys(parts, guess)
            parts = {
                (*route, answer): part
                for route, secrets in parts.items()
                for answer, part in engine.split(guess, secrets).items()
            }
            self.found[self.depth] = before - sum(map(len, parts.values()))
        self.parts = dict(sorted(parts.items(), key=lambda item: -len(item[1])))

    def end_games(self) -> list[EndGame]:
        """One of each kind, largest first. A renaming changes no value."""
        sizes = Counter(map(len, self.parts.values()))
        kinds: dict[tuple[int, ...], EndGame] = {}
        for route, secrets in self.parts.items():
            alone = sizes[len(secrets)] == 1
            form = (-len(secrets),) if alone else tuple(self._engine.core.symmetry(secrets)[0])
            kinds.setdefault(form, EndGame(secrets, [])).routes.append(route)
        return list(kinds.values())
