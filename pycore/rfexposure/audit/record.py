"""An audit in the making, and how it is summed up."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..figures import show_names
from ..intake.choices import Choices
from ..intake.corrections import corrections, is_corrected
from ..intake.reading import Reading
from ..intake.spots import Spot
from ..rules.base import RuleSet
from .findings import Audit, Finding
from .marks import Mark, one_for_each_figure
from .standing import headline, standing, summary


class Examined(NamedTuple):
    """An audit, with all that a reviewer sees beside it."""

    audit: Audit
    spots: Sequence[Spot]
    """One for each finding."""
    marks: Sequence[Mark]
    rule_sets: Sequence[RuleSet]
    """Those whose methods the document was found to use."""


@dataclass
class AuditRecord:
    checked: int = 0
    verdicts: int = 0
    """How many rows' verdicts were worked out."""
    in_doubt: bool = False
    """Whether something that was not checked may overturn the verdict."""
    methods: dict[str, RuleSet] = field(default_factory=dict)
    marks: list[Mark] = field(default_factory=list)
    _findings: list[tuple[Finding, Mark]] = field(default_factory=list)
    _unchecked: dict[tuple[str, str], dict[str, None]] = field(default_factory=dict)

    def leave(self, what: str, why: str, names: Iterable[str] = ()) -> None:
        """Records that something could not be checked."""
        self._unchecked.setdefault((what, why), {}).update(dict.fromkeys(names))

    def doubt(self, why: str, names: Iterable[str] = ()) -> None:
        self.in_doubt = True
        self.leave("The verdict", why, names)

    def report(self, finding: Finding, mark: Mark) -> None:
        """The finding may still be changed, until the record is closed."""
        self._findings.append((finding, mark))

    def _list_what_is_only_marked(self) -> None:
        """A letter has no marks, so its list must hold every figure that was passed over."""
        listed = "\n".join(f"{what.casefold().replace(',', ' ')} " for what, _ in self._unchecked)
        reported = [mark for _, mark in self._findings]
        for mark in one_for_each_figure([*reported, *self.marks]):
            names = (f"{one.casefold().replace(',', ' ')} " for one in (mark.label, mark.spot.line.place))
            if mark.state == "unchecked" and not any(one in listed for one in names):
                self.leave(mark.label, f"{mark.says[:1].lower()}{mark.says[1:-1]}", [mark.source])

    def closed(self, reading: Reading, choices: Choices) -> Examined:
        self._list_what_is_only_marked()
        unchecked = [
            f"{what}{f' of {show_names(list(names), 4)}' if names else ''}: {why}."
            for (what, why), names in self._unchecked.items()
        ]
        placed = sorted(self._findings, key=lambda one: one[0].severity != "error")
        for finding, mark in placed:
            spot = mark.spot
            finding.corrected = is_corrected(spot, reading.printed, choices) or bool(
                mark.column and mark.column.chosen
            )
            if box := spot.box:
                finding.page = box.page
                left, top, right, bottom = reading.opened.papers[box.page - 1].turned(box, 0)
                finding.box = (round(left, 1), round(top, 1), round(right, 1), round(bottom, 1))
        findings = [one.worded() for one, _ in placed]
        faults = [
            mark._replace(state="wrong" if one.severity == "error" else "noted", says=one.message)
            for one, mark in placed
        ]
        marks = one_for_each_figure([*faults, *self.marks])
        passed_over = sum(one.state == "unchecked" for one in marks)
        audit = Audit("", self.checked, findings, list(self.methods), unchecked)
        audit.corrections = [one.said for one in corrections(choices, reading.document, reading.printed)]
        audit.standing = standing(
            findings, worked_out=bool(self.verdicts) and not self.in_doubt, whole=not unchecked
        )
        audit.summary, audit.headline = summary(audit), headline(audit, passed_over)
        rule_sets = list(dict.fromkeys(self.methods.values()))
        return Examined(audit, [mark.spot for _, mark in placed], marks, rule_sets)
