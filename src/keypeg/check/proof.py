"""Checks a lower-bound proof. docs/solving/files.md has the format, and proves each rule used here.

A set of secrets *needs* n if no strategy finds each of them in fewer than n guesses. A lemma shows
this by closing every legal first guess: by symmetry, by counting, or by one of its cases.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from keypeg.check.score_table import Numbers, Renaming, ScoreTable, capacity
from keypeg.check.verdict import Fault, Verdict
from keypeg.formats.proof_file import Lemma, Proof
from keypeg.game.errors import quoted
from keypeg.game.position import Position
from keypeg.game.rules import Answer


def check_proof(proof: Proof) -> Verdict:
    checker, last = _Checker(proof.position), None
    try:
        for number, last in enumerate(proof.lemmas):
            try:
                checker.admit(last)
            except Fault as fault:
                raise Fault(f"lemma {number}: {fault}") from None
        if last is None:
            raise Fault("the proof has no lemma")
        shown = checker.conclusion(last)
        if proof.lower != shown:
            raise Fault(f"the proof claims {proof.lower} guesses, but its last lemma shows {shown}")
    except Fault as fault:
        return Verdict(False, str(fault), position=proof.position)
    return Verdict(True, lower=shown, position=proof.position)


class _Checker:
    def __init__(self, position: Position) -> None:
        self.position = position
        self.consistent = position.guesses == "consistent"
        self.table = ScoreTable(position)
        self.proved: list[tuple[Numbers, int]] = []  # each lemma's secrets, and what they need
        self.trail: list[tuple[Sequence[int], Numbers]] = []  # the latest rows, and what fits them

    def admit(self, lemma: Lemma) -> None:
        """Check a lemma, and let later ones cite it."""
        secrets = self.fitting(lemma.after)
        guesses = self.legal_guesses(secrets)
        # Symmetry: if some guess wins, so do its images, and the first of them is never dropped.
        for renaming in lemma.symmetries:
            if not np.array_equal(self.image(secrets, renaming), secrets):
                raise Fault(f"{quoted(renaming)} is not a symmetry of its secrets")
            guesses = guesses[self.table.not_lowered(renaming)[guesses]]
        guesses = self.open_after_counting(secrets, lemma.needs, guesses)
        for case in lemma.cases:
            hard = self.hard_set(secrets, lemma.needs - 1, case)
            if self.consistent:
                guesses = guesses[guesses != case[0]]
            else:  # a guess that keeps the hard set in one part leaves a part at least as hard
                guesses = guesses[~self.table.keep_together(hard, guesses)]
        if len(guesses):
            raise Fault(f"no case answers the guess {self.table.codes[guesses[0]].tolist()}")
        self.proved.append((secrets.astype(np.int32), lemma.needs))

    def conclusion(self, lemma: Lemma) -> int:
        """The codemaker answers the opening as the lemma says, and then its secrets remain."""
        asked = tuple(tuple(self.table.codes[guess].tolist()) for guess, _ in lemma.after)
        if asked != self.position.opening[: len(asked)]:
            raise Fault("the last lemma follows guesses that the position does not fix")
        return len(asked) + lemma.needs

    def legal_guesses(self, secrets: Numbers) -> Numbers:
        return secrets if self.consistent else self.table.guesses

    def open_after_counting(self, secrets: Numbers, needs: int, guesses: Numbers) -> Numbers:
        """The guesses that counting does not stop from winning in fewer than `needs`."""
        if needs < 1:
            raise Fault(f"it claims a need of {needs} guesses, and the least is 1")
        if needs == 1:
            return guesses[:0]
        sizes = self.table.part_sizes(secrets, guesses)
        largest = sizes.max(axis=0, initial=0)
        # A guess that leaves every secret in one part is a wasted turn.
        return guesses.compress(
            (largest <= capacity(sizes, len(secrets), needs - 2)) & (largest < len(secrets))
        )

    def hard_set(self, secrets: Numbers, needs: int, case: Sequence[Any]) -> Numbers:
        """Secrets that remain after the case's guess and answer, and that need so many guesses."""
        part = self.part(secrets, case[:2])
        if len(case) == 2:
            if len(self.open_after_counting(part, needs, self.legal_guesses(part))):
                raise Fault(f"counting does not show that {self.name(case)} needs {needs} more")
            return part
        if not 0 <= case[2] < len(self.proved):
            raise Fault(f"{self.name(case)} cites lemma {case[2]}, which is not an earlier one")
        cited, cited_needs = self.proved[case[2]]
        if cited_needs < needs:
            raise Fault(f"{self.name(case)} must need {needs}; lemma {case[2]} has {cited_needs}")
        hard = self.image(cited, case[3]) if len(case) == 4 else cited
        # More secrets are never easier, unless they bring more legal guesses with them.
        inside = (part.take(part.searchsorted(hard), mode="clip") == hard).all()
        if not inside or (self.consistent and len(hard) < len(part)):
            raise Fault(f"{self.name(case)} does not leave the secrets of lemma {case[2]}")
        return hard

    def fitting(self, rows: Sequence[Sequence[int]]) -> Numbers:
        secrets = self.table.secrets
        for depth, row in enumerate(rows):
            if depth == len(self.trail) or self.trail[depth][0] != row:
                self.trail[depth:] = [(row, self.part(secrets, row))]
            secrets = self.trail[depth][1]
        return secrets

    def part(self, secrets: Numbers, row: Sequence[int]) -> Numbers:
        """The secrets that remain after a row. There must be some."""
        guess, answer = row
        if not 0 <= guess < len(self.table.codes):
            raise Fault(f"there is no legal guess number {quoted(guess)}")
        if not 0 <= answer < self.table.win:
            raise Fault(f"{quoted(answer)} is not an answer that lets the game go on")
        part = self.table.part(secrets, guess, answer)
        if not len(part):
            raise Fault(f"no secret fits {self.name(row)}")
        return part

    def image(self, secrets: Numbers, renaming: Renaming) -> Numbers:
        """Renaming pegs and colours keeps every answer. It must keep the legal guesses too."""
        table, game = self.table, self.position.game
        pegs, colors = sorted(renaming[: game.pegs]), sorted(renaming[game.pegs :])
        if pegs != list(range(game.pegs)) or colors != list(range(game.colors)):
            raise Fault(f"{quoted(renaming)} is not a renaming of the pegs and colours of {game}")
        if self.position.pool and table.numbers(table.rename(table.guesses, renaming))[0] < 0:
            raise Fault(f"{quoted(renaming)} does not map the pool onto itself")
        return table.numbers(table.rename(secrets, renaming))

    def name(self, row: Sequence[int]) -> str:
        game = self.position.game
        answer = Answer(*divmod(row[1], game.pegs + 1)) if game.whites else Answer(row[1])
        return f"the answer {answer} to {self.table.codes[row[0]].tolist()}"
