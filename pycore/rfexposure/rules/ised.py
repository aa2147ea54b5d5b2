"""Rule sets `ised-5` and `ised-6`: Canada's RSS-102."""

from ..figures import plain, show
from . import ised_sar
from .base import (
    EIRP,
    MOBILE_FROM_CM,
    POWER_OR_EIRP,
    Citation,
    Detail,
    Exposure,
    Method,
    Notice,
    Outcome,
    RuleSet,
    Scope,
    Step,
    compare,
    greater_step,
)
from .field import FieldLimits, SarLimits, calculated_field, measured
from .ised_sar import FROM_MHZ, NERVE_STIMULATION
from .tables import LimitTable

IPD_LIMIT_MW = 1.0
IPD_SUM_WEIGHT = 0.1
_IPD_SCOPE = Scope(6_000, 30_000)


def eirp_thresholds(clause: str) -> LimitTable:
    """The same figures in both issues."""
    return LimitTable(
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


def field_limits(standard: str) -> FieldLimits:
    """The same figures in both issues."""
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
    return FieldLimits(
        "W/m2", {"general": general, "occupational": occupational}, why_not_lower=NERVE_STIMULATION
    )


def _eirp_exemption(clause: str) -> Method:
    table = eirp_thresholds(clause)
    at_the_edge = Citation(clause, "the text says beyond 20 cm; it is used at 20 cm too, as labs do", "ours")

    def formula(source: Exposure, eirp_mw: float) -> Outcome:
        worst = table.worst(source)

        def detail() -> Detail:
            numbers = worst.law.with_numbers(worst.frequency_mhz)
            working = (f"{worst.law.text} W", f"{numbers} W") if numbers else ("", "")
            step = Step(
                f"Limit at {plain(worst.frequency_mhz)} MHz", *working, f"{show(1000 * worst.limit)} mW"
            )
            return Detail([step], rests_on=[at_the_edge] if source.distance_cm == MOBILE_FROM_CM else [])

        return compare(worst.frequency_mhz, eirp_mw, 1000 * worst.limit, "mW", detail)

    return Method(
        id="ised-eirp-exemption",
        title="EIRP exemption",
        kind="exemption",
        citation=table.citation,
        compares=EIRP,
        against="the EIRP limit for the frequency",
        scope=Scope(table.low_mhz, table.high_mhz, MOBILE_FROM_CM, why_not_lower=NERVE_STIMULATION),
        formula=formula,
        tables=lambda _: [table.printed],
        other_citations=(at_the_edge,),
    )


def _ipd_formula(source: Exposure, value_mw: float) -> Outcome:
    def detail() -> Detail:
        ratio = value_mw / IPD_LIMIT_MW
        share = Step(
            "Contribution to a sum", "0.1 × ratio", f"0.1 × {show(ratio)}", show(IPD_SUM_WEIGHT * ratio)
        )
        return Detail([greater_step(POWER_OR_EIRP, source, value_mw)], sum_steps=[share])

    return compare(source.low_mhz, value_mw, IPD_LIMIT_MW, "mW", detail, weight=IPD_SUM_WEIGHT)


def _methods(standard: str, table: ised_sar.SarTable, eirp_section: str, ipd: Citation) -> tuple[Method, ...]:
    limits = field_limits(standard)
    sar = SarLimits(Citation(standard, "SAR limits", "quoted"), FROM_MHZ, (1.6, 4), (8, 20))
    return (
        ised_sar.sar_exemption(table),
        _eirp_exemption(f"{standard}, {eirp_section}"),
        Method(
            id="ised-ipd-exemption",
            title="Power density exemption",
            kind="exemption",
            citation=ipd,
            compares=POWER_OR_EIRP,
            against="1 mW",
            scope=_IPD_SCOPE,
            formula=_ipd_formula,
        ),
        calculated_field("ised-field", "Field calculation", limits),
        measured(standard, sar, limits),
    )


def _advise_issue_6(source: Exposure, cleared: bool) -> list[Notice]:
    in_range = source.high_mhz > _IPD_SCOPE.low_mhz and source.low_mhz <= _IPD_SCOPE.high_mhz
    if cleared or source.measured or not (in_range and source.portable):
        return []
    message = (
        "Table 12 of RSS-102 Issue 6 (absorbed power density) is not covered here and may still exempt "
        "this source."
    )
    return [Notice("absorbed-power-density", message)]


_IPD_SUBJECT = "the 1 mW exemption for incident power density, and 0.1 × its ratio in a sum"
_SUM_SUBJECT = "contributions add up, to at most 1"
_SUPERSEDED = Notice(
    "superseded",
    "RSS-102 Issue 6 has been mandatory since 15 December 2024. Use Issue 5 only to check old filings.",
)

ISSUE_5 = RuleSet(
    id="ised-5",
    title="ISED, RSS-102 Issue 5",
    market="Canada",
    basis="RSS-102 Issue 5",
    methods=_methods(
        "RSS-102 Issue 5",
        ised_sar.ISSUE_5,
        "2.5.2",
        Citation("ISED Notice 2021-DRS0005", _IPD_SUBJECT, "text"),
    ),
    sum_citation=Citation("RSS-102 Issue 5", _SUM_SUBJECT, "ours"),
    warn=lambda _: [_SUPERSEDED],
    note="superseded, for checking old filings",
    certificate_key="ic_number",
    interpolates_distance=True,
)
ISSUE_6 = RuleSet(
    id="ised-6",
    title="ISED, RSS-102 Issue 6",
    market="Canada",
    basis="RSS-102 Issue 6",
    methods=_methods(
        "RSS-102 Issue 6",
        ised_sar.ISSUE_6,
        "6.6",
        Citation("RSS-102 Issue 6, 6.5", _IPD_SUBJECT, "unconfirmed"),
    ),
    sum_citation=Citation("RSS-102 Issue 6", _SUM_SUBJECT, "ours"),
    advise=_advise_issue_6,
    certificate_key="ic_number",
    interpolates_distance=True,
)
