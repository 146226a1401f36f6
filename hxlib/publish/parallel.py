"""Doing many jobs on the cores there are, in order, with a progress bar."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from typing import TypeVar

from rich.console import Console
from rich.progress import (
    BarColumn,
    MofNCompleteColumn,
    Progress,
    TextColumn,
    TimeRemainingColumn,
)

Job = TypeVar("Job")
Result = TypeVar("Result")

MOST_WORKERS = 8  # each holds up to 300 MB


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    return min(usable or 1, MOST_WORKERS)


def each(
    work: Callable[[Job], Result],
    jobs: Iterable[Job],
    total: int,
    doing: str,
    *,
    alone: bool = False,
) -> Iterator[Result]:
    """`alone` is for work too short to repay starting other processes."""
    workers = 1 if alone else min(cores(), total)
    columns = TextColumn(doing), BarColumn(30), MofNCompleteColumn(), TimeRemainingColumn()
    console = Console(stderr=True)
    with Progress(*columns, console=console, redirect_stdout=False, redirect_stderr=False) as bar:
        yield from bar.track(
            _in_pool(work, jobs, workers) if workers > 1 else map(work, jobs), total
        )


def _in_pool(work: Callable[[Job], Result], jobs: Iterable[Job], workers: int) -> Iterator[Result]:
    # Spawned, because a forked child would inherit Typst's thread pool without its threads.
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _serve)
    waiting: deque[Future[Result]] = deque()
    try:
        for job in jobs:
            waiting.append(pool.submit(work, job))
            if len(waiting) >= 8 * workers:  # so that memory does not grow with the class
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def _serve() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()

    def follow() -> None:
        if parent:
            parent.join()
            os._exit(1)

    threading.Thread(target=follow, daemon=True).start()
