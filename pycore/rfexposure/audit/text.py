"""An audit as plain text."""

from .findings import Audit


def audit_text(audit: Audit) -> str:
    sections = {
        "Errors": [
            f"{one.source}, {one.place}: {one.message}" for one in audit.findings if one.severity == "error"
        ],
        "Notes": [
            f"{one.source}, {one.place}: {one.message}" for one in audit.findings if one.severity == "note"
        ],
        "Supplied or corrected by the reviewer": audit.corrections,
        "Methods found": audit.methods,
        "Not checked": audit.unchecked,
    }
    blocks = [
        "\n".join([title, *(f"- {line}" for line in lines)]) for title, lines in sections.items() if lines
    ]
    return "\n\n".join([*blocks, audit.summary]) + "\n"
