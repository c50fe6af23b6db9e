"""Work for each student, shared between this process and loky's workers. No fork is needed."""

import functools
import gc
import importlib
import io
import os
import pickle
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future, wait
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

MOST_WORKERS = 3  # each takes about 100 MB, and the engines need the other cores
_LEAST_SHARE = 80  # sheets; fewer are finished before a worker has started
_MOST_AHEAD = 30  # chunks whose results may wait for an earlier one
# The first keeps a file such as `random.py` in the current folder from being imported.
_VARIABLES = {"PYTHONSAFEPATH": "1", "OPENBLAS_NUM_THREADS": "1"}

# How workers get what pickle cannot copy, in the form of `copyreg.dispatch_table`.
reducers: dict[type, Callable[[Any], Any]] = {}


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Worker:
    """One process, with a pool of its own, so that it is given no work while it is still starting."""

    def __init__(self, stack: ExitStack, module: str) -> None:
        import loky

        lifeline, held = loky.backend.get_context("loky").Pipe(duplex=False)
        stack.enter_context(held)
        with lifeline:
            self._pool = loky.ProcessPoolExecutor(
                1, initializer=_prepare, initargs=[lifeline], env=_VARIABLES
            )
            stack.callback(self._stop)
            self._started: Future[None] = self._pool.submit(_preload, module)
        self._given: list[Future[Any]] = []

    def _stop(self) -> None:
        # loky does not wait for this thread, which frees its locks. If we exit first, it warns of a leak.
        feeder = getattr(getattr(self._pool, "_call_queue", None), "_thread", None)
        self._pool.shutdown(kill_workers=True)
        if feeder:
            feeder.join(timeout=0.5)

    def has_room(self) -> bool:
        """Whether it can take a chunk. Two are queued to keep it busy, and none after a failure."""
        self._given = [each for each in self._given if not each.done() or each.exception()]
        return self._started.done() and not self._started.exception() and len(self._given) < 2

    def give(self, work: bytes, chunk: Sequence[object]) -> Future[list[Any]]:
        future: Future[list[Any]] = Future()
        try:
            future = self._pool.submit(_work_through, work, chunk)
        except RuntimeError as error:  # it has died
            future.set_exception(error)
        self._given.append(future)
        return future


_workers: ContextVar[tuple[_Worker, ...]] = ContextVar("workers", default=())


@contextmanager
def workers_for(sheets: int, module: str, most: int = MOST_WORKERS) -> Iterator[None]:
    """Until the block ends, give `mapped` as many workers as are worth starting for so many sheets.

    They start by importing `module`, and belong to the calling thread. An outer block's are used again.
    """
    with ExitStack() as stack:
        workers = list(_workers.get())
        with suppress(OSError, ImportError, NotImplementedError, AssertionError):  # no process may be started
            while len(workers) < min(cores() - 1, sheets // _LEAST_SHARE, most):
                workers.append(_Worker(stack, module))
        stack.callback(_workers.reset, _workers.set(tuple(workers)))
        yield


def chunks(items: Sequence[Item], size: int) -> list[Sequence[Item]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def mapped(
    work: Callable[[Item], Result], items: Iterable[Item], at_once: int = 5
) -> Generator[tuple[Item, Result], None, None]:
    """Yield each item with its result, in order.

    Inside `workers_for`, a sequence is shared with the workers, who are sent so many items `at_once`. So
    `work` must be fit for pickle, and must return all that it finds. Whatever fails in a worker is done again
    here, and so raises its usual error.
    """
    if not (_workers.get() and isinstance(items, Sequence) and len(items) > at_once):
        yield from ((item, work(item)) for item in items)
        return
    pickled = _pickled(work)
    unstarted = deque(chunks(items, at_once))
    begun: deque[tuple[Sequence[Item], Future[list[Result]]]] = deque()
    while unstarted or begun:
        for worker in _workers.get():
            while unstarted and len(begun) < _MOST_AHEAD and worker.has_room():
                begun.append((unstarted[0], worker.give(pickled, unstarted.popleft())))
        if begun and begun[0][1].done():
            chunk, future = begun.popleft()
            yield from zip(chunk, map(work, chunk) if future.exception() else future.result(), strict=True)
        elif unstarted and len(begun) < _MOST_AHEAD:
            begun.append((unstarted[0], _done_here(work, unstarted.popleft())))
        else:
            wait([begun[0][1]], timeout=0.2)  # Windows hears no Ctrl-C in an endless wait


def _done_here(work: Callable[[Item], Result], chunk: Sequence[Item]) -> Future[list[Result]]:
    """Work in this process. An error waits for its turn, so that errors come in the items' order."""
    future: Future[list[Result]] = Future()
    try:
        future.set_result([work(item) for item in chunk])
    except Exception as error:
        future.set_exception(error)
    return future


def _pickled(work: object) -> bytes:
    pickler = pickle.Pickler(buffer := io.BytesIO())
    pickler.dispatch_table = reducers
    pickler.dump(work)
    return buffer.getvalue()


# The rest runs in the workers.


def _prepare(lifeline: Any) -> None:
    def end_with_parent() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv()  # nothing is ever sent; the pipe closes even if the parent is killed
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hears Ctrl-C too, and ends us
    threading.Thread(target=end_with_parent, daemon=True).start()
    gc.set_threshold(500_000, 20, 20)  # as the command line sets it


def _preload(module: str) -> None:
    importlib.import_module(module)


_unpickled = functools.lru_cache(maxsize=1)(pickle.loads)


def _work_through(work: bytes, chunk: Sequence[object]) -> list[Any]:
    return list(map(_unpickled(work), chunk))
