"""Work for the tests of workers, in a module that a worker can import."""

import os


def ready(worker):
    worker._started.result(timeout=300)


def logged_square(deadly, parent, n):
    """The square of n, and the process that found it. The item `deadly` ends any process but `parent`."""
    if n == deadly and os.getpid() != parent:
        os._exit(1)
    return n * n, os.getpid()
