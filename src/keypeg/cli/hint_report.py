"""A hint in words and as JSON, in the user's own symbols."""

import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from rich.cells import cell_len, set_cell_size

from keypeg.assist import wording
from keypeg.assist.advice import Choice
from keypeg.assist.diagnosis import READINGS, OtherRule
from keypeg.assist.hint import Hint
from keypeg.cli.output import grid, terminal_width
from keypeg.game.rules import Code, Game
from keypeg.notation.game_record import Record
from keypeg.notation.mark_text import has_marks
from keypeg.notation.symbols import Symbols

_LINE_WIDTH = 80
# Marks can be changed in hundreds of ways, nearly all of them far from what was typed.
_MOST_MENDS_OF_MARKS = 10


def rule_advice(rule: OtherRule, remedy: Callable[[str], str] | None = None) -> str:
    """`remedy` says what gives a reading of the answers, by its name."""
    if rule.name == "allowed":
        return f"{wording.condition(rule)} (give those to --words)"
    if rule.name not in READINGS:
        return f"{wording.condition(rule)} (the game {rule.game})"
    usual = f"--answers {rule.name}"
    advice = remedy(rule.name) if remedy else usual
    return f"{wording.condition(rule, reordered=advice != usual)} ({advice})"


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
        lead = wording.count(found)
        if not found.count and not found.count_exact:
            yield f"{lead}; raise --time-limit."
        elif not found.count or found.count > len(found.candidates):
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
        yield f"  {wording.promise(self.found, best)}"
        if other:
            yield f"  {wording.gain(self.found)}"
            yield f"Best guess that can be the secret: {self._code(other.guess)}"
            if promise := wording.promise(self.found, other):
                yield f"  {promise}"
        if self.within is not None:
            yield wording.in_time(self.found, self.within)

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
            percents = [wording.percent(share, decimals=1) for share in shares]
            rows.append([f"  {set_cell_size(name, width)}", *percents])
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
        shown = found.repairs[: _MOST_MENDS_OF_MARKS if has_marks(self.game) else None]
        for number, answer, count in shown:
            guess, typed = self.record.rows[number - 1]
            then = "" if count is None else f" (then {wording.fit(count)})"
            yield f"  row {number}, {self._code(guess)}: {answer} instead of {typed}{then}"
        if more := len(found.repairs) - len(shown):
            yield f"  and {more:,} more, which hint --json lists"
        yield from wording.dead_end_remarks(found, has_words=self.record.words is not None)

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

    def _row(self, number: int) -> str:
        guess, answer = self.record.rows[number - 1]
        where = self.record.places[number - 1]
        place = "" if where.split()[-1] == str(number) else f" ({where})"
        return f"row {number}{place}, {self._code(guess)} {answer}"

    def _clue(self, number: int) -> str:
        record = self.record
        clue = wording.clue(record.clues[number - 1], record.symbols, record.peg_names)
        return f"clue {number}, {clue}"

    def _other_rules(self) -> Iterator[str]:
        for rule in self.found.other_rules:
            yield f"The rows do fit {rule_advice(rule, self.remedy)}."
            lead = (
                "  Then some secrets fit"
                if rule.secrets is None
                else f"  Then {wording.fit(rule.secrets)}"
            )
            if (rule.secrets or 0) > len(rule.candidates):
                yield f"{lead}."
            else:
                yield from self._listed(lead, rule.candidates)
