"""docs/validation.md: each case's published figures beside ours."""

from collections.abc import Iterator

from rfexposure import assess
from rfexposure.figures import show

from .cases import Case, load_cases
from .markdown import page, table

_GROUPS = {
    "worked": "Five filed exhibits, in full",
    "filings": "Figures from public filings and manuals",
    "traps": "Edges of the rules",
}
_METHOD = """\
Each case in `tests/cases/` is a device file with figures that a document prints or a rule demands. The
figures are model-transcribed from the origin named, whose authors they belong to. Labs round as they go,
so a figure agrees if it is within 1.5% (0.065 dB) or one unit of its last printed digit. Where the
document is wrong, ours must match a separately recomputed value to 0.1%. Where a document gives no
distance, 20 cm stands in, and no figure depends on it. Agreement with filings is not a review or an
approval by anyone."""


def _case(case: Case) -> Iterator[str]:
    assessment = assess(case.device).assessments[0]
    yield f"### {case.name}"
    origin = f"<{case.origin}>" if case.origin and case.origin.startswith("http") else case.origin
    said = [case.about, f"Rule set `{assessment.rules}`.", f"Origin: {origin}." if origin else ""]
    if case.verdict:
        said.append(f"Verdict expected: `{case.verdict}`; ours: `{assessment.verdict}`.")
    yield " ".join(filter(None, said))
    if case.lab_errors:
        yield "Errors in the document:\n\n" + "\n".join(f"- {error}" for error in case.lab_errors)
    rows = []
    for figure in case.published:
        ours = figure.ours(assessment)
        remark = "" if figure.right is None else "the document is wrong"
        cells = (figure.source or "", figure.field.replace("_", " "), figure.text, show(round(ours, 12)))
        rows.append((*cells, figure.unit or "", remark if figure.agrees(ours) else "**disagrees**"))
    if rows:
        figures = table(("Source", "Figure", "Published", "Ours", "Unit", "Remark"), rows)
        yield (
            figures
            if len(rows) <= 8
            else f"<details><summary>{len(rows)} figures</summary>\n\n{figures}\n\n</details>"
        )


def _counts(cases: list[Case]) -> list[str]:
    agreeing = wrong = total = 0
    for case in cases:
        assessment = assess(case.device).assessments[0]
        matched = [figure for figure in case.published if figure.agrees(figure.ours(assessment))]
        total += len(case.published)
        wrong += sum(figure.right is not None for figure in matched)
        agreeing += sum(figure.right is None for figure in matched)
    return [str(count) for count in (len(cases), total, agreeing, wrong, total - agreeing - wrong)]


def render() -> str:
    every = load_cases()
    groups = {title: [case for case in every if case.group == group] for group, title in _GROUPS.items()}
    headings = ("Cases", "Number", "Figures", "Agree", "Wrong in the document", "Unexplained")
    blocks = [_METHOD, table(headings, ([title, *_counts(cases)] for title, cases in groups.items()))]
    for title, cases in groups.items():
        blocks += [f"## {title}", *(block for case in cases for block in _case(case))]
    return page("Validation", blocks)
