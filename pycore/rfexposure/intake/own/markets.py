"""Where each source exists. A source left out of a market would be a false pass, so doubt keeps it in."""

from collections.abc import Sequence
from typing import Any

from ...carried import ALL_MARKETS
from ...figures import show_names
from ...rules import DEFAULT_RULES, RULE_SETS
from .export import Export
from .prose import squeezed
from .sources import SourceKeys


def _rules(cell: str, chosen: Sequence[str]) -> list[str] | None:
    """One rule set for each market named, by preference a chosen one. None unless every name is known."""
    usual = [one.id for one in RULE_SETS.values() if not one.note]
    by_market = {squeezed(RULE_SETS[one].market.name): one for one in (*usual, *chosen)}
    names = squeezed(cell).split(";")
    return list(dict.fromkeys(by_market[one] for one in names)) if by_market.keys() >= set(names) else None


def in_their_markets(sources: Sequence[SourceKeys], export: Export) -> tuple[list[SourceKeys], list[str]]:
    """The sources with the `rules` that the table shows, and the doubts."""
    cells = dict(zip((name for name, _ in export.names), export.markets, strict=False))
    placed, unclear = [], []
    for source in sources:
        cell = cells.get(source["name"], ALL_MARKETS)
        rules = _rules(cell, export.settings.get("rules", ()))
        placed.append(source | {"rules": rules} if rules else source)
        unclear += [] if rules or cell == ALL_MARKETS else [source["name"]]
    doubt = f"The markets of {show_names(unclear)} cannot be read, so every market was taken."
    return placed, [doubt] if unclear else []


def in_new_markets(device: dict[str, Any], chosen: Sequence[str]) -> dict[str, Any]:
    """Every source joins each chosen market that the exhibit was not written for."""
    known = {RULE_SETS[one].market for one in device.get("rules", DEFAULT_RULES)}
    new = [one for one in chosen if one in RULE_SETS and RULE_SETS[one].market not in known]
    sources = [
        source | {"rules": list(dict.fromkeys([*source["rules"], *new]))} if source.get("rules") else source
        for source in device["sources"]
    ]
    return device | {"sources": sources}
