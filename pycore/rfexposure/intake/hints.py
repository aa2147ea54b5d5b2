"""Warning of what hints that a source puts out more than was taken, where a table leaves it open."""

import re

from .amounts import amount, clearly_above
from .draft import Draft
from .powers import chain_count, is_averaged
from .tables.rows import Entry

_DOUBTFUL_POWERS = (
    ("limit", r"(?:allow|permi).*power(?! dens)", "the tune-up power and no limit"),
    ("value", r"^(?!.*(?:greater|higher|dens)).*radiated", "an EIRP or an ERP"),
)
_COMBINED_GAIN = re.compile(r"(?i)(?:directional|total|array|combined|mimo) (?:antenna )?gain")


def warn_of_more_power(draft: Draft, basis: Entry) -> None:
    row = draft.row
    if "per-chain" in basis.column.tags and not chain_count(row):
        cause = "is for one chain; if several transmit together, give their number or their total power"
        draft.warn("per-chain", f"{basis.column.title} {cause}.")
    elif chain_count(row) > 1 and "total" not in basis.column.tags:
        draft.warn("per-chain", f"{basis.column.title} was taken as the total of all chains.")
    for meaning, words, doubt in _DOUBTFUL_POWERS:
        for column in row.table.having(meaning):
            if re.search(words, column.words) and not column.chosen:
                draft.warn("column-unused", f"{column.title} was not used; if it is {doubt}, say so.")
    lowered = any(amount(one.figure) < 1 for one in row.entries["duty_cycle"])
    if lowered and "average" in basis.column.tags and not is_averaged(row, basis):
        cause = "if that is averaged over time already, leave the duty cycle out"
        draft.warn("not-averaged", f"The duty cycle was applied to {basis.column.title}; {cause}.")
    _warn_of_more_gain(draft)


def _warn_of_more_gain(draft: Draft) -> None:
    if len(draft.gains) != 1 or "total" in draft.gains[0].column.tags or draft.row.entries["added_gain"]:
        return
    taken = draft.gains[0]
    for remark in draft.document.remarks:
        stated = remark.meaning == "gain" and _COMBINED_GAIN.search(remark.line.text)
        if stated and clearly_above(remark.figures[0], 1, taken.figure, 1):
            cause = f"{remark.line.place} gives a combined gain of {remark.figures[0].text}"
            draft.warn("figures-disagree", f"{taken.column.title} was taken, but {cause}.")
            return
