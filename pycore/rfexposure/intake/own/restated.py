"""Distances that an exhibit shows twice. An edit to either place counts, and where they differ, the less."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any

from ... import quantities
from ...device import Device
from ...figures import show_distance, show_names
from ...numerals import QuantityError
from .prose import Namer
from .sources import ROUNDING, SourceKeys

_GROUP = re.compile(r"([0-9][0-9.,]{0,20} ?[a-z]{1,6})(?: \(contact\))?, ?(?:portable|mobile or fixed):?")


def _cm(text: str | None) -> float:
    """Not a number if it cannot be read, so that it is neither less than another distance nor equal."""
    try:
        return quantities.distance_cm(text or "")
    except QuantityError:
        return math.nan


def _same(one_cm: float, other_cm: float) -> bool:
    return math.isclose(one_cm, other_cm, rel_tol=ROUNDING)


def _edited_groups(
    separation: str, shown_cm: dict[str, float], exported_cm: dict[str, float]
) -> Iterator[tuple[float, Sequence[str]]]:
    """Each distance among the conditions that may be an edit, with the sources that it is stated for."""
    pieces = _GROUP.split(separation)[1:] or [separation, ""]
    namer, before_cm = Namer([*shown_cm, *exported_cm]), exported_cm or shown_cm
    for stated_cm, words in zip(map(_cm, pieces[::2]), pieces[1::2], strict=True):
        if names := namer.names_in(words):
            yield stated_cm, [name for name in names if not _same(stated_cm, before_cm.get(name, math.nan))]
        elif not (any if words.strip() else all)(_same(stated_cm, one) for one in before_cm.values()):
            yield stated_cm, list(shown_cm)


def at_separation(
    sources: Sequence[SourceKeys], separation: str, copy: Device | None
) -> tuple[list[SourceKeys], list[str]]:
    """The sources, none further away than the conditions say, and the doubts."""
    shown_cm = {source["name"]: _cm(source.get("distance")) for source in sources}
    exported_cm = {one.name: _cm(one.distance or copy.distance) for one in copy.sources} if copy else {}
    closer: dict[str, dict[str, str]] = {}
    doubts = []
    for stated_cm, names in _edited_groups(separation, shown_cm, exported_cm):
        differing = [name for name in names if name in shown_cm and not _same(stated_cm, shown_cm[name])]
        if differing and not math.isnan(stated_cm):
            stated = show_distance(stated_cm)
            for name in (one for one in differing if stated_cm < shown_cm[one]):
                closer[name], shown_cm[name] = {"distance": stated}, stated_cm
            doubts.append(
                f"The separation distance is {stated}, but not in the table for {show_names(differing)}; "
                "the less was taken."
            )
    return [source | closer.get(source["name"], {}) for source in sources], doubts


def at_spacing(
    device: dict[str, Any], restated: str, copy: Device | None
) -> tuple[dict[str, Any], list[str]]:
    """The device with a workbook's summary taken into account. Only the copy tells that it was edited."""
    cell_cm, restated_cm = _cm(device.get("antenna_spacing")), _cm(restated)
    if (
        not (copy and restated)
        or _same(restated_cm, _cm(copy.antenna_spacing))
        or _same(restated_cm, cell_cm)
    ):
        return device, []
    doubt = "The antenna spacing differs between the summary and its input cell; the less was taken."
    return device | {"antenna_spacing": restated} if restated_cm < cell_cm else device, [doubt]
