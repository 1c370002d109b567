"""How far off the estimate of the remaining time is, halfway through a search on one thread.

Both sides are in units of work, so the machine's speed plays no part.
"""

from keypeg import Game, Position
from keypeg.search.job import Job
from keypeg.search.monitor import OutOfTime
from keypeg.search.question import Question


def end_game() -> Position:
    """Four blocks of fresh colours, answered by no pegs and then by one white three times."""
    game = Game.parse("ab:4x21")
    secrets = list(game.codes())
    for block, answer in enumerate([(0, 0), (0, 1), (0, 1), (0, 1)]):
        guess = range(4 * block, 4 * block + 4)
        secrets = [code for code in secrets if game.score(guess, code) == answer]
    return Position(game, secrets=secrets)


def ratio(position: Position, question: Question) -> float | None:
    """The estimate over the work that was really left."""
    whole = Job(position, question)
    whole.run()
    total = whole.monitor.meter.work
    half = Job(position, question)

    def stop_halfway() -> None:
        if half.monitor.meter.work > total // 2:
            half.monitor.chores.clear()
            raise OutOfTime

    half.monitor.chores.append(stop_halfway)
    result = half.run()
    if result.remaining_seconds is None:
        return None
    return result.remaining_seconds / result.seconds * half.monitor.meter.work / (total / 2)


if __name__ == "__main__":
    average = Question(goal="average", threads=1)
    for position, question in [
        (Position("ab:4x16"), Question(within=8, threads=1)),
        (Position("ab:4x12", spare=True), Question(within=7, threads=1)),
        (Position("mm:4x9"), average),
        (Position("ab:4x11"), average),
        (Position("mm:5x8"), Question(within=6, threads=1)),
        (end_game(), Question(within=6, threads=1)),
        (Position("mm:5x6"), average),
    ]:
        found = ratio(position, question)
        print(
            position, question.goal, "no estimate" if found is None else f"{found:.2g}", flush=True
        )
