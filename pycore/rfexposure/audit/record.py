"""An audit in the making, and how it is summed up."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..figures import show_names
from ..intake.choices import Choices
from ..intake.corrections import Correction, corrections
from ..intake.reading import Reading
from ..intake.spots import Spot
from ..rules.base import RuleSet
from .findings import Audit, Finding, counted
from .marks import Mark, one_for_each_figure


class Examined(NamedTuple):
    """An audit, with all that a reviewer sees beside it."""

    audit: Audit
    spots: Sequence[Spot]
    """One for each finding."""
    marks: Sequence[Mark]
    corrections: Sequence[Correction]
    rule_sets: Sequence[RuleSet]
    """Those whose methods the document was found to use."""


@dataclass
class AuditRecord:
    checked: int = 0
    verdicts: int = 0
    """How many rows' verdicts were worked out."""
    methods: dict[str, RuleSet] = field(default_factory=dict)
    marks: list[Mark] = field(default_factory=list)
    _findings: list[tuple[Finding, Mark]] = field(default_factory=list)
    _unchecked: dict[tuple[str, str], dict[str, None]] = field(default_factory=dict)

    def leave(self, what: str, why: str, names: Iterable[str] = ()) -> None:
        """Records that something could not be checked."""
        self._unchecked.setdefault((what, why), {}).update(dict.fromkeys(names))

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
        for finding, (spot, *_) in placed:
            was = reading.printed.get(spot.line.key)
            changed = str(spot.column) in choices.cells.get(spot.line.key, {})
            figure = spot.text[spot.start : spot.end]
            finding.corrected = changed and not (figure and was and figure in spot._replace(line=was).text)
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
        made = corrections(choices, reading.opened.layout, reading.document)
        passed_over = sum(one.state == "unchecked" for one in marks)
        audit = Audit(
            _summary(self.checked, findings, unchecked),
            self.checked,
            findings,
            list(self.methods),
            unchecked,
            _headline(self, findings, passed_over, whole=not unchecked and not passed_over),
            [one.said for one in made],
        )
        rule_sets = list(dict.fromkeys(self.methods.values()))
        return Examined(audit, [mark.spot for _, mark in placed], marks, made, rule_sets)


_NOTHING_CHECKED = "No figure could be checked, so this says nothing about the exhibit."


def _summary(checked: int, findings: Sequence[Finding], unchecked: Sequence[str]) -> str:
    errors = [one for one in findings if one.severity == "error"]
    counts = [counted(len(errors), "error")]
    counts += [counted(len(findings) - len(errors), "note")] if len(findings) > len(errors) else []
    summary = (
        f"Checked {counted(checked, 'figure')}: {' and '.join(counts)}." if checked else _NOTHING_CHECKED
    )
    if any(one.verdict_changes for one in errors):
        summary += " The verdict changes."
    elif errors and all(one.verdict_changes is False for one in errors):
        summary += " The verdict does not change."
    if unchecked and checked:
        summary += f" {counted(len(unchecked), 'item')} could not be checked."
    return summary


def _headline(record: AuditRecord, findings: Sequence[Finding], passed_over: int, *, whole: bool) -> str:
    """It says that the verdict stands only where nothing was left that could overturn it."""
    if not record.checked:
        return _NOTHING_CHECKED
    errors = [one for one in findings if one.severity == "error"]
    if any(one.verdict_changes for one in errors):
        verdict = "the verdict does not stand"
    elif not record.verdicts or any(one.verdict_changes is None for one in errors):
        verdict = "whether the verdict stands could not be worked out"
    else:
        verdict = "the verdict stands" if whole else "the verdict stands as far as it could be checked"
    if any(one.code == "over-limit" for one in findings):
        verdict += " (a row does not pass, as printed)"
    total = record.checked + passed_over
    share = f"{record.checked:,} of {total:,} figures" if passed_over else counted(total, "figure")
    return f"Checked {share} and found {counted(len(errors), 'error')}; {verdict}."
