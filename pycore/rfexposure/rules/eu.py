"""Rule set `eu`: EN 62479 and EN 62311, with the levels of Council Recommendation 1999/519/EC."""

from .base import *

MARKET = Market(
    "European Union",
    named_by=r"\bEN ?(?:IEC )?(?:62|50)[0-9]{3}|1999/519|ICNIRP|\bEU\b|\bCE\b",
    output_power_may_be_eirp=True,
)

_LEVELS = "EN 62311 with 1999/519/EC"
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
            Citation("EN 62311 with ICNIRP 1998", "occupational reference levels", "quoted"),
            ("Power density (W/m²)",),
            (10, 400, "10"),
            (400, 2_000, "f/40"),
            (2_000, 300_000, "50"),
        ),
    },
    strengths={
        "general": LimitTable(
            "Field strength levels for the general public",
            Citation(_LEVELS, "field strength levels, shown beside the power density", "text"),
            ("Electric field (V/m)",),
            (10, 400, "28"),
            (400, 2_000, "1.375·√f"),
            (2_000, 300_000, "61"),
        ),
        "occupational": LimitTable(
            "Field strength levels for workers",
            Citation("Directive 2013/35/EU", "field strength levels, shown beside the power density", "text"),
            ("Electric field (V/m)",),
            (10, 400, "61"),
            (400, 2_000, "3·√f"),
            (2_000, 300_000, "140"),
        ),
    },
)
SAR_LIMITS = SarLimits(
    Citation("1999/519/EC and ICNIRP 1998", "SAR limits", "quoted"),
    10,
    UseTable((2, 4), (10, 20)),
    up_to_mhz=(10_000, 6_000),
)

# The low-power exclusion, EN 62479
_LOW_POWER = Citation("EN 62479", "the low-power exclusion levels of Annex A", "quoted")
_LEVELS_MW = UseTable(general=(20, 40), occupational=(100, 200))
_LOW_POWER_TABLE = _LEVELS_MW.printed(
    "Low-power exclusion levels", _LOW_POWER, "mW", "Above 10 GHz an extremity takes the head and body level."
)
_REMARKS = [
    When("", Citation("EN 62479", "the greater of P and EIRP is compared", "ours")),
    When("extremity and f > 10000", Citation("EN 62479", "the extremity levels end at 10 GHz", "ours")),
]
_LEVEL_WHEN = {
    "not extremity": _LEVELS_MW.formula("P_max", "mW", "Level"),
    "extremity": _LEVELS_MW.formula("P_max", "mW", "Level at {f} MHz", as_a_limb="f ≤ 10000"),
}
LOW_POWER = Method(
    id="eu-low-power",
    title="Low-power exclusion",
    kind="exemption",
    citation=_LOW_POWER,
    compares=POWER_OR_EIRP,
    against="the low-power exclusion level",
    range=Range(10, 300_000),
    provisions=[
        Provision(10, 300_000, POWER_OR_EIRP, level, condition, remarks=_REMARKS)
        for condition, level in _LEVEL_WHEN.items()
    ],
    tables=lambda _: [_LOW_POWER_TABLE],
    habits=Habits(r"62479|low[- ]power exclusion|Pmax"),
)

# The field, EN 62311
_PULSE = "pulse may reach only 1000 times the level, so a duty cycle under 0.1 % counts as 0.1 %"
_ONLY_A_LEVEL = Notice(
    "reference-level",
    "Going over a reference level does not show that the basic restriction is exceeded. A measurement "
    "against that may still pass.",
)
FIELD = calculated_field(
    "eu-field",
    "Field calculation",
    FIELD_LIMITS,
    When("", Citation("EN 62311", "a field is calculated only from 20 cm", "ours")),
    When(
        "duty < 0.001",
        Citation("1999/519/EC", f"a {_PULSE}", "text"),
        Notice("pulse", f"A {_PULSE}."),
        f"A {_PULSE} in S and E.",
    ),
    When("not within(ratio, 1)", _ONLY_A_LEVEL),
    where=[
        Formula("EIRP_pulse = (EIRP / 1000) × 0.001 / duty", "W", "EIRP at a duty cycle of 0.1 %"),
        Formula("EIRP_W = EIRP_pulse if duty < 0.001; EIRP / 1000", "W", shown="EIRP"),
    ],
)

RULE_SET = RuleSet(
    id="eu",
    title="EU, EN 62479 and EN 62311",
    market=MARKET,
    basis="EN 62479 and EN 62311, with the levels of Council Recommendation 1999/519/EC",
    cited_by=r"EN ?(?:IEC )?(?:62311|62479|50663|50665|50385)|1999/519",
    methods=(LOW_POWER, FIELD, measured("EN 62311", SAR_LIMITS, FIELD_LIMITS)),
    sum_citation=Citation("EN 62311", "ratios add up, to at most 1", "ours"),
    statements=[in_english("{clauses}")],
)
