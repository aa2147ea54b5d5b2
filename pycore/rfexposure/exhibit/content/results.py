"""The table of sources, with the columns that are customary for their method."""

from collections.abc import Callable, Sequence

from ...assessment import SourceResult
from ...expressions.writing import as_text
from ...figures import plain, show_band, show_pair
from ...quantities import from_db, to_db
from ...rules.base import MEASURED, POWER, Method
from ...units import DIPOLE_GAIN_DBI
from ...verdicts import NOT_CLEARED, VERDICTS
from ..document import TableBlock, TableColumn
from ..notation import Notation
from .words import ABSENT, dbm, decibels, figure

Columns = dict[TableColumn, Callable[[SourceResult], str]]
Takers = Sequence[SourceResult]

_POWER = "Tune-up power\u00a0P"
_NOTES = {
    _POWER: "Powers are time-averaged and include any declared tolerance.",
    "Greater": "“Greater” is the greater of P and the radiated power.",
    "at MHz": "“At MHz” is the band's worst frequency.",
}


def _result(source: SourceResult) -> str:
    return VERDICTS[source.verdict].in_an_exhibit if source.applicable else NOT_CLEARED


def _naming() -> Columns:
    return {
        TableColumn("Source", align="left"): lambda source: source.name,
        TableColumn("Frequency", "MHz", "center"): (
            lambda source: show_band(source.low_mhz, source.high_mhz).removesuffix(" MHz")
        ),
    }


def _power(*, compared: bool) -> Columns:
    def power_mw(source: SourceResult) -> float | None:
        # Beside a radiated power with no gain, P is only an assumption: it is printed where it is used.
        assumed = source.gain_dbi is None and source.eirp_mw is not None
        return source.power_mw if compared or not assumed else None

    return {
        TableColumn(_POWER, "dBm"): lambda source: dbm(power_mw(source)),
        TableColumn(_POWER, "mW"): lambda source: figure(power_mw(source)),
    }


def _gain(*, dipole: bool) -> Columns:
    def other(source: SourceResult) -> str:
        if source.gain_dbi is None:
            return ABSENT
        return decibels(source.gain_dbi - DIPOLE_GAIN_DBI) if dipole else figure(from_db(source.gain_dbi))

    return {
        TableColumn("Gain", "dBi"): lambda source: decibels(source.gain_dbi),
        TableColumn("Gain", "dBd" if dipole else "num."): other,
    }


def _cable_loss(source: SourceResult) -> str:
    if source.power_mw is None or source.eirp_mw is None or source.gain_dbi is None:
        return ABSENT
    loss_db = round(to_db(source.power_mw / source.eirp_mw) + source.gain_dbi, 6)
    return decibels(loss_db) if loss_db else ABSENT


def _radiated(*, dipole: bool, in_dbm: bool = True) -> Columns:
    def radiated_mw(source: SourceResult) -> float | None:
        return source.erp_mw if dipole else source.eirp_mw

    name = "ERP" if dipole else "EIRP"
    columns: Columns = {TableColumn("Cable loss", "dB"): _cable_loss}
    if in_dbm:
        columns[TableColumn(name, "dBm")] = lambda source: dbm(radiated_mw(source))
    return columns | {TableColumn(name, "mW"): lambda source: figure(radiated_mw(source))}


def _distance(takers: Takers) -> Columns:
    farthest_cm = max(source.distance_cm for source in takers)
    unit, per_cm = (
        ("mm", 10) if min(one.distance_cm for one in takers) <= 5 and farthest_cm < 20 else ("cm", 1)
    )
    return {TableColumn("Dist.", unit): lambda source: plain(source.distance_cm * per_cm)}


def _value(source: SourceResult) -> str:
    return source.shown.value or ABSENT


