"""What an audit reports. The attributes are the keys of its JSON."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from ..assessment.result import Serializable
from ..figures import show_names
from ..intake.readers.model import Box

Severity = Literal["error", "note"]


@dataclass
class Finding:
    """A printed figure that is wrong, or something to look at."""

    source: str
    """The row's name, or `Sum`."""
    severity: Severity
    code: str
    place: str
    figure: str
    """What is printed there, such as a column's heading."""
    printed: str | None
    right: str | None
    cause: str
    verdict_changes: bool | None = None
    """None where the verdict cannot be worked out."""
    message: str = ""
    page: int | None = None
    box: tuple[float, float, float, float] | None = None
    """In a PDF: left, top, right and bottom, in points from the page's top left."""

    def at(self, box: Box | None) -> "Finding":
        if box:
            self.page, self.box = (
                box.page,
                (round(box.left, 1), round(box.top, 1), round(box.right, 1), round(box.bottom, 1)),
            )
        return self

    def worded(self) -> "Finding":
        figures = (
            f" is printed as {self.printed} and should be {self.right}" if self.printed and self.right else ""
        )
        verdict = {True: " The verdict changes.", False: " The verdict does not change.", None: ""}
        self.message = (
            f"{self.figure}{figures}{'.' if figures else ':'} {self.cause}{verdict[self.verdict_changes]}"
        )
        return self


@dataclass
class Audit(Serializable):
    """The findings, with how much was and was not checked."""

    summary: str
    checked: int
    """How many printed figures were recomputed."""
    findings: list[Finding]
    methods: list[str]
    """The method that each table was found to use."""
    unchecked: list[str]

    @property
    def has_errors(self) -> bool:
        return any(finding.severity == "error" for finding in self.findings)


@dataclass
class AuditRecord:
    """An audit in the making."""

    checked: int = 0
    findings: list[Finding] = field(default_factory=list)
    methods: dict[str, None] = field(default_factory=dict)
    _unchecked: dict[tuple[str, str], dict[str, None]] = field(default_factory=dict)

    def leave(self, what: str, why: str, names: Iterable[str] = ()) -> None:
        """Records that something could not be checked."""
        self._unchecked.setdefault((what, why), {}).update(dict.fromkeys(names))

    def closed(self) -> Audit:
        unchecked = [
            f"{what}{f' of {show_names(list(names), 4)}' if names else ''}: {why}."
            for (what, why), names in self._unchecked.items()
        ]
        findings = [one.worded() for one in sorted(self.findings, key=lambda one: one.severity != "error")]
        errors = [one for one in findings if one.severity == "error"]
        counts = [_counted(len(errors), "error")]
        counts += [_counted(len(findings) - len(errors), "note")] if len(findings) > len(errors) else []
        summary = f"Checked {_counted(self.checked, 'figure')}: {' and '.join(counts)}."
        if not self.checked:
            summary = "No figure could be checked, so this says nothing about the exhibit."
        if any(one.verdict_changes for one in errors):
            summary += " The verdict changes."
        elif errors and all(one.verdict_changes is False for one in errors):
            summary += " The verdict does not change."
        if unchecked and self.checked:
            summary += f" {_counted(len(unchecked), 'item')} could not be checked."
        return Audit(summary, self.checked, findings, list(self.methods), unchecked)


def _counted(count: int, noun: str) -> str:
    return f"{count or 'no'} {noun}{'' if count == 1 else 's'}"
