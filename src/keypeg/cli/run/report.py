"""What `keypeg run` says about one pairing, as text and as JSON."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass

from keypeg.cli.output import plural
from keypeg.notation.symbols import Symbols
from keypeg.players.series import Tally
from keypeg.render.run_table import RunRow

_PEGS_SHOWN = 64


@dataclass(frozen=True)
class RunReport:
    row: RunRow
    tally: Tally
    forces: int | None
    limit_reached: bool
    letters: Symbols | None  # where the codes are words

    def to_json(self) -> dict[str, object]:
        last = self.tally.last
        secret = last.secret if last and self.row.games == 1 else None
        facts = asdict(self.row) | {
            "total": self.tally.total,
            "lengths": dict(sorted(self.tally.lengths.items())),
            "forced": self.forces,
            "secret": secret,
        }
        if self.letters:
            facts["word"] = self.letters.format(secret) if secret else None
        return facts

    def lines(self, symbols: Symbols) -> Iterator[str]:
        row, last = self.row, self.tally.last
        yield f"{row.game}: {row.breaker} against {row.maker}"
        summary = f"solved {row.solved:,} of {plural(row.games, 'game')}"
        if row.worst is not None and row.games == 1:
            summary = f"solved in {plural(row.worst, 'guess')}"
        elif row.worst is not None:
            summary += f": mean {row.mean:,.3f}, worst {plural(row.worst, 'guess')}"
        yield summary
        if row.solved < row.games:
            yield "the guess limit was reached" if self.limit_reached else "the codebreaker gave up"
        yield "no proved bound" if row.bound is None else f"proved bound: at most {row.bound:,}"
        if self.forces is not None:
            yield f"{row.maker} forces at least {self.forces:,}"
        if row.games == 1 and last and last.secret:
            secret = f"secret: {symbols.format(last.secret[:_PEGS_SHOWN])}"
            cut = f" ... (the first {_PEGS_SHOWN} of {row.pegs:,} pegs; --json has them all)"
            yield secret + cut if row.pegs > _PEGS_SHOWN else secret
