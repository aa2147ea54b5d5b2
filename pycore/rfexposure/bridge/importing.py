"""Importing and auditing a document."""

import base64
from collections.abc import Mapping, Sequence
from typing import Any

from .documents import brought, reading_of


def read_table(
    choices: Mapping[str, Any] | None = None, default_rules: Sequence[str] = (), **document: Any
) -> dict[str, Any]:
    """What was understood, what is missing, and the device once nothing is."""
    from ..intake import Choices
    from ..intake.importer import propose
    from ..intake.review import review

    chosen = Choices(**choices or {})
    return review(propose(reading_of(chosen, **document), chosen, default_rules), chosen)


def audit(choices: Mapping[str, Any] | None = None, **document: Any) -> dict[str, Any]:
    """The audit, the document with its marks, and what an import would make of it."""
    from ..audit.auditing import examine
    from ..audit.desk import desk
    from ..intake import Choices
    from ..intake.importer import propose
    from ..intake.review import review
    from ..intake.sources.supplied import usable_choices

    chosen = Choices(**choices or {})
    reading = reading_of(chosen, **document)
    examined = examine(reading, usable_choices(chosen))
    used = [one.id for one in examined.rule_sets]
    return review(propose(reading, chosen, used), chosen) | desk(reading, examined, chosen)


def letter(
    form: str, about: Mapping[str, Any], choices: Mapping[str, Any] | None = None, **document: Any
) -> dict[str, str]:
    """A file to download: its `media_type`, and its `data` in base64."""
    from ..audit.auditing import examine
    from ..audit.letter import Letter, write_letter
    from ..exhibit.forms import MEDIA_TYPES
    from ..intake import Choices
    from ..intake.sources.supplied import usable_choices

    chosen = usable_choices(Choices(**choices or {}))
    found = examine(reading_of(chosen, **document), chosen).audit
    remarks = {int(at): text for at, text in about.get("remarks", {}).items()}
    content = write_letter(found, brought(**document).content, Letter(**{**about, "remarks": remarks}), form)
    return {"media_type": MEDIA_TYPES[form], "data": base64.b64encode(content).decode()}
