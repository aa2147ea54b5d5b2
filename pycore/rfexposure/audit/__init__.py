"""Recomputing the figures that an exhibit prints. The names in `__all__` are the public API."""

from .auditing import audit_exhibit
from .findings import Audit, Finding

__all__ = ["Audit", "Finding", "audit_exhibit"]
