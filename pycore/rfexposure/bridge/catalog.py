"""What the form needs to know. The build stores this in the site, so the form works before Python starts."""

import json
from importlib import resources

from .. import __version__
from ..device import limits
from ..device.report import SECTION_DEFAULTS
from ..presets import presets
from ..rules import DEFAULT_RULES, RULE_SETS, certificates
from ..rules.base import SOURCING_MEANINGS
from ..verdicts import NOT_CLEARED, VERDICTS

EXAMPLES = ("tracker", "gateway", "booster", "terminal", "logger")


def _data(*path: str) -> object:
    return json.loads(resources.files("rfexposure").joinpath("data", *path).read_text(encoding="utf-8"))


def describe() -> dict[str, object]:
    return {
        "version": __version__,
        "rule_sets": [
            {
                "id": rule_set.id,
                "title": rule_set.title,
                "market": rule_set.market.name,
                "basis": rule_set.basis,
                "note": rule_set.note,
                "interpolated_table": rule_set.interpolated_table,
                "methods": [
                    {"id": one.id, "title": one.title, "kind": one.kind, "exclusive": bool(one.exclusive)}
                    for one in rule_set.methods
                ],
            }
            for rule_set in RULE_SETS.values()
        ],
        "default_rules": DEFAULT_RULES,
        "certificates": [{"key": one.key, "label": one.label} for one in certificates()],
        "verdicts": {verdict: words._asdict() for verdict, words in VERDICTS.items()},
        "not_cleared": NOT_CLEARED,
        "sourcing": SOURCING_MEANINGS,
        "limits": {
            "sources": limits.MAX_SOURCES,
            "sets": limits.MAX_SETS,
            "signatories": limits.MAX_SIGNATORIES,
            "revisions": limits.MAX_REVISIONS,
            "logo_bytes": limits.MAX_LOGO_BYTES,
            "file_bytes": limits.MAX_FILE_BYTES,
            "pdf_bytes": limits.MAX_PDF_BYTES,
        },
        "sections": SECTION_DEFAULTS,
        "presets": list(presets()),
        "examples": [{"id": name, "device": _data("examples", f"{name}.json")} for name in EXAMPLES],
    }
