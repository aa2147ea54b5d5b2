"""A proposed change becomes a fix once the changed device has been assessed in every chosen market."""

import math
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..assessment.case import cases
from ..assessment.choice import Choice, choose, verdict
from ..assessment.fields import Fields, exempt_but_over
from ..assessment.permits import permit_warnings
from ..device import Device
from ..errors import DeviceError
from ..figures import show_names
from ..power import source_power
from ..rules import RULE_SETS
from .answers import Fix
from .changes import applied

SLIGHTLY_STRONGER = 6.0
"""In dB: a quarter of the power, or twice the distance."""
_FOR_THE_EXHIBIT_ALONE = {"identification", "lab", "signatories", "revisions", "sections"}


class UntriedFix(NamedTuple):
    """A fix that is not yet tried."""

    fix: Fix
    strength: float = 0.0
    """In dB or the like, to compare it with other candidates of its kind and subject."""
    subject: Hashable = None

    @property
    def key(self) -> Hashable:
        return self.fix.kind, self.subject


class _Standing(NamedTuple):
    """How a device stands in all of its markets."""

    fails_in: list[str]
    cleared_in: set[str]
    """Where it passes, and its calculated field is within the limit."""
    breaches: set[Hashable]
    """Of a limit, a service's cap or a grant."""

    @classmethod
    def of(cls, choices: Iterable[Choice]) -> "_Standing":
        found = cls([], set(), set())
        for choice in choices:
            case, field_over = choice.decision.case, Fields.of(choice).over
            rules = case.rule_set
            if not choice.decision.passes:
                found.fails_in.append(rules.id)
                if verdict(choice) == "exceeds":
                    found.breaches.add(rules.id)
            elif not field_over:
                found.cleared_in.add(rules.id)
            found.breaches.update(
                (rules.id, index) for index in (exempt_but_over(choice) if field_over else ())
            )
            for source, exposure in zip(case.sources, case.exposures, strict=True):
                if source.grant or (source.service and rules.services.caps):
                    warnings = permit_warnings(rules, source, exposure, source_power(source))
                    found.breaches.update((source.name, one) for one in warnings)
        return found


class Trials:
    """Tries each change once, however many markets propose it."""

    def __init__(self, device: Device, choices: Sequence[Choice], candidates: Iterable[UntriedFix]) -> None:
        """`candidates` are those of every market."""
        self._content = device.model_dump(mode="json", exclude_unset=True, exclude=_FOR_THE_EXHIBIT_ALONE)
        self._now = _Standing.of(choices)
        self._tried: dict[str, _Standing | None] = {}
        self._alike: dict[Hashable, list[UntriedFix]] = {}
        for one in sorted(candidates, key=lambda one: one.strength):
            self._alike.setdefault(one.key, []).append(one)

    def _after(self, fix: Fix) -> _Standing | None:
        """None if the change leaves a figure outside its range."""
        if (key := repr(fix.changes)) not in self._tried:
            try:
                changed = Device.model_validate(applied(self._content, fix.changes))
            except DeviceError:
                self._tried[key] = None
            else:
                self._tried[key] = _Standing.of(map(choose, cases(changed)))
        return self._tried[key]

    def _sound(self, rules: str, candidates: Iterable[UntriedFix]) -> Iterator[Fix]:
        for fix in (one.fix for one in candidates):
            after = self._after(fix)
            if after and (fix.rules or rules) in after.cleared_in and after.breaches <= self._now.breaches:
                broken = [RULE_SETS[one] for one in after.fails_in if one not in self._now.fails_in]
                titles = show_names([f"{one.market.name} ({one.title})" for one in broken])
                warning = f" With this change it no longer passes in {titles}." if broken else ""
                yield replace(fix, message=fix.message + warning, fails_in=after.fails_in)

    def _best(self, rules: str, own: UntriedFix) -> Fix | None:
        """Of its own and the slightly stronger, the weakest that leaves the fewest markets failing."""
        stronger = [one for one in self._alike[own.key] if one.strength >= own.strength]
        slightly = [one for one in stronger if one.strength <= own.strength + SLIGHTLY_STRONGER]
        best, fewest = None, math.inf
        for fix in self._sound(rules, [own, *slightly]):
            if len(fix.fails_in) < fewest:
                best, fewest = fix, len(fix.fails_in)
            if not fewest:
                break
        return best or next(self._sound(rules, stronger), None)

    def fixes(self, rules: str, candidates: Iterable[UntriedFix]) -> Iterator[Fix]:
        """One for each kind and subject. What cannot be applied is passed on, and what is unsound dropped."""
        seen: set[Hashable] = set()
        for one in candidates:
            if not one.fix.changes:
                yield replace(one.fix, fails_in=self._now.fails_in)
            elif one.key not in seen:
                seen.add(one.key)
                yield from filter(None, [self._best(rules, one)])
