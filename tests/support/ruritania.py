"""A made-up rule set, whole in this one file, as docs/development.md describes."""

from rfexposure.rules.base import *

LEVELS = LimitTable(
    "Ruritanian levels",
    Citation("Decree 77, Schedule 1", "power density levels", "quoted"),
    ("Power density (W/m²)",),
    (10, 1_000, "3"),
    (1_000, 50_000, "0.003·f"),
)
FIELD_LIMITS = FieldLimits("W/m2", {"general": LEVELS, "occupational": LEVELS})
SAR_LIMITS = SarLimits(
    Citation("Decree 77, Schedule 2", "SAR limits", "quoted"), 10, UseTable((1, 2), (3, 6))
)

_ALLOWANCE = Formula("P_a = A·(1 + d / 4) if d ≤ 10; 3.5·A", "mW", "Allowance")
_BASE = Formula("A = 12 / √f_GHz + f / 500", "mW", "Base at {f} MHz")
_CLOSE = Notice("very-close", "Under 2 cm the ministry may ask for a drawing.")
SMALL_POWER = Method(
    id="rur-small-power",
    title="Small-power allowance",
    kind="exemption",
    citation=Citation("Decree 77, 4(2)", "the small-power allowance", "text"),
    compares=POWER_OR_EIRP,
    against="the allowance",
    range=Range(100, 6_000, portable_only=True),
    provisions=[
        Provision(
            100,
            6_000,
            POWER_OR_EIRP,
            _ALLOWANCE,
            where=[_BASE],
            least_at="1000·3^(2/3)",
            contribution=contribution("0.5 × ratio"),
            equations=[_ALLOWANCE, _BASE],
            remarks=[
                When("d < 2", _CLOSE, Citation("Decree 77, 4(3)", "close use", "unconfirmed", "close-use"))
            ],
        )
    ],
    habits=Habits(r"small[- ]power allowance"),
)

RULE_SET = RuleSet(
    id="rur",
    title="Decree 77",
    market=Market("Ruritania", named_by="Ruritania", letter_paper=True),
    basis="Decree 77 of the Ministry of Waves",
    cited_by=r"Decree 77",
    methods=(
        SMALL_POWER,
        calculated_field("rur-field", "Field calculation", FIELD_LIMITS),
        measured("Decree 77", SAR_LIMITS, FIELD_LIMITS),
    ),
    sum_citation=Citation("Decree 77, 6", "contributions add up, to at most 1", "text"),
    statements=[in_english("Decree 77")],
)
