"""Keeps the garbage collector from making large devices cost more than their share."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Results have no cycles, and looking for them again and again as one grows is a third of a large run."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()
