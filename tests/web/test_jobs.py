"""Work in a process of its own. The work is Python's own functions, which any process can load."""

import asyncio
import multiprocessing
import os
import signal
from functools import partial

import pytest

from keypeg.web import jobs


def test_results_come_in_order():
    results = []
    asyncio.run(jobs.run(partial(range, 3), results.append, 60))
    assert results == [0, 1, 2]


@pytest.mark.parametrize(
    ("work", "seconds", "reason"),
    [(signal.pause, 0.05, "limit of 0.05 seconds"), (partial(os._exit, 1), 60, "the work failed")],
)
def test_work_that_hangs_or_dies_gets_a_reason_and_leaves_no_process(work, seconds, reason):
    before = set(multiprocessing.active_children())
    with pytest.raises(jobs.JobFailed, match=reason):
        asyncio.run(jobs.run(work, print, seconds))
    assert set(multiprocessing.active_children()) <= before
