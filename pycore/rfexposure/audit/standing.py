"""Whether an exhibit's verdict stands. It is decided here once, and worded here for every place."""

from collections.abc import Sequence

from .findings import Audit, Finding, Standing, counted

_NOTHING_CHECKED = "No figure could be checked, so this says nothing about the exhibit."
WORDS: dict[Standing, str] = {
    "falls": "the verdict does not stand",
    "fails": "a row or a sum does not pass, as its own figures show",
    "unknown": "whether the verdict stands could not be worked out",
    "stands-in-part": "the verdict stands as far as it could be checked",
    "stands": "the verdict stands",
}


def standing(findings: Sequence[Finding], *, worked_out: bool, whole: bool) -> Standing:
    changes = {one.verdict_changes for one in findings if one.severity == "error"}
    if True in changes:
        return "falls"
    if any(one.code == "over-limit" for one in findings):
        return "fails"
    if None in changes or not worked_out:
        return "unknown"
    return "stands" if whole else "stands-in-part"


def summary(audit: Audit) -> str:
    if not audit.checked:
        return _NOTHING_CHECKED
    errors = len(audit.errors)
    notes = f" and {counted(len(audit.findings) - errors, 'note')}" if len(audit.findings) > errors else ""
    said = [f"Checked {counted(audit.checked, 'figure')}: {counted(errors, 'error')}{notes}."]
    if audit.standing == "falls":
        said.append("The verdict changes.")
    elif audit.standing in ("fails", "unknown"):
        said.append(f"{WORDS[audit.standing].capitalize()}.")
    elif errors:
        said.append("The verdict does not change.")
    said += [f"{counted(len(audit.unchecked), 'item')} could not be checked."] if audit.unchecked else []
    return " ".join(said)


def headline(audit: Audit, passed_over: int) -> str:
    if not audit.checked:
        return _NOTHING_CHECKED
    total = audit.checked + passed_over
    share = f"{audit.checked:,} of {total:,} figures" if passed_over else counted(total, "figure")
    aided = f", with {counted(len(audit.corrections), 'correction')} by the reviewer," * bool(
        audit.corrections
    )
    return f"Checked {share}{aided} and found {counted(len(audit.errors), 'error')}; {WORDS[audit.standing]}."
