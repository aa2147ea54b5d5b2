"""Rule set `eu`: EN 62479 and EN 62311, with the levels of Council Recommendation 1999/519/EC."""

from .base import *

MARKET = Market(
    "European Union",
    named_by=r"\bEN ?(?:IEC )?(?:62|50)[0-9]{3}|1999/519|ICNIRP|\bEU\b|\bCE\b",
    output_power_may_be_eirp=True,
)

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
SAR_LIMITS = SarLimits(
    Citation("1999/519/EC and ICNIRP 1998", "SAR limits", "quoted"), 10, UseTable((2, 4), (10, 20))
)

_LOW_POWER = Citation("EN 62479", "the low-power exclusion level of 20 mW", "quoted")
_LEVELS_MW = UseTable(general=(20, 40), occupational=(100, 200))
_OTHER_USES = "40 mW for an extremity, 100 mW for occupational use, 200 mW for both"
_LOW_POWER_TABLE = _LEVELS_MW.printed(
    "Low-power exclusion levels",
    _LOW_POWER,
    "mW",
    "Only the general level for head and body has been checked against documents that quote it.",
)
LOW_POWER = Method(
    id="eu-low-power",
    title="Low-power exclusion",
    kind="exemption",
    citation=_LOW_POWER,
    compares=POWER_OR_EIRP,
    against="the low-power exclusion level",
    range=Range(10, 300_000),
    provisions=[
        Provision(
            10,
            300_000,
            POWER_OR_EIRP,
            _LEVELS_MW.formula("P_max", "mW", "Level"),
            remarks=[
                When("", Citation("EN 62479", "the greater of P and EIRP is compared", "ours")),
                When("extremity or occupational", Citation("EN 62479", _OTHER_USES, "unconfirmed")),
            ],
        )
    ],
    tables=lambda _: [_LOW_POWER_TABLE],
    habits=Habits(r"62479|low[- ]power exclusion|Pmax"),
)

_FROM_20_CM = Citation("EN 62311", "a field is calculated only from 20 cm", "ours")
RULE_SET = RuleSet(
    id="eu",
    title="EU, EN 62479 and EN 62311",
    market=MARKET,
    basis="EN 62479 and EN 62311, with the levels of Council Recommendation 1999/519/EC",
    cited_by=r"EN ?(?:IEC )?(?:62311|62479|50663|50665|50385)|1999/519",
    methods=(
        LOW_POWER,
        calculated_field("eu-field", "Field calculation", FIELD_LIMITS, _FROM_20_CM),
        measured(_LEVELS, SAR_LIMITS, FIELD_LIMITS),
    ),
    sum_citation=Citation("EN 62311", "ratios add up, to at most 1", "ours"),
    statements=[in_english("EN 62479 and EN 62311")],
)
