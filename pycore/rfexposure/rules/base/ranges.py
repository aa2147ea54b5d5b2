"""The frequencies and distances over which a method applies, and why a source is outside them."""

import math
from typing import NamedTuple

from ...figures import plain, show, show_band, show_distance
from .exposure import MOBILE_FROM_CM, Exposure

NERVE_STIMULATION = "Below 10 MHz nerve stimulation must be assessed too, which is not covered here."


class Range(NamedTuple):
    low_mhz: float
    high_mhz: float
    from_cm: float = 0.0
    up_to_cm: float = math.inf
    portable_only: bool = False
    far_field_only: bool = False
    implants: bool = False
    why_not_lower: str = ""

    def __str__(self) -> str:
        distances = (
            (self.from_cm > 0, f"from {plain(self.from_cm)} cm"),
            (self.up_to_cm < math.inf, f"up to {plain(self.up_to_cm)} cm"),
            (self.portable_only, f"closer than {plain(MOBILE_FROM_CM)} cm"),
            (self.far_field_only, "from λ/2π"),
        )
        distance = next((words for holds, words in distances if holds), "any distance")
        return f"{show_band(self.low_mhz, self.high_mhz)}, {distance}"

    def band_fault(self, source: Exposure) -> str | None:
        """Why the source's band is not wholly inside the range, if it is not."""
        if self.low_mhz <= source.low_mhz and source.high_mhz <= self.high_mhz:
            return None
        band = show_band(source.low_mhz, source.high_mhz)
        why = f" {self.why_not_lower}" if self.why_not_lower and source.low_mhz < self.low_mhz else ""
        return f"It covers {show_band(self.low_mhz, self.high_mhz)}, and {band} is not wholly inside.{why}"

    def placement_fault(self, source: Exposure) -> str | None:
        """Why the method does not hold where the source is, if it does not."""
        at_cm = source.distance_cm
        if source.conditions.body_part == "implant" and not self.implants:
            return "It cannot be used for an implant."
        if at_cm < self.from_cm:
            where = f"from {plain(self.from_cm)} cm"
        elif at_cm > self.up_to_cm:
            where = f"up to {plain(self.up_to_cm)} cm"
        elif self.portable_only and not source.portable:
            where = f"closer than {plain(MOBILE_FROM_CM)} cm"
        elif self.far_field_only and at_cm < (edge_cm := source.near_field_cm):
            where = f"from λ/2π, which is {show(edge_cm)} cm at {plain(source.low_mhz)} MHz"
        else:
            return None
        return f"It applies only {where}, and the source is at {show_distance(at_cm)}."
