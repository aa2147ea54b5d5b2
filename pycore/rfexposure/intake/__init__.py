"""Tables and exhibits that people already have. The names in `__all__` are the public API."""

from .audit import audit_exhibit
from .audit.findings import Audit, Finding
from .choices import Choices
from .importer import Imported, import_table

__all__ = ["Audit", "Choices", "Finding", "Imported", "audit_exhibit", "import_table"]
