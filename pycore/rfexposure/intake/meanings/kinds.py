"""Whether a table holds sources, limits or something else."""

import re
from itertools import pairwise

from ...numerals import tidy
from ..vocabulary import GRAMMAR, LABELS, holds
from .labels import POWER_MEANINGS, read_label
from .model import Kind, Table
from .samples import SAMPLED_CELLS, dimension_in, holds_figures, sample, sampled_figures

_FORMULA = re.compile(r"(?i)(?<![a-z])[fƒ](?![a-z])|r ?(?:\^ ?)?2|λ")


def _rises_along_every_row(table: Table) -> bool:
    """As a published table of thresholds does, from one distance to the next."""
    numeric = [column for column in table.columns if holds_figures(table, column)][1:]
    if len(numeric) < 4 or len({dimension_in(table, one) for one in numeric}) > 1 or table.having("gain"):
        return False
    rows = zip(*(sampled_figures(table, column) for column in numeric), strict=False)
    rising = [all(left.number < right.number for left, right in pairwise(row)) for row in rows]
    return len(rising) > 1 and 5 * sum(rising) >= 4 * len(rising)


def _holds_limits(table: Table) -> bool:
    powers, rows = table.having(*POWER_MEANINGS), table.grid.rows[:SAMPLED_CELLS]
    figures = [one for one in table.columns if one.meaning not in ("name", "radio", "ignore", "verdict")]
    cells = [
        *(
            cell
            for one in table.columns
            if one.meaning != "name"
            for cell in sample(table, one)
            if len(cell) < 20 and any(map(str.isdigit, cell))
        ),
        *(row.text for row in rows if row.fault),
    ]
    formulas = any(_FORMULA.search(tidy(cell)) for cell in cells)
    words = LABELS.concepts(" ".join([table.grid.caption, *(one.heading for one in table.columns)]))
    limit_words = "limit" in words or any(
        holds("aside|foreign", one.concepts) or (one.meaning == "ignore" and "/" in one.words)
        for one in table.columns
    )
    only_fields = all(one.units == ("V/m",) or one.meaning == "evaluated" for one in powers)
    by_distance = sum(bool(re.search(r"[0-9] ?[cm]m|^[0-9]+$", one.heading)) for one in table.columns) >= 3
    by_population = any(GRAMMAR.opens_with(row.cells[0], "population") for row in rows)
    return (
        by_distance
        or (_rises_along_every_row(table) and ("limit" in words or not powers))
        or (formulas and (limit_words or len(figures) == 2 or only_fields))
        or (by_population and not table.having("frequency"))
        or (
            limit_words
            and only_fields
            and not any(table.cells(one, 5) for one in table.having("name", "distance", "ratio"))
        )
    )


def kind_of(table: Table) -> Kind:
    powers = table.having(*POWER_MEANINGS)
    named = [
        one
        for one in table.having("power", "eirp", "erp")
        if one.concepts & {"power", "eirp", "erp", "tune_up"}
    ]
    if any(one.chosen for one in powers) or (
        named and table.having("frequency") and table.having("name", "distance", "value")
    ):
        return "sources"
    in_dbm = any(one.units == ("dBm",) or "dBm" in "".join(sample(table, one)) for one in powers)
    if "foreign" in LABELS.concepts(table.grid.caption) and not in_dbm and not table.having("frequency"):
        return "other"
    if not table.having("gain") and not table.grid.sideways and _holds_limits(table):
        return "limits"
    labelled = (
        any(one.words and read_label(one.words).meaning for one in powers)
        or read_label(table.grid.caption.rpartition(":")[2]).meaning in POWER_MEANINGS
    )
    labelled = labelled and (len(table.columns) > 2 or any(sampled_figures(table, one) for one in powers))
    return (
        "sources" if powers and (table.having("frequency") or labelled or table.having("gain")) else "other"
    )
