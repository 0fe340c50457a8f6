"""Independent pieces of work, such as years, on several threads."""

import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

from threadpoolctl import threadpool_limits

Item = TypeVar("Item")
Result = TypeVar("Result")

# Each holds a year in memory, and more would mostly wait for Python's lock.
_MOST_THREADS = 4
_limiting = threading.Lock()
# Held while scikit-learn or statsmodels is imported. They share modules, and two models that import
# them at once can deadlock.
importing = threading.Lock()


def one_blas_thread() -> None:
    """BLAS adds in an order that depends on its threads, and these matrices are small."""
    # threadpoolctl heeds only the first thread to call it, so scipy's BLAS must be loaded by then.
    import scipy.linalg  # noqa: F401

    with _limiting:
        threadpool_limits(1)


def started(
    work: Callable[[Item], Result], items: Iterable[Item], threads: int
) -> Iterator[Future[Result]]:
    """Each item's outcome, in order. Only a few are begun before they are asked for."""
    threads = min(threads, _MOST_THREADS)
    # In some builds of BLAS, each thread has a limit of its own.
    pool = ThreadPoolExecutor(threads, initializer=one_blas_thread)
    waiting: deque[Future[Result]] = deque()
    try:
        for item in items:
            waiting.append(pool.submit(work, item))
            if len(waiting) > threads:
                yield waiting.popleft()
        while waiting:
            yield waiting.popleft()
    finally:
        pool.shutdown(cancel_futures=True)


def each(work: Callable[[Item], Result], items: Iterable[Item], threads: int) -> Iterator[Result]:
    """As map does, so that the first item to fail is the one reported."""
    return (outcome.result() for outcome in started(work, items, threads))
