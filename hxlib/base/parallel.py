"""Doing many jobs on the cores there are, in order, with a progress bar."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from multiprocessing.context import BaseContext
from pathlib import Path
from typing import Any, TypeVar

from rich.console import Console
from rich.progress import (
    BarColumn,
    MofNCompleteColumn,
    Progress,
    TextColumn,
    TimeRemainingColumn,
)

from hxlib.base.errors import InputError, collect_warnings, warn

Job = TypeVar("Job")
Result = TypeVar("Result")

MOST_WORKERS = 3  # each holds up to 280 MB, and all must fit in 1 GB

_work: Callable[[Any], object]  # a worker's. It is sent once, so that what it has cached is kept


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
    # With no thread of its own to refresh it, which would rule out forking.
    bar = Progress(
        *columns, console=console, auto_refresh=False, redirect_stdout=False, redirect_stderr=False
    )
    with bar:
        results = _in_pool(work, jobs, workers) if workers > 1 else map(work, jobs)
        yield from bar.track(results, total)


def _context() -> BaseContext:
    """A forked worker starts a second sooner, but lacks our other threads, such as Typst's."""
    threads = Path("/proc/self/task")
    is_alone = sys.platform == "linux" and len(list(threads.glob("*"))) == 1
    return multiprocessing.get_context("fork" if is_alone else "spawn")


def _in_pool(work: Callable[[Job], Result], jobs: Iterable[Job], workers: int) -> Iterator[Result]:
    pool = ProcessPoolExecutor(workers, _context(), _serve, (work, gc.get_threshold()))
    waiting: deque[Future[tuple[Result, list[str]]]] = deque()

    def earliest() -> Result:
        result, warnings = waiting.popleft().result()
        for warning in warnings:
            warn(warning)
        return result

    try:
        for job in jobs:
            waiting.append(pool.submit(_with_warnings, job))
            if len(waiting) >= 8 * workers:  # so that memory does not grow with the class
                yield earliest()
        while waiting:
            yield earliest()
    except BrokenProcessPool:
        raise InputError(
            "The system stopped one of hxlib's processes, most likely for want of memory, so "
            "nothing was written. Close other programs, and try again."
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _with_warnings(job: object) -> tuple[Any, list[str]]:
    collect_warnings(warnings := list[str]())
    return _work(job), warnings


def _serve(work: Callable[[Any], object], collecting: tuple[int, int, int]) -> None:
    """Collect garbage as seldom as the parent, leave Ctrl-C to it, and do not outlive it."""
    global _work
    _work = work
    gc.freeze()  # what a fork inherits would be copied, merely to be looked through
    gc.set_threshold(*collecting)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    os.environ["RAYON_NUM_THREADS"] = "1"  # or Typst starts a thread for every core, in each worker
    parent = multiprocessing.parent_process()

    def follow() -> None:
        if parent:
            parent.join()
            os._exit(1)

    threading.Thread(target=follow, daemon=True).start()
