"""The best next guess: exact where the time allows, and greedy otherwise."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from keypeg.assist.diagram import TooWide, tally_answers
from keypeg.assist.evidence import Evidence, as_codes
from keypeg.assist.lookahead import Lookahead, WorstCaseBounds
from keypeg.assist.probing import climbed, crowding, least_crowded, part_sizes
from keypeg.assist.solutions import Fits
from keypeg.game.arrays import Pegs
from keypeg.game.counting import guesses_by_counting, losing_answers
from keypeg.game.errors import InputError
from keypeg.game.hard_mode import hard_mode_rule
from keypeg.game.position import Position
from keypeg.game.rules import Code, has_more_codes, winning_answer
from keypeg.search.limits import MAX_WHOLE_POOL, require_searchable
from keypeg.search.monitor import OutOfTime

# What the search is given for each second that it has. Past these it would not get through even
# a greedy strategy. "Pairs" are a secret and a guess.
_SECRETS_A_SECOND = 70_000
_GUESSES_A_SECOND = 500_000
_PAIRS_A_SECOND = 1_000_000_000

_MOST_LISTED_PEGS = 2_000_000
_SAMPLE_PEGS = 12_000
_TRIED = 200
_CLIMB_STEPS = 450


class Choice(NamedTuple):
    """A guess. It is `possible` if it can be the secret, and leaves `largest` secrets at most.

    It is sure to win within `worst` guesses, itself included. `exact` says that a complete search
    found nothing better. `largest` and `worst` are None where they are not known.
    """

    guess: Code
    possible: bool
    largest: int | None
    worst: int | None
    exact: bool


class Advice(NamedTuple):
    """The fields of a `Hint` that concern the next guess."""

    best: Choice
    alternative: Choice | None = None
    in_time: bool | None = None
    wins_in_time: int | None = None


def advise(
    evidence: Evidence, fits: Fits, within: int | None, guesses: str, seconds: float
) -> Advice:
    """Some secret must fit. Of equally sure guesses, one that can be the secret is taken."""
    adviser = _Adviser(evidence, fits, guesses, seconds)
    advice = adviser.obvious() or adviser.searched(within) or adviser.one_step()
    if within is None:
        return advice
    if advice.best.worst is not None and advice.best.worst <= within:
        return advice._replace(in_time=True)
    return adviser.long_shot(advice, within) if within < adviser.lower else advice


def judge(evidence: Evidence, fits: Fits, guess: Code, guesses: str, seconds: float) -> Choice:
    """What a given guess is sure of. It is `exact` if no later play could make it surer."""
    adviser = _Adviser(evidence, fits, guesses, seconds, played=guess)
    if adviser.lookahead:
        with suppress(OutOfTime):
            bounds = adviser.lookahead.after(guess)
            settled = adviser.all_guesses and bounds.lower == bounds.upper
            return adviser.choice(guess, bounds.upper, settled or bounds.upper <= adviser.lower)
    return adviser.choice(guess)


class _Adviser:
    def __init__(
        self,
        evidence: Evidence,
        fits: Fits,
        guesses: str,
        seconds: float,
        played: Code | None = None,
    ) -> None:
        self._played = [played] if played and guesses == "hard" else []
        self._evidence = evidence
        self._fits = fits
        self._game = evidence.game
        self._rule = guesses
        self._seconds = seconds
        self._repeats = self._game.repeats or guesses == "free"
        self.lower = guesses_by_counting(fits.count, losing_answers(self._game))
        # Only a search over every legal guess proves anything impossible.
        self.all_guesses = guesses == "consistent" or evidence.words is not None
        if not self.all_guesses and fits.count:
            legal = replace(self._game, family="mm") if self._repeats else self._game
            most = min(
                _GUESSES_A_SECOND * seconds, _PAIRS_A_SECOND * seconds // self._scored_secrets
            )
            self.all_guesses = not has_more_codes(legal, int(min(most, MAX_WHOLE_POOL)))

    def obvious(self) -> Advice | None:
        fits = self._fits
        win = winning_answer(self._game)
        (first,) = as_codes(fits.first(1))
        if any(row.answer == win for row in self._evidence.rows):
            return Advice(Choice(first, possible=True, largest=0, worst=0, exact=True))
        if not fits.exact:
            return Advice(self.choice(first))
        return Advice(self.choice(first, fits.count, exact=True)) if fits.count <= 2 else None

    def searched(self, within: int | None) -> Advice | None:
        if not self.lookahead:
            return None
        try:
            bounds = self.lookahead.best(within)
        except OutOfTime:
            return None
        self.lower = max(self.lower, bounds.lower if self.all_guesses else 0)
        return self._preferring_a_secret(self.lookahead, bounds)

    def one_step(self) -> Advice:
        possible = self.choice(self._candidates[0])
        probe = least_crowded(self._game, [possible.guess, *self._probes], self._sample)
        if probe == possible.guess or possible.largest is None:
            return Advice(possible)
        other = self.choice(probe)
        if other.largest is None or other.largest >= possible.largest:
            return Advice(possible)
        return Advice(other, None if other.possible else possible)

    def long_shot(self, advice: Advice, within: int) -> Advice:
        """No guess is sure to win in time, so take one that does against many secrets."""
        if within == 1 and self._fits.exact:
            last_try = self.choice(self._candidates[0], exact=True)
            return Advice(last_try, in_time=False, wins_in_time=1)
        if not self.lookahead:
            return advice._replace(in_time=False)
        self.lookahead.extend(self._seconds / 2)
        try:
            game = self._game
            sample = self._sample
            possible = max(self._candidates, key=lambda code: len(part_sizes(game, code, sample)))
            tried = possible, self.lookahead.most_parts(), advice.best.guess
            wins = {guess: self.lookahead.wins_after(guess, within) for guess in tried}
        except OutOfTime:
            return advice._replace(in_time=False)
        guess = max(wins, key=wins.__getitem__)
        # With two turns, a guess wins once for each answer that it can get.
        best = self.choice(guess, exact=within == 2 and self.all_guesses)
        alternative = None if best.possible else self.choice(possible)
        return Advice(best, alternative, in_time=False, wins_in_time=wins[guess])

    def choice(self, guess: Code, worst: int | None = None, exact: bool = False) -> Choice:
        words = self._evidence.words
        legal = self._game.repeats or len(set(guess)) == len(guess)
        possible = legal and self._evidence.admits(guess) and (words is None or guess in words)
        return Choice(guess, possible, self._largest(guess), worst, exact)

    @cached_property
    def lookahead(self) -> Lookahead | None:
        """The search, unless the secrets are too many for it or the game too large."""
        evidence = self._evidence
        count = self._fits.count
        if self._table is None or count > _SECRETS_A_SECOND * self._seconds:
            return None
        if not self.all_guesses and count * count > _PAIRS_A_SECOND * self._seconds / 2:
            return None
        new = not (evidence.rows or evidence.clues or evidence.words) and self.all_guesses
        secrets = None if new else as_codes(self._table)
        pool = None if self._rule == "consistent" else self._legal_guesses
        if not self.all_guesses:
            pool = [*(secrets or ()), *self._probes, *self._played]
        position = Position(self._game, self._rule, secrets=secrets, pool=pool)
        try:
            require_searchable(position)
        except InputError:
            return None
        return Lookahead(position, self._table, self._seconds)

    def _preferring_a_secret(self, lookahead: Lookahead, bounds: WorstCaseBounds) -> Advice:
        worst = bounds.upper
        exact = bounds.upper <= self.lower
        found = self.choice(bounds.guess, worst, exact)
        if found.possible:
            return Advice(found)
        lookahead.extend(self._seconds / 3)
        settled = False
        with suppress(OutOfTime):
            every = list(dict.fromkeys([*self._candidates, *lookahead.secrets()]))
            if possible := lookahead.first_to_win(every, worst):
                return Advice(self.choice(possible, worst, exact))
            settled = self.all_guesses
        possible = self._candidates[0]
        # Any guess at all, followed by the strategy that was found, takes at most one more.
        later: int | None = worst + 1
        if self._rule == "hard":  # where that strategy may then be illegal
            lookahead.extend(self._seconds / 3)
            later = None
            with suppress(OutOfTime):
                later = lookahead.after(possible).upper
        if later is not None and later <= worst:
            return Advice(self.choice(possible, later, later <= self.lower))
        return Advice(found, self.choice(possible, later, settled and later == worst + 1))

    def _largest(self, guess: Code) -> int | None:
        if self._table is not None:
            return int(part_sizes(self._game, guess, self._table).max())
        with suppress(TooWide):
            return max(tally_answers(self._evidence, guess).values()) if self._fits.exact else None
        return None

    @property
    def _scored_secrets(self) -> int:
        """The secrets that each guess is scored against; symmetry spares some in a new game."""
        known = self._evidence.rows or self._evidence.clues
        return min(self._fits.count, MAX_WHOLE_POOL) // (1 if known else 2) + 1

    @cached_property
    def _table(self) -> Pegs | None:
        """All the secrets, if they are known and few enough to list."""
        fits = self._fits
        pegs = self._game.pegs
        few = fits.count * pegs <= _MOST_LISTED_PEGS or self._evidence.words is not None
        return fits.first(fits.count) if fits.exact and few else None

    @cached_property
    def _sample(self) -> Pegs:
        return self._fits.sample(max(_SAMPLE_PEGS // self._game.pegs, 50))

    @cached_property
    def _candidates(self) -> list[Code]:
        """Some possible secrets, the most telling first."""
        codes = as_codes(self._fits.sample(min(_TRIED, self._sample.shape[1])))
        return sorted(codes, key=lambda code: crowding(self._game, code, self._sample))

    @cached_property
    def _probes(self) -> list[Code]:
        """Legal guesses that promise to tell more than those."""
        if self._rule == "consistent":
            return []
        if self._evidence.words and (words := self._legal_guesses):
            return list(words[:: len(words) // _CLIMB_STEPS + 1])
        met = climbed(self._game, self._candidates[0], self._sample, self._repeats, _CLIMB_STEPS)
        return self._obeying(met)

    @cached_property
    def _legal_guesses(self) -> Sequence[Code] | None:
        """None where every code is one, or they are too many to list."""
        evidence = self._evidence
        listed = evidence.pool or evidence.words
        if self._rule != "hard" or not evidence.rows or not self.all_guesses:
            return listed
        return self._obeying(listed or self._game.codes())

    def _obeying(self, guesses: Iterable[Code]) -> list[Code]:
        for row in self._evidence.rows if self._rule == "hard" else ():
            guesses = filter(hard_mode_rule(*row), guesses)
        return list(guesses)
