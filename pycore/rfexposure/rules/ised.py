"""Rule sets `ised-5` and `ised-6`: Canada's RSS-102."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from .base import *

MARKET = Market(
    "Canada",
    named_by=r"\bRSS|\bISED\b|\bIC\b(?! ?[:-])|Canad|Safety Code",
    letter_paper=True,
    certificate=Certificate(
        "ic_number",
        "IC number",
        r"[0-9]{3,5}[A-Z]?-[A-Z0-9]{1,14}",
        (
            "ic, ic id, ic number, ic no, ised id, ised number, ic certification number, ised "
            "certification number"
        ),
    ),
)
FROM_MHZ = 10.0

# The SAR exemption limits, in mW: a row for each frequency in MHz, a column for each distance.
Rows = Mapping[int, Sequence[int]]
COLUMNS_MM = [5, 10, 15, 20, 25, 30, 35, 40, 45, 50]
# fmt: off
ISSUE_5_ROWS = {
    300:  (71, 101, 132, 162, 193, 223, 254, 284, 315, 345),
    450:  (52,  70,  88, 106, 123, 141, 159, 177, 195, 213),
    835:  (17,  30,  42,  55,  67,  80,  92, 105, 117, 130),
    1900: ( 7,  10,  18,  34,  60,  99, 153, 225, 316, 431),
    2450: ( 4,   7,  15,  30,  52,  83, 123, 173, 235, 309),
    3500: ( 2,   6,  16,  32,  55,  86, 124, 170, 225, 290),
    5800: ( 1,   6,  15,  27,  41,  56,  71,  85,  97, 106),
}
ISSUE_6_ROWS = {
    300:  (45, 116, 139, 163, 189, 216, 246, 280, 319, 362),
    450:  (32,  71,  87, 104, 124, 147, 175, 208, 248, 296),
    835:  (21,  32,  41,  54,  72,  96, 129, 172, 228, 298),
    1900: ( 6,  10,  18,  33,  57,  92, 138, 194, 257, 323),
    2450: ( 3,   7,  16,  32,  56,  89, 128, 170, 209, 245),
    3500: ( 2,   6,  15,  29,  50,  72,  94, 114, 134, 158),
    5800: ( 1,   5,  13,  23,  32,  41,  54,  74, 102, 128),
}
# fmt: on


def _in_the_column(entries: Sequence[int], *, next_one: bool = False) -> str:
    return f"lookup(D, {COLUMNS_MM}, {[*entries[1:], entries[-1]] if next_one else list(entries)})"


# The distance D lies from the column d_1 to the column d_2, and `share` of the way if it is interpolated.
_COLUMN = [
    Formula("D = min(max(d_mm, 5), 50)", "mm", shown="d"),
    Formula(f"d_1 = {_in_the_column(COLUMNS_MM)}", "mm"),
    Formula(f"d_2 = {_in_the_column(COLUMNS_MM, next_one=True)}", "mm"),
    Formula("share = (D − d_1) / (d_2 − d_1) if interpolate and D > d_1; 0", shown="(d − d₁)/(d₂ − d₁)"),
    Formula("column = D if share > 0; d_1", "mm"),
]
_FOR_THIS_USE = [
    Formula("u = 5 if occupational; 2.5 if extremity; 1", inline=True),
    Formula("P_use = u × P_table", "mW", "Limit for this use"),
]


def _row(name: str, rows: Rows, row_mhz: int) -> list[Formula]:
    """A row's limit at the source's distance."""
    label = f"Row {row_mhz} MHz, between {{d_1}} and {{d_2}} mm"
    return [
        Formula(f"{name}_1 = {_in_the_column(rows[row_mhz])}", shown=f"P({row_mhz} MHz, d₁)"),
        Formula(f"{name}_2 = {_in_the_column(rows[row_mhz], next_one=True)}", shown=f"P({row_mhz} MHz, d₂)"),
        Formula(f"{name}_between = {name}_1 + share × ({name}_2 − {name}_1)", "mW", label),
        Formula(f"{name} = {name}_between if share > 0; {name}_1", shown=f"P({row_mhz} MHz)"),
    ]


def _table_provisions(rows: Rows, remarks: Sequence[When], in_a_sum: Sequence[When]) -> list[Provision]:
    """Linear between rows, level below the first, and extended above the last but never upwards."""
    pairs = list(pairwise(rows))
    line = "lower + (f − {0}) / ({1} − {0}) × (upper − lower)"
    stretches = [
        (FROM_MHZ, pairs[0][0], pairs[0], "lower"),
        *((*pair, pair, f"lower if f = {{0}}; upper if f = {{1}}; {line}") for pair in pairs),
        (pairs[-1][1], 6_000, pairs[-1], f"min({line}, upper)"),
    ]
    return [
        Provision(
            low_mhz,
            high_mhz,
            POWER_OR_EIRP,
            Formula("P_limit = P_use if u > 1; P_table", "mW"),
            "not implant",
            where=[
                *_COLUMN,
                *_row("lower", rows, pair[0]),
                *_row("upper", rows, pair[1]),
                Formula(
                    f"P_table = {entry.format(*pair)}",
                    "mW",
                    "Table at {f} MHz and {column} mm",
                    shown="table",
                ),
                *_FOR_THIS_USE,
            ],
            contribution=_A_QUARTER,
            remarks=remarks,
            remarks_in_a_sum=in_a_sum,
        )
        for low_mhz, high_mhz, pair, entry in stretches
    ]


def _printed(rows: Rows, citation: Citation) -> PrintedTable:
    first_mm, *between_mm, last_mm = COLUMNS_MM
    headings = ("Frequency (MHz)", f"≤{first_mm} mm", *(f"{mm} mm" for mm in between_mm), f"≥{last_mm} mm")
    cells = tuple((f"≤{row}" if row == min(rows) else str(row), *map(str, own)) for row, own in rows.items())
    note = "Limits between rows are interpolated linearly in frequency."
    return PrintedTable("SAR exemption limits (mW)", citation, headings, cells, note)


_A_QUARTER = contribution("0.25 × ratio if d < 20; ratio")
_TWO_READINGS = (
    "At exactly 20 cm it is used only where it is pinned, since a sum that mixes it with the EIRP exemption "
    "can pass where neither does."
)
_EXTRAPOLATED = Notice(
    "extrapolated", "The table ends at 5800 MHz. Above, its line from 3500 MHz is extended, never upwards."
)
_QUOTED_IN_ISSUE_6 = "f_low = f_high and (f = 2450 or f = 5800) and column ≤ 25"


def _sar_exemption(rules: str, clause: str, rows: Rows, *, wholly_quoted: bool) -> Method:
    citation = Citation(clause, "SAR exemption limits", "quoted")
    cells = Citation(clause, "the table of SAR exemption limits", "unconfirmed", f"{rules}-table")
    for_other_uses = "× 2.5 for an extremity, × 5 for occupational use, 1 mW for an implant"
    factors = Citation(clause, for_other_uses, "unconfirmed", f"{rules}-factors")
    between = "between two of the table's distances, "
    extended = Citation(clause, "above 5800 MHz the line from 3500 MHz is extended, never upwards", "ours")
    quarter = "an exempt source contributes 0.25 × its ratio to a sum"
    in_a_sum = [
        When("d < 20", Citation(clause, quarter, "unconfirmed", f"{rules}-sum-share")),
        When("d ≥ 20", Citation(clause, "at 20 cm a source contributes its whole ratio", "ours")),
    ]
    remarks = [
        *([] if wholly_quoted else [When(f"not ({_QUOTED_IN_ISSUE_6})", cells)]),
        When("D > d_1 and interpolate", Citation(clause, f"{between}the limit is interpolated", "ours")),
        When("D > d_1 and not interpolate", Citation(clause, f"{between}the smaller one is used", "ours")),
        When("u > 1", factors, "For this use the table is multiplied by {u}."),
        When("f_high > 5800", _EXTRAPOLATED, extended),
    ]
    implant = Provision(
        FROM_MHZ,
        6_000,
        POWER_OR_EIRP,
        Formula("P_limit = 1", "mW", "Limit for an implant"),
        "implant",
        contribution=_A_QUARTER,
        remarks=[When("", factors, "For an implant it is {P_limit} mW.")],
        remarks_in_a_sum=in_a_sum,
    )
    printed = _printed(rows, citation if wholly_quoted else cells)
    return Method(
        id="ised-sar-exemption",
        title="SAR exemption",
        kind="exemption",
        citation=citation,
        compares=POWER_OR_EIRP,
        against="the table of exemption limits",
        says="A source is exempt from SAR evaluation if the greater of P and EIRP is at most the limit.",
        range=Range(FROM_MHZ, 6_000, up_to_cm=MOBILE_FROM_CM, implants=True, why_not_lower=NERVE_STIMULATION),
        provisions=[*_table_provisions(rows, remarks, in_a_sum), implant],
        tables=lambda _: [printed],
        only_if_pinned=(
            MOBILE_FROM_CM,
            _TWO_READINGS,
        ),
        habits=Habits(r"2\.5\.1|(?<!-based )SAR exemption", tuple(rows)),
    )


def _eirp_exemption(clause: str) -> Method:
    table = LimitTable(
        "EIRP exemption limits",
        Citation(clause, "EIRP exemption limits", "quoted"),
        ("EIRP (W)",),
        (FROM_MHZ, 20, "1"),
        (20, 48, "4.49/√f"),
        (48, 300, "0.6"),
        (300, 6_000, "0.0131·f^0.6834"),
        (6_000, 300_000, "5"),
        note=(
            "f is the frequency in MHz. Each row starts at its lower frequency and stops short of its "
            "upper one."
        ),
        rows_own_their_start=True,
    )
    at_the_edge = Citation(clause, "the exemption is applied at 20 cm as it is beyond", "ours")
    limit = Formula("EIRP_limit = 1000 × entry", "mW", "Limit at {f} MHz")
    return Method(
        id="ised-eirp-exemption",
        title="EIRP exemption",
        kind="exemption",
        citation=table.citation,
        compares=EIRP,
        against="the EIRP limit for the frequency",
        range=Range(table.low_mhz, table.high_mhz, MOBILE_FROM_CM, why_not_lower=NERVE_STIMULATION),
        provisions=table.provisions(EIRP, limit, remarks=[When("d = 20", at_the_edge)]),
        tables=lambda _: [table.printed],
        habits=Habits(r"2\.5\.2|e\.?i\.?r\.?p\.? (?:limit|exemption)"),
    )


_IPD_RANGE = Range(6_000, 30_000)


def _ipd_exemption(clause: str, sourcing: Sourcing, figure_id: str = "") -> Method:
    subject = "the 1 mW exemption for incident power density, and 0.1 × its ratio in a sum"
    limit, tenth = Formula("P_IPD = 1", "mW"), contribution("0.1 × ratio")
    return Method(
        id="ised-ipd-exemption",
        title="Power density exemption",
        kind="exemption",
        citation=Citation(clause, subject, sourcing, figure_id),
        compares=POWER_OR_EIRP,
        against="1 mW",
        range=_IPD_RANGE,
        provisions=[Provision(*_IPD_RANGE[:2], POWER_OR_EIRP, limit, contribution=tenth)],
    )


def _evaluations(standard: str) -> tuple[Method, Method]:
    general = LimitTable(
        "Reference levels for the general public",
        Citation(standard, "reference levels for the general public", "quoted"),
        ("Power density (W/m²)",),
        (FROM_MHZ, 20, "2"),
        (20, 48, "8.944/√f"),
        (48, 300, "1.291"),
        (300, 6_000, "0.02619·f^0.6834"),
        (6_000, 150_000, "10"),
        (150_000, 300_000, "6.67e-5·f"),
    )
    occupational = LimitTable(
        "Reference levels for controlled use",
        Citation(standard, "reference levels for controlled use", "quoted"),
        ("Power density (W/m²)",),
        (FROM_MHZ, 20, "10"),
        (20, 48, "44.72/√f"),
        (48, 100, "6.455"),
        (100, 6_000, "0.6455·√f"),
        (6_000, 150_000, "50"),
        (150_000, 300_000, "3.33e-4·f"),
    )
    tables: dict[Population, LimitTable] = {"general": general, "occupational": occupational}
    limits = FieldLimits("W/m2", tables, why_not_lower=NERVE_STIMULATION)
    sar = SarLimits(Citation(standard, "SAR limits", "quoted"), FROM_MHZ, UseTable((1.6, 4), (8, 20)))
    local = Notice(
        "local-limits",
        "Canada has higher limits for local exposure above 6 GHz, which are not covered here. This power "
        "density may be within them.",
    )
    return calculated_field("ised-field", "Field calculation", limits), measured(standard, sar, limits, local)


def _advise_issue_6(source: Exposure, cleared: bool) -> list[Notice]:
    in_range = source.high_mhz > _IPD_RANGE.low_mhz and source.low_mhz <= _IPD_RANGE.high_mhz
    if cleared or source.measured or not (in_range and source.portable):
        return []
    message = (
        "Table 12 of RSS-102 Issue 6 (absorbed power density) is not covered here and may still exempt "
        "this source."
    )
    return [Notice("absorbed-power-density", message)]


def _in_french(rules: str) -> ManualStatement:
    return ManualStatement(
        "fr",
        ",",
        f"Cet appareil respecte les exigences du {rules} sur l’exposition aux radiofréquences, pour "
        "{population}.",
        {
            "general": "le grand public",
            "occupational": "un usage professionnel seulement, par des personnes informées de leur "
            "exposition et en mesure de la maîtriser",
        },
        "Lors de l’installation et de l’utilisation, laissez au moins {distance} entre ses antennes et toute "
        "personne.",
        "Lors de l’installation et de l’utilisation, laissez au moins les distances suivantes entre "
        "l’antenne de chaque émetteur et toute personne\u00a0: {each}.",
        "Aucune distance de séparation n’est requise.",
        "Il n’a été évalué que pour les mains, les poignets, les pieds et les chevilles, et non pour "
        "un usage près de la tête ou du tronc.",
        "Ne l’utilisez pas avec une autre antenne, ni à côté d’un autre émetteur en service, à moins que "
        "cette configuration n’ait été évaluée.",
    )


_SUM_SUBJECT = "contributions add up, to at most 1"
_SUPERSEDED = Notice(
    "superseded",
    Advised(
        "RSS-102 Issue 6 has been mandatory since 15 December 2024.", "Use Issue 5 only to check old filings."
    ),
)
_CITES_ISSUE_5 = r",? \(?Issue 5|.{0,30}\b2\.5\.[12]\b"

ISSUE_5 = RuleSet(
    id="ised-5",
    title="ISED, RSS-102 Issue 5",
    market=MARKET,
    basis="RSS-102 Issue 5",
    cited_by=rf"RSS[- ]?102(?:{_CITES_ISSUE_5})",
    methods=(
        _sar_exemption("ised-5", "RSS-102 Issue 5, section 2.5.1", ISSUE_5_ROWS, wholly_quoted=True),
        _eirp_exemption("RSS-102 Issue 5, section 2.5.2"),
        _ipd_exemption("ISED Notice 2021-DRS0005", "text"),
        *_evaluations("RSS-102 Issue 5, section 4"),
    ),
    sum_citation=Citation("RSS-102 Issue 5, section 3", _SUM_SUBJECT, "ours"),
    statements=[in_english("ISED's RSS-102, Issue 5,"), _in_french("CNR-102, 5e édition, d’ISDE")],
    warn=lambda _: [_SUPERSEDED],
    note="superseded, for checking old filings",
    interpolated_table="RSS-102",
)
ISSUE_6 = RuleSet(
    id="ised-6",
    title="ISED, RSS-102 Issue 6",
    market=MARKET,
    basis="RSS-102 Issue 6",
    cited_by=rf"RSS[- ]?102(?!{_CITES_ISSUE_5})",
    methods=(
        _sar_exemption("ised-6", "RSS-102 Issue 6, section 6.3", ISSUE_6_ROWS, wholly_quoted=False),
        _eirp_exemption("RSS-102 Issue 6, section 6.6"),
        _ipd_exemption("RSS-102 Issue 6, section 6.5", "unconfirmed", "ised-6-power-density"),
        *_evaluations("RSS-102 Issue 6, section 5"),
    ),
    sum_citation=Citation("RSS-102 Issue 6, section 8", _SUM_SUBJECT, "ours"),
    statements=[in_english("ISED's RSS-102, Issue 6,"), _in_french("CNR-102, 6e édition, d’ISDE")],
    advise=_advise_issue_6,
    interpolated_table="RSS-102",
)
