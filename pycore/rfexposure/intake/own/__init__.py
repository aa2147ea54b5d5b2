"""Our own exhibits: what they show, and the device file that they carry. What is shown wins."""

from .export import Export
from .reading import read_export
from .restoring import restore

__all__ = ["Export", "read_export", "restore"]
