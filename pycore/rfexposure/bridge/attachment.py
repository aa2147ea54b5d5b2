"""A file that comes with a request, beside its JSON."""

from collections.abc import Callable
from typing import NamedTuple


class Attachment(NamedTuple):
    """Its bytes stay in the browser until they are asked for."""

    read: Callable[[], bytes | None]
    """None if the file is no longer as it was when the user chose it."""
    progress: Callable[[int, int], object]
    """Tells the page how many of a PDF's pages are read, and how many there are."""
