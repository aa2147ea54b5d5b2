"""The verdicts and ratios in a few lines, for a documentation page. It carries no device file."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from ..assessment import Assessment, Result, SourceResult
from ..figures import show_distance, show_names
from ..notices import without_advice
from ..rules import RULE_SETS
from .document import Block, Bullets, Paragraph, TableBlock, TableColumn
from .markdown import blocks_as_markdown

FORMS = ("html", "md")
_MOST_SOURCES = 5
_DISCLAIMER = "RF exposure, calculated from declared values. This is not a certification."
# It takes the page's own font and colours, so that it suits any theme, light or dark.
_STYLE = " ".join(
    f".rf-summary {rule}"
    for rule in (
        "table {display:table; width:100%; margin:0 0 .6em; border-collapse:collapse}",
        ":is(th,td) {padding:.2em .5em; border:0; border-bottom:1px solid #8886; text-align:left}",
        "tbody th {font-weight:inherit}",
        ":is(th,td).right {text-align:right !important}",
        "td.right {white-space:nowrap}",
        ":is(p,details,ul) {margin:0 0 .4em}",
        ".passes th {box-shadow:inset 4px 0 #2a9d5c; padding-left:.8em}",
        ".fails th {box-shadow:inset 4px 0 #d9483f; padding-left:.8em}",
        ":is(.passes,.fails) td:first-of-type {font-weight:700}",
    )
)


class _Summary(NamedTuple):
    name: str
    distance: str
    verdicts: TableBlock
    sources: TableBlock
    notes: Sequence[str]


def _place(assessment: Assessment) -> str:
    unusual = RULE_SETS[assessment.rules].note
    return f"{assessment.market}, {assessment.rules.upper()}" if unusual else assessment.market


def _distance(assessments: Sequence[Assessment]) -> str:
    """The first condition of any result."""
    names_at: dict[float, dict[str, None]] = {}
    for source in (source for one in assessments for source in one.sources):
        names_at.setdefault(source.distance_cm, {})[source.name] = None
    said = [
        show_distance(at_cm) + (f" ({show_names([*names], 3)})" if len(names_at) > 1 else "")
        for at_cm, names in sorted(names_at.items(), reverse=True)
    ]
    return f"Assessed at {show_names(said, _MOST_SOURCES)} from people."


def _verdicts(assessments: Sequence[Assessment]) -> TableBlock:
    rows = [
        (
            _place(one),
            one.summary.answer,
            "None yet" if one.summary.unfinished else one.summary.headline,
            f"{one.shown_share} ({one.shown_total})" if one.shown_share else "–",
        )
        for one in assessments
    ]
    columns = [TableColumn(name, align="left") for name in ("Market", "Answer", "Verdict")]
    columns.append(TableColumn("Worst case (ratio)"))
    return TableBlock(
        "", columns, rows, failing_rows={at for at, one in enumerate(assessments) if not one.passes}
    )


def _sources(assessments: Sequence[Assessment]) -> TableBlock:
    found: dict[str, dict[str, SourceResult]] = {}
    for assessment in assessments:
        for source in assessment.sources:
            found.setdefault(source.name, {})[assessment.rules] = source

    def weight(name: str) -> tuple[bool, float]:
        return max((not one.passes, one.ratio or 0.0) for one in found[name].values())

    def cell(source: SourceResult | None) -> str:
        return "left out" if source is None else source.shown.share or "n/a"

    names = sorted(found, key=weight, reverse=True)[:_MOST_SOURCES]
    which = f"The worst {len(names)} of {len(found)} sources" if len(found) > len(names) else "Source"
    return TableBlock(
        "",
        [
            TableColumn(f"{which}, as a share of what is allowed", align="left"),
            *(TableColumn(_place(one)) for one in assessments),
        ],
        [(name, *(cell(found[name].get(one.rules)) for one in assessments)) for name in names],
    )


def _notes(assessments: Sequence[Assessment]) -> list[str]:
    places: dict[str, list[str]] = {}
    for one in assessments:
        # A condition and a warning of one code say the same. A reader has no figure to confirm.
        said_once = {each.code for each in one.depends_on} | {"unconfirmed-figure"}
        matters = [
            (each.sources, each.message) for each in one.depends_on if each.code != "unconfirmed-figure"
        ]
        matters += [
            (each.sources, without_advice(each.message))
            for each in one.gathered_warnings
            if not each.minor and each.code not in said_once
        ]
        said = [f"{show_names(names)}: {message}" if names else message for names, message in matters]
        unverified = dict.fromkeys(each.clause for each in one.to_confirm if not each.confirmed)
        said += [f"A figure of {clause} is still to be verified against its text." for clause in unverified]
        said += [f"Left out: {show_names(one.left_out)}."] if one.left_out else []
        for text in said:
            places.setdefault(text, []).append(_place(one))
    return [
        text if len(own) == len(assessments) else f"{text} ({'; '.join(own)})" for text, own in places.items()
    ]


def _html_table(table: TableBlock, *, marked: bool = False) -> str:
    def line(cells: Sequence[str], opening: str, *, heads: bool) -> str:
        tags = [
            ("th" if heads or not at else "td", ' class="right"' * (column.align == "right"))
            for at, column in enumerate(table.columns)
        ]
        written = (
            f"<{tag}{kind}>{escape(text)}</{tag}>" for (tag, kind), text in zip(tags, cells, strict=True)
        )
        return f"<tr{opening}>{''.join(written)}</tr>"

    rows = (
        line(row, f' class="{"fails" if at in table.failing_rows else "passes"}"' * marked, heads=False)
        for at, row in enumerate(table.rows)
    )
    head = line([column.name for column in table.columns], "", heads=True)
    return f"<table><thead>{head}</thead><tbody>{''.join(rows)}</tbody></table>"


def _html(summary: _Summary) -> str:
    count, items = len(summary.notes), "".join(f"<li>{escape(note)}</li>" for note in summary.notes)
    label = f"{count} condition or warning" if count == 1 else f"{count} conditions and warnings"
    parts = [
        f'<div class="rf-summary"><style>{_STYLE}</style>',
        f"<p>{summary.name and f'<b>{escape(summary.name)}</b> '}{escape(summary.distance)}</p>",
        _html_table(summary.verdicts, marked=True),
        _html_table(summary.sources),
        items and f"<details><summary>{label}</summary><ul>{items}</ul></details>",
        f"<p><small>{_DISCLAIMER}</small></p></div>\n",
    ]
    # A fragment has no place to name its encoding.
    return "\n".join(filter(None, parts)).encode("ascii", "xmlcharrefreplace").decode()


def write_summary(name: str, result: Result, form: str) -> str:
    """HTML is a fragment, to be included in a page."""
    found = result.assessments
    summary = _Summary(
        " ".join([*name.split(), "·"]) if name.strip() else "",
        _distance(found),
        _verdicts(found),
        _sources(found),
        _notes(found),
    )
    if form == "html":
        return _html(summary)
    blocks: list[Block] = [Paragraph(summary.distance, lead=summary.name)]
    blocks += [summary.verdicts, summary.sources, Bullets(summary.notes), Paragraph(_DISCLAIMER)]
    return blocks_as_markdown(blocks) + "\n"
