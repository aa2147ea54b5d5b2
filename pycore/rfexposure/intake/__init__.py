"""Tables and exhibits that people already have. The names in `__all__` are the public API."""

from typing import TYPE_CHECKING

from .choices import Choices
from .importer import Imported, import_table

if TYPE_CHECKING:
    from ..audit import Audit, Finding, audit_exhibit

__all__ = ["Audit", "Choices", "Finding", "Imported", "audit_exhibit", "import_table"]


def __getattr__(name: str) -> object:
    """The audit is built on this package, so its released names here are looked up only when asked for."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .. import audit

    return getattr(audit, name)
