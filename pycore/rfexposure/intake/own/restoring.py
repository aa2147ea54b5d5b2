"""The whole device, from what an exhibit shows and what it carries."""

from collections.abc import Sequence
from typing import Any

from ...device import Device
from ...notices import Notice
from .export import Export
from .markets import in_their_markets
from .permits import with_permits
from .restated import at_separation, at_spacing
from .sets import printed_sets, same_sets, shown_sets
from .settings import merge_settings
from .sources import SourceKeys, merge_sources, named_as_printed, radio_of

_MOST_EDITS_NAMED = 12


def _radios(sources: Sequence[SourceKeys]) -> list[str]:
    return list(dict.fromkeys(map(radio_of, sources)))


def _assembled(
    settings: dict[str, Any], sources: Sequence[SourceKeys], sets: Sequence[Sequence[str]] | None
) -> dict[str, Any]:
    """A distance that all sources share, or that was the device's, is given once."""
    distances = {source.get("distance") for source in sources}
    distance = distances.pop() if len(distances) == 1 else settings.get("distance")
    listed = [{key: one[key] for key in one if (key, one[key]) != ("distance", distance)} for one in sources]
    device = settings | {"distance": distance, "sources": listed, "simultaneous": sets}
    return {key: value for key, value in device.items() if value is not None}


def _edited(edits: Sequence[str], doubts: Sequence[str]) -> Notice:
    more = [f"and {len(edits) - _MOST_EDITS_NAMED} more"] if len(edits) > _MOST_EDITS_NAMED else []
    said = ["This exhibit differs from the device file that it carries, and what it shows was taken."]
    if edits:
        said.append(f"Changed: {'; '.join([*edits[:_MOST_EDITS_NAMED], *more])}.")
    return Notice("edited-exhibit", " ".join([*said, *doubts[:_MOST_EDITS_NAMED]]))


def _over_copy(
    export: Export, copy: Device, shown: dict[str, Any], doubts: Sequence[str]
) -> tuple[dict[str, Any], list[Notice]]:
    settings, edits = merge_settings(shown, copy)
    merged = merge_sources(shown["sources"], copy)
    sources, permit_edits = with_permits(merged.sources, export.permits)
    edits += [*merged.edits, *permit_edits]
    radios = _radios(sources)
    sets, unclear = shown_sets(export.together, radios, copy, merged.renamed_radios)
    in_effect = [one for one in ([radios] if sets is None else sets) if len(one) > 1]
    if not same_sets(in_effect, printed_sets(copy)):
        edits.append("who transmits together")
    elif set(radios) == set(copy.radios):
        sets = settings.get("simultaneous")
    if not (edits or doubts or unclear):
        return copy.to_dict(), []
    return _assembled(settings, sources, sets), [_edited(edits, [*doubts, *unclear])]


def restore(export: Export, device: dict[str, Any]) -> tuple[dict[str, Any], list[Notice]]:
    """The device file, with its sources in the order given, and what to tell the user.

    `device` is what the general reader made of the table of declared sources, with `export.settings`; each
    source has its own distance. Neither it nor the result has been validated.
    """
    named = named_as_printed(device["sources"], export.names, export.copy)
    placed, markets = in_their_markets(named, export)
    sources, separations = at_separation(placed, export.separation, export.copy)
    shown, spacings = at_spacing(device | {"sources": sources}, export.restated_spacing, export.copy)
    doubts = [*export.doubts, *markets, *separations, *spacings]
    if export.copy:
        return _over_copy(export, export.copy, shown, doubts)
    sets, unclear = shown_sets(export.together, _radios(sources), None, {})
    warnings = [Notice("unclear-exhibit", doubt) for doubt in (*doubts, *unclear)]
    return _assembled(shown, with_permits(sources, export.permits)[0], sets), [*export.warnings, *warnings]
