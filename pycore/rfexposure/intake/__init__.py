"""Tables and exhibits that people already have. The names in `__all__` are the public API."""

from .choices import Choices
from .importer import Imported, import_table

__all__ = ["Choices", "Imported", "import_table"]