def _comparison(method: Method, takers: Takers) -> Columns:
    """From the power to the limit. The value takes the place of the column that it would repeat."""
    unit = next((source.shown.unit for source in takers if source.shown.unit), "")
    dipole = method.radiated == "ERP"
    if method.compares is MEASURED:
        # SAR and power density can share the table, so the unit has a column of its own.
        unit = "value"
        columns = _distance(takers) | {
            TableColumn("Unit", align="center"): lambda source: source.shown.unit or ABSENT,
            TableColumn("Measured"): _value,
        }
    elif method.compares is POWER:
        columns = _power(compared=True) | _gain(dipole=False) | _distance(takers)
    else:
        columns = _power(compared=method.uses_power) | _gain(dipole=dipole)
        columns |= _radiated(dipole=dipole, in_dbm=not method.calculated_field) | _distance(takers)
    if method.calculated_field:
        columns[TableColumn("S", unit)] = _value
    elif method.uses_power and method.compares is not POWER:
        columns[TableColumn("Greater", unit)] = _value
    elif method.compares is not MEASURED:
        repeated = TableColumn(_POWER if method.compares is POWER else method.compared, "mW")
        rounded = columns[repeated]
        columns[repeated] = lambda source: source.shown.value or rounded(source)
    displayed = (one.limit.symbol for one in method.provisions if one.limit in one.equations)
    limit = Notation(as_text(next(displayed, "Limit")))
    columns[TableColumn(limit, unit)] = lambda source: source.shown.limit or ABSENT
    if any(source.low_mhz != source.high_mhz for source in takers) and not method.exclusive:
        columns[TableColumn(limit, "at MHz")] = lambda source: (
            ABSENT if source.frequency_mhz is None else plain(round(source.frequency_mhz, 4))
        )
    return columns


def _exclusion_values() -> Columns:
    def unrounded(source: SourceResult) -> str:
        if source.exclusion_value is None or source.exclusion_limit is None:
            return ABSENT
        return show_pair(source.exclusion_value, source.exclusion_limit)[0]

    def tenths(value: float | None) -> str:
        return ABSENT if value is None else f"{value:.1f}"

    return {
        TableColumn("Exclusion value", "exact"): unrounded,
        TableColumn("Exclusion value", "rounded"): lambda source: tenths(source.exclusion_value_rounded),
        TableColumn("Exclusion value", "limit"): lambda source: tenths(source.exclusion_limit),
    }


def _table(caption: str, columns: Columns, takers: Takers) -> TableBlock:
    cells = {column: [cell(source) for source in takers] for column, cell in columns.items()}
    filled = {column: texts for column, texts in cells.items() if set(texts) != {ABSENT}}
    return TableBlock(
        caption,
        list(filled),
        list(zip(*filled.values(), strict=True)),
        failing_rows={index for index, source in enumerate(takers) if not source.passes},
    )


def results_table(method: Method, takers: Takers) -> TableBlock:
    columns = _naming() | _comparison(method, takers)
    if any(source.exclusion_value is not None for source in takers):
        columns |= _exclusion_values()
    columns[TableColumn("Ratio")] = lambda source: source.shown.ratio or ABSENT
    columns[TableColumn("Result", align="center")] = _result
    table = _table(f"Results: {method.title}", columns, takers)
    headings = {heading for column in table.columns for heading in (column.name, column.unit)}
    return table._replace(note=" ".join(note for heading, note in _NOTES.items() if heading in headings))


def field_strength_table(takers: Takers) -> TableBlock:
    columns = _naming() | _distance(takers)
    columns[TableColumn("E", "V/m")] = lambda source: figure(source.field_v_m)
    columns[TableColumn("Reference level", "V/m")] = lambda source: figure(source.field_limit_v_m)
    return _table("Field strength", columns, takers)


def uncleared_table(sources: Takers) -> TableBlock:
    columns = _naming() | _power(compared=False) | _gain(dipole=False) | _radiated(dipole=False)
    columns |= _distance(sources) | {TableColumn("Result", align="center"): _result}
    return _table("Sources to which no method applies", columns, sources)
