"""Work for each student, shared among the cores where that is safe and worth it."""

import gc
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import BinaryIO, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_LEAST_SHARE = 12  # items; fewer do not repay a worker's cold caches
MOST_WORKERS = 8
_PIPE_BYTES = 1 << 20  # how far a worker may run ahead of the reader


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _can_fork() -> bool:
    """A copy of this process would wait for ever on another thread's lock, or on Typst's own threads."""
    return sys.platform == "linux" and threading.active_count() == 1 and "typst" not in sys.modules


def _worker_count(items: int, most: int = MOST_WORKERS) -> int:
    count = min(cores(), items // _LEAST_SHARE, most)
    return count if count > 1 and _can_fork() else 0


def mapped(
    work: Callable[[Item], Result], items: Iterable[Item], most: int = MOST_WORKERS
) -> Generator[tuple[Item, Result], None, None]:
    """Each item with its result, in order. Close this to end the workers.

    A long sequence is worked by up to `most` copies of this process, so `work` must return all that it finds.
    Whatever fails in a copy is done again here, and so raises its error as it would with no workers.
    """
    with ExitStack() as stack:
        pipes: list[BinaryIO] = []
        if isinstance(items, Sequence):
            for number in range(count := _worker_count(len(items), most)):
                pipes.append(_started(work, items[number::count], pipes, stack))
        for place, item in enumerate(items):
            sent: list[Result] = _received(pipes[place % len(pipes)]) if pipes else []
            yield item, sent[0] if sent else work(item)


@contextmanager
def meanwhile(work: Callable[[], object], *, items: int) -> Iterator[None]:
    """Have `work` done by the end of the block: by a copy of this process, if it is for enough `items`."""
    with ExitStack() as stack:
        pipe = _started(lambda _: work(), [None], [], stack) if _worker_count(items) else None
        yield
        if not (pipe and _received(pipe)):
            work()


def _received(pipe: BinaryIO) -> list[Result]:
    """The worker's next result, or nothing if it has ended."""
    try:
        return [pickle.load(pipe)]
    except (EOFError, pickle.UnpicklingError):
        return []


def _started(
    work: Callable[[Item], object], share: Sequence[Item], others: Sequence[BinaryIO], stack: ExitStack
) -> BinaryIO:
    """The pipe from a new worker. It ends once nobody reads that, as when this process is killed."""
    assert sys.platform == "linux"
    import fcntl

    reading, writing = os.pipe()
    pipe = stack.enter_context(os.fdopen(reading, "rb"))
    with suppress(OSError):
        fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)
    # With no memory for a worker the pipe stays empty, and the share is worked here.
    with os.fdopen(writing, "wb") as sink, suppress(OSError):
        if worker := os.fork():
            stack.callback(_end, worker)
        else:
            try:
                gc.freeze()  # searching what was inherited would copy it
                for unread in (pipe, *others):
                    unread.close()
                for item in share:
                    sink.write(pickle.dumps(work(item)))
                    sink.flush()
            finally:
                os._exit(0)  # the files and folders that are open here are the parent's to tidy
    return pipe


def _end(worker: int) -> None:
    assert sys.platform == "linux"
    with suppress(ProcessLookupError, ChildProcessError):
        os.kill(worker, signal.SIGKILL)
        os.waitpid(worker, 0)
