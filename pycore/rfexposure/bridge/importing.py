"""Operations on a table or an exhibit that the user brings: as `text`, or as a file's `data` in base64."""

import base64
from collections.abc import Mapping, Sequence
from typing import Any


def _content(text: str | None, data: str | None) -> str | bytes:
    return text if text is not None else base64.b64decode(data or "")


def read_table(
    text: str | None = None,
    data: str | None = None,
    choices: Mapping[str, Any] | None = None,
    default_rules: Sequence[str] = (),
) -> dict[str, Any]:
    """What was understood, what is missing, and the device once nothing is."""
    from ..intake import Choices
    from ..intake.importer import read_import
    from ..intake.review import review

    return review(read_import(_content(text, data), Choices(**choices or {}), default_rules))
