"""A hint in words and as JSON, in the user's own symbols."""

import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from rich.cells import cell_len, set_cell_size

from keypeg.assist.advice import Choice
from keypeg.assist.diagnosis import OtherRule
from keypeg.assist.hint import Hint
from keypeg.cli.output import grid, plural, terminal_width
from keypeg.game.rules import Code, Game
from keypeg.notation.game_record import Record
from keypeg.notation.symbols import Symbols

_RULES = {
    "repeats": "if the secret may repeat colours (the game {game})",
    "swapped": "if black and white are swapped (--answers swapped)",
    "total": "if the second number includes the blacks (--answers total)",
    "total-first": "if the first number is the total, and the second the blacks "
    "(--answers total-first)",
    "per-peg": "if every misplaced peg of a colour in the secret gets a white (the game {game})",
    "standard": "if each peg of the secret earns one key peg at most (the game {game})",
}
# The same, where the text or --answers has set another order than black,white.
_READINGS = {
    "swapped": "if black and white are swapped",
    "total": "if the number read as white includes the blacks",
    "total-first": "if the number read as black is the total, and the other the blacks",
}
_IN_TIME = {True: "That is sure", False: "No play is sure", None: "No play was found that is sure"}
_LINE_WIDTH = 80


def rule_advice(rule: OtherRule, remedy: Callable[[str], str] | None = None) -> str:
    """`remedy` says what gives a reading of the answers, by its name."""
    if remedy and rule.name in _READINGS:
        advice = remedy(rule.name)
        if advice != f"--answers {rule.name}":
            return f"{_READINGS[rule.name]} ({advice})"
    return _RULES[rule.name].format(game=rule.game)


