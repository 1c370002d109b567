"""How many threads this process can keep busy."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath


def usable_cores(root: Path = Path("/")) -> int:
    """The cores that it may run on, or its container's CPU quota if that is less."""
    if hasattr(os, "sched_getaffinity"):
        cores = len(os.sched_getaffinity(0))
    else:
        cores = os.cpu_count() or 1
    return min([cores, *(math.ceil(quota) for quota in _quotas(root))])


def _quotas(root: Path) -> Iterator[float]:
    """In cores. Each control group above the process's own can set one too."""
    try:
        memberships = (root / "proc/self/cgroup").read_text(errors="surrogateescape").splitlines()
    except OSError:
        return
    for line in memberships:
        _, controllers, path = line.split(":", 2)
        if controllers and "cpu" not in controllers.split(","):
            continue
        mount = root / "sys/fs/cgroup" / controllers
        group = PurePosixPath(path.lstrip("/"))
        for ancestor in (group, *group.parents):
            # No file, or "max" in it, means that there is no quota.
            with suppress(OSError, ValueError):
                quota, period = _quota_and_period(mount / ancestor, version=1 if controllers else 2)
                if quota > 0 and period > 0:
                    yield quota / period


def _quota_and_period(group: Path, version: int) -> list[int]:
    names = ["cpu.cfs_quota_us", "cpu.cfs_period_us"] if version == 1 else ["cpu.max"]
    return [int(word) for name in names for word in (group / name).read_text().split()]
