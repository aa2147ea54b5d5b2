"""Who transmits with whom, and the worst sums that follow from each source's contribution."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from ..figures import within
from ..rules.base import Outcome


class Radios:
    """A device's radios and sets. Sources are known by their index."""

    def __init__(self, radio_of: Sequence[str], sets: Iterable[Sequence[str]] | None) -> None:
        self.radio_of = radio_of
        self.sources_of: dict[str, list[int]] = {}
        for index, radio in enumerate(radio_of):
            self.sources_of.setdefault(radio, []).append(index)
        declared = [tuple(self.sources_of)] if sets is None else map(tuple, sets)
        self.sets = [radios for radios in declared if len(radios) > 1]
        self.sets_of: dict[str, list[int]] = {radio: [] for radio in self.sources_of}
        for index, radios in enumerate(self.sets):
            for radio in radios:
                self.sets_of[radio].append(index)
        self.group_of = self._groups()
        """Sources linked by transmitting together, directly or through others, share a group."""

    def _groups(self) -> list[int]:
        group_of_radio: dict[str, int] = {}
        unseen = set(range(len(self.sets)))
        while unseen:
            waiting = [unseen.pop()]
            group = self.sources_of[self.sets[waiting[0]][0]][0]
            while waiting:
                for radio in self.sets[waiting.pop()]:
                    if radio not in group_of_radio:
                        group_of_radio[radio] = group
                        linked = unseen.intersection(self.sets_of[radio])
                        unseen -= linked
                        waiting += linked
        return [group_of_radio.get(radio, index) for index, radio in enumerate(self.radio_of)]

    @property
    def alone(self) -> list[str]:
        """The radios that are in no set."""
        return [radio for radio, sets in self.sets_of.items() if not sets]

    def in_a_sum(self, source: int) -> bool:
        return bool(self.sets_of[self.radio_of[source]])


class Totals:
    """The sums of one choice of methods. A contribution of None is that of a source with no figure."""

    def __init__(
        self,
        radios: Radios,
        contributions: Sequence[float | None],
        passing: Sequence[bool],
        fits: Callable[[float], bool] = within,
    ) -> None:
        self.radios, self.contributions, self.passing, self.fits = radios, contributions, passing, fits
        self.worst_of = {
            radio: max(sources, key=lambda index: -1.0 if (one := contributions[index]) is None else one)
            for radio, sources in radios.sources_of.items()
        }
        """The source that stands for each radio in a sum."""
        self.of_radio = {radio: contributions[index] or 0.0 for radio, index in self.worst_of.items()}
        self.sums = [math.fsum(self.of_radio[radio] for radio in one) for one in radios.sets]
        self.failing_sets = {index for index, total in enumerate(self.sums) if not fits(total)}
        self.faults = Counter(
            group for group, passes in zip(radios.group_of, passing, strict=True) if not passes
        )
        """How many sources and sums fail in each group."""
        self.faults.update(
            radios.group_of[self.worst_of[radios.sets[index][0]]] for index in self.failing_sets
        )

    def others(self, radio: str) -> float | None:
        """The most that other radios add to a sum with this one; None if it transmits alone."""
        own = self.of_radio[radio]
        return max((self.sums[index] - own for index in self.radios.sets_of[radio]), default=None)

    def sources_over(self) -> set[int]:
        """Those that fail alone, or with which a sum fails."""
        found = {index for index, passes in enumerate(self.passing) if not passes}
        for radio in {radio for index in self.failing_sets for radio in self.radios.sets[index]}:
            others, indexes = self.others(radio) or 0.0, self.radios.sources_of[radio]
            found.update(at for at in indexes if not self.fits(others + (self.contributions[at] or 0.0)))
        return found

    @classmethod
    def of(cls, radios: Radios, outcomes: Sequence[Outcome]) -> "Totals":
        return cls(radios, [one.contribution for one in outcomes], [one.passes for one in outcomes])
