"""Sharing work among threads. The kernels release the GIL."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

from tablegen.model.numbers import whole

Job = TypeVar("Job")
Result = TypeVar("Result")
MOST_THREADS = 256


def thread_count(threads: int | None) -> int:
    """Gives `threads`; or by default NUMBA_NUM_THREADS, or else the number of processors.

    numba's own count is not asked for: that would fix the caller's multiprocessing start method.
    """
    if threads is not None:
        return whole(threads, "threads")
    if (given := os.environ.get("NUMBA_NUM_THREADS", "").strip()).isdigit():
        return max(int(given), 1)
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_order(
    work: Callable[[Job], Result], jobs: Iterable[Job], threads: int | None
) -> Iterator[Result]:
    """Maps a function across threads, running only a little ahead of its reader."""
    workers = min(thread_count(threads), MOST_THREADS)
    if workers == 1:
        yield from map(work, jobs)
        return
    with ThreadPoolExecutor(workers) as pool:
        running: deque[Future[Result]] = deque()
        for job in jobs:
            running.append(pool.submit(work, job))
            if len(running) > 2 * workers:
                yield running.popleft().result()
        yield from (future.result() for future in running)


@contextmanager
def beside(
    work: Callable[[Job], Result], jobs: Iterable[Job], threads: int | None
) -> Iterator[Iterator[Result]]:
    """Starts mapping a function at once, on the threads that the caller does not need."""
    if (workers := min(thread_count(threads), MOST_THREADS) - 1) == 0:
        yield map(work, jobs)
        return
    pool = ThreadPoolExecutor(workers)
    try:
        yield pool.map(work, jobs)
    finally:
        pool.shutdown(cancel_futures=True)