@dataclass(frozen=True)
class HintReport:
    game: Game
    record: Record
    found: Hint
    within: int | None = None
    remedy: Callable[[str], str] | None = None

    def lines(self, odds: bool = False) -> Iterator[str]:
        yield from (f"Note: {note}." for note in self.record.notes)
        yield from self.count()
        if odds and self.found.count:
            yield from self.odds()
        if self.record.secret is not None:
            yield from self.check()
        elif self.found.count:
            yield from self.advice()
        else:
            yield from self.dead_end()

    def count(self) -> Iterator[str]:
        found = self.found
        if not found.count:
            unknown = "Time ran out before a secret was found or ruled out; raise --time-limit."
            yield "No secret fits." if found.count_exact else unknown
            return
        if not found.count_exact and found.count == 1:
            lead = "At least 1 secret fits; time ran out before another was found or ruled out"
        elif not found.count_exact:
            lead = f"At least {found.count} secrets fit (a lower bound: too large a game to count)"
        else:
            lead = "Only 1 secret fits" if found.count == 1 else f"{found.count:,} secrets fit"
        if found.count > len(found.candidates):
            yield f"{lead}."
        else:
            yield from self._listed(lead, found.candidates)

    def advice(self) -> Iterator[str]:
        best, other = self.found.best, self.found.alternative
        if best is None:
            return
        if best.worst == 0:
            yield f"The game is won: the secret is {self._code(best.guess)}."
            return
        yield f"Next guess: {self._code(best.guess)}"
        if names := self.record.peg_names:
            colors = (self.record.symbols.names[color] for color in best.guess)
            yield "  " + ", ".join(map("-".join, zip(names, colors, strict=True)))
        yield f"  {self._promise(best)}"
        if other:
            gain = self._gain(best, other)
            yield f"  It cannot be the secret, but its answer tells more: {gain}."
            yield f"Best guess that can be the secret: {self._code(other.guess)}"
            if self.found.wins_in_time is None:
                yield f"  {self._promise(other)}"
        if self.within is not None:
            turns = plural(self.within, "turn")
            yield f"{_IN_TIME[self.found.in_time]} to win in the {turns} left."

    def odds(self) -> Iterator[str]:
        if self.found.odds is None:
            yield "There are no odds without an exact count."
            return
        names = self.record.symbols.names
        yield "Chance of each colour at each peg, if all secrets that fit are equally likely:"
        titles = self.record.peg_names or [f"peg {peg + 1}" for peg in range(self.game.pegs)]
        rows = [["", *(title.rjust(len("100.0%")) for title in titles)]]
        width = max(map(cell_len, names))
        for name, shares in zip(names, zip(*self.found.odds, strict=True), strict=True):
            rows.append([f"  {set_cell_size(name, width)}", *map(_percent, shares)])
        yield from grid(rows)

    def dead_end(self) -> Iterator[str]:
        found = self.found
        if not found.count_exact:
            return
        parts = [self._row(number) for number in found.conflict]
        parts += [self._clue(number) for number in found.conflict_clues]
        yield "These cannot all be right:" if len(parts) > 1 else "This cannot be right:"
        yield from (f"  {part}" for part in parts)
        yield from self._other_rules()
        if found.repairs:
            yield "One changed answer mends it. Likeliest slip first:"
        elif found.complete and found.conflict:
            suspect = "the clues" if found.conflict_clues else "the guesses"
            yield f"No single change of an answer mends it: look at {suspect}, or for two slips."
        for number, answer, count in found.repairs:
            guess, typed = self.record.rows[number - 1]
            then = "" if count is None else f" (then {_fit(count)})"
            yield f"  row {number}, {self._code(guess)}: {answer} instead of {typed}{then}"
        if not found.complete:
            yield "Time ran out, so there may be a smaller conflict or more ways to mend it."

    def check(self) -> Iterator[str]:
        found, secret = self.found, self._code(self.record.secret or ())
        if not found.conflict and not found.conflict_clues:
            yield f"Every row is right for the secret {secret}."
        for number, right, _ in found.repairs:
            yield f"Wrong for the secret {secret}: {self._row(number)} should be {right}"
        for number in found.conflict_clues:
            yield f"Wrong for the secret {secret}: {self._clue(number)}"
        for rule in found.other_rules:
            yield f"Every row is right {rule_advice(rule, self.remedy)}."

    def as_json(self) -> dict[str, Any]:
        found = self.found
        best = self._choice(found.best) or dict.fromkeys(Choice._fields)
        return {
            "game": str(self.game),
            "symbols": self.record.symbols.names,
            "peg_names": self.record.peg_names or None,
            "notes": self.record.notes,
            "rows": [
                {"guess": self._code(guess), "answer": str(answer), "from": where}
                for (guess, answer), where in zip(self.record.rows, self.record.places, strict=True)
            ],
            "count": found.count,
            "count_exact": found.count_exact,
            "candidates": list(map(self._code, found.candidates)),
            **best,
            "alternative": self._choice(found.alternative),
            "in_time": found.in_time,
            "wins_in_time": found.wins_in_time,
            "odds": found.odds,
            "conflict": found.conflict,
            "conflict_clues": found.conflict_clues,
            "repairs": [fix._asdict() | {"answer": str(fix.answer)} for fix in found.repairs],
            "other_rules": [
                rule._asdict()
                | {"game": str(rule.game), "candidates": list(map(self._code, rule.candidates))}
                for rule in found.other_rules
            ],
            "complete": found.complete,
        }

    def _choice(self, choice: Choice | None) -> dict[str, Any] | None:
        return None if choice is None else choice._asdict() | {"guess": self._code(choice.guess)}

    def _code(self, code: Code) -> str:
        return self._symbols.format(code)

    @cached_property
    def _symbols(self) -> Symbols:
        return self.record.symbols.with_hole()

    def _listed(self, lead: str, codes: Sequence[Code]) -> Iterator[str]:
        texts = list(map(self._code, codes))
        line = f"{lead}: {', '.join(texts)}"
        width = min(terminal_width(sys.stdout) or _LINE_WIDTH, _LINE_WIDTH)
        if len(line) <= width:
            yield line
            return
        yield f"{lead}:"
        abreast = max(1, width // (len(texts[0]) + 2)) if self.record.symbols.compact else 1
        for at in range(0, len(texts), abreast):
            yield "  " + "  ".join(texts[at : at + abreast])

    def _promise(self, choice: Choice) -> str:
        found = self.found
        if found.wins_in_time is not None:
            how = "exact: no guess has a better chance" if choice.exact else "greedy"
            return f"It can win in time for {found.wins_in_time:,} of the {found.count:,} ({how})."
        if choice.worst == 1:
            return "It is the secret (exact)."
        if choice.worst is not None:
            how = "exact: none is sure to win sooner" if choice is found.best else "exact"
            how = how if choice.exact else "greedy: a longer search may find better"
            return f"It wins within {choice.worst} more, counting this one ({how})."
        if choice.largest is None:
            return "It fits every row (greedy: the game is too large for a guarantee)."
        left = plural(choice.largest, "secret")
        return f"It leaves at most {left} (greedy: too many to search to the end)."

    def _gain(self, best: Choice, other: Choice) -> str:
        if self.found.wins_in_time is not None:
            return "it wins in time more often"
        if other.exact:
            return "it saves a guess in the worst case"
        if best.largest and other.largest and best.largest < other.largest:
            return f"it leaves at most {best.largest:,}, not {other.largest:,}"
        return "no possible secret was found that is sure to win as soon"

    def _row(self, number: int) -> str:
        guess, answer = self.record.rows[number - 1]
        where = self.record.places[number - 1]
        place = "" if where.split()[-1] == str(number) else f" ({where})"
        return f"row {number}{place}, {self._code(guess)} {answer}"

    def _clue(self, number: int) -> str:
        peg, color, holds = self.record.clues[number - 1]
        verb = "is" if holds else "is not"
        name = self.record.peg_names[peg] if self.record.peg_names else peg + 1
        return f"clue {number}, {name} {verb} {self.record.symbols.names[color]}"

    def _other_rules(self) -> Iterator[str]:
        for rule in self.found.other_rules:
            yield f"The rows do fit {rule_advice(rule, self.remedy)}."
            lead = (
                "  Then some secrets fit"
                if rule.secrets is None
                else f"  Then {_fit(rule.secrets)}"
            )
            if (rule.secrets or 0) > len(rule.candidates):
                yield f"{lead}."
            else:
                yield from self._listed(lead, rule.candidates)


def _fit(count: int) -> str:
    return f"{plural(count, 'secret')} {'fits' if count == 1 else 'fit'}"


def _percent(share: float) -> str:
    """Only what is impossible or certain shows as `-` or 100%."""
    if share in (0, 1):
        return "100%" if share else "-"
    return "<0.1%" if share < 0.001 else ">99.9%" if share > 0.999 else f"{share:.1%}"
