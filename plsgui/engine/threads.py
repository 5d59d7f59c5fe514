"""Doing independent pieces of work side by side.

BLAS shares out only its own products, and leaves the other cores idle for all that NumPy does in
between. So each piece gets a thread of its own instead, and BLAS is held to one meanwhile.
"""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cache
from typing import Any, TypeVar

import numpy  # noqa: F401  # only a library that is loaded can be found
from threadpoolctl import ThreadpoolController

from plsgui.progress import Cancelled, keep_alive, report, watching

T = TypeVar("T")
R = TypeVar("R")

_MOST_THREADS = 4  # more would mostly wait for the interpreter
FEWEST_PRODUCTS = 20_000_000  # less work than this is over before threads would help
_POLL_SECONDS = 0.05
_in_use = threading.Lock()  # the limit on BLAS is one for the whole process


def threads_for(products: float) -> int:
    """No more than BLAS may use, so OPENBLAS_NUM_THREADS and the like hold here too."""
    if products < FEWEST_PRODUCTS or _in_use.locked() or _blas() is None:
        return 1
    return min(_MOST_THREADS, *(library.num_threads for library in _blas().lib_controllers))


def shared_out(length: int, threads: int) -> list[slice]:
    parts = min(threads, length)
    return [slice(length * i // parts, length * (i + 1) // parts) for i in range(parts)]


def side_by_side(work: Callable[[T], R], items: Sequence[T]) -> list[R]:
    """The first item is done by this thread, and only its progress is shown."""
    if len(items) < 2 or _blas() is None or not _in_use.acquire(blocking=False):
        return [work(item) for item in items]
    stopped = threading.Event()

    def check(*_: object) -> None:
        if stopped.is_set():
            raise Cancelled

    def aside(item: T) -> R:
        with watching(check):
            report("")
            return work(item)

    try:
        with _blas().limit(limits=1), ThreadPoolExecutor(len(items) - 1) as pool:
            try:
                others = [pool.submit(aside, item) for item in items[1:]]
                first = work(items[0])
                while wait(others, _POLL_SECONDS).not_done:
                    keep_alive()
                return [first, *(other.result() for other in others)]
            finally:
                stopped.set()
    finally:
        _in_use.release()


@cache
def _blas() -> Any:
    """None where its threads cannot be controlled, as with Apple's."""
    found = ThreadpoolController().select(user_api="blas")
    return found if len(found) else None
