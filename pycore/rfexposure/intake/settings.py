"""What a document states for the whole device, as our own exhibits do."""

from typing import Any

from .document import Document


def stated_settings(document: Document) -> dict[str, Any]:
    return {}
