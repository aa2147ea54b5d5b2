"""Rule set `eu`: EN 62479 and EN 62311, with the levels of Council Recommendation 1999/519/EC."""

from ..figures import plain
from .base import (
    POWER_OR_EIRP,
    Citation,
    Detail,
    Exposure,
    Method,
    Outcome,
    PrintedTable,
    RuleSet,
    Scope,
    Step,
    compare,
    greater_step,
)
from .field import FieldLimits, SarLimits, calculated_field, measured
from .tables import LimitTable

_LEVELS = "EN 62311 and 1999/519/EC"
FIELD_LIMITS = FieldLimits(
    "W/m2",
    {
        "general": LimitTable(
            "Reference levels for the general public",
            Citation(_LEVELS, "reference levels for the general public", "text"),
            ("Power density (W/m²)",),
            (10, 400, "2"),
            (400, 2_000, "f/200"),
            (2_000, 300_000, "10"),
        ),
        "occupational": LimitTable(
            "Reference levels for occupational exposure",
            Citation("EN 62311 and ICNIRP 1998", "occupational reference levels", "quoted"),
            ("Power density (W/m²)",),
            (10, 400, "10"),
            (400, 2_000, "f/40"),
            (2_000, 300_000, "50"),
        ),
    },
    strength=LimitTable(
        "Field strength levels for the general public",
        Citation(_LEVELS, "field strength levels, shown beside the power density", "quoted"),
        ("Electric field (V/m)",),
        (10, 400, "28"),
        (400, 2_000, "1.375·√f"),
        (2_000, 300_000, "61"),
    ),
)
SAR_LIMITS = SarLimits(Citation("1999/519/EC and ICNIRP 1998", "SAR limits", "quoted"), 10, (2, 4), (10, 20))

# As (head and body, extremity).
LOW_POWER_MW = {"general": (20.0, 40.0), "occupational": (100.0, 200.0)}
_LOW_POWER = Citation("EN 62479", "the low-power exclusion level of 20 mW", "quoted")
_FROM_20_CM = Citation("EN 62311", "a field is calculated only from 20 cm", "ours")
_GREATER = Citation("EN 62479", "the greater of P and EIRP is compared", "ours")
_OTHER_USES = Citation(
    "EN 62479", "40 mW for an extremity, 100 mW for occupational use, 200 mW for both", "unconfirmed"
)
_LOW_POWER_TABLE = PrintedTable(
    "Low-power exclusion levels",
    _LOW_POWER,
    ("Population", "Head and body (mW)", "Extremity (mW)"),
    tuple((population.capitalize(), *map(plain, levels)) for population, levels in LOW_POWER_MW.items()),
    "Only the general level for head and body has been checked against documents that quote it.",
)


def _low_power(source: Exposure, value_mw: float) -> Outcome:
    limit_mw = LOW_POWER_MW[source.conditions.population][source.conditions.body_part == "extremity"]

    def detail() -> Detail:
        steps = [
            greater_step(POWER_OR_EIRP, source, value_mw),
            Step("Level", "", "", f"{plain(limit_mw)} mW"),
        ]
        return Detail(
            steps, rests_on=[_GREATER] if limit_mw == LOW_POWER_MW["general"][0] else [_GREATER, _OTHER_USES]
        )

    return compare(source.low_mhz, value_mw, limit_mw, "mW", detail)


RULE_SET = RuleSet(
    id="eu",
    title="EU, EN 62479 and EN 62311",
    market="European Union",
    basis="EN 62479 and EN 62311, with the levels of Council Recommendation 1999/519/EC",
    methods=(
        Method(
            id="eu-low-power",
            title="Low-power exclusion",
            kind="exemption",
            citation=_LOW_POWER,
            compares=POWER_OR_EIRP,
            against="the low-power exclusion level",
            scope=Scope(10, 300_000),
            formula=_low_power,
            tables=lambda _: [_LOW_POWER_TABLE],
            other_citations=(_GREATER, _OTHER_USES),
        ),
        calculated_field("eu-field", "Field calculation", FIELD_LIMITS, _FROM_20_CM),
        measured(_LEVELS, SAR_LIMITS, FIELD_LIMITS),
    ),
    sum_citation=Citation("EN 62311", "ratios add up, to at most 1", "ours"),
)
