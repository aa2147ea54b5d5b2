"""Rule set `au`: Australia's ARPANSA RPS S-1, which follows ICNIRP 2020. It is not for New Zealand."""

from .base import *

MARKET = Market("Australia", named_by=r"ARPANSA|\bRPS ?S-?1\b|\bACMA\b|Australia")
_STANDARD = "ARPANSA RPS S-1"
_ADVICE = "ARPANSA's advisory note on RPS S-1, Table 1"

# The low-power exclusion, in mW: up to 6 GHz, up to 30 GHz, and above.
_LEVELS_MW = {"general": (20, 8, 4), "occupational": (100, 40, 20)}
_LOW_POWER = Citation(_ADVICE, "the low-power exclusion, and its occupational levels", "text")
_GENERAL_LEVELS = Citation(_ADVICE, "20, 8 and 4 mW for the general public", "unconfirmed", "au-low-power")
_LOW_POWER_TABLE = PrintedTable(
    "Low-power exclusion levels",
    _LOW_POWER,
    ("Population", "Up to 6 GHz (mW)", "Up to 30 GHz (mW)", "Above 30 GHz (mW)"),
    tuple((population.capitalize(), *map(str, levels)) for population, levels in _LEVELS_MW.items()),
    "The levels are the same for every part of the body.",
)


def _low_power(population: str, condition: str, *remarks: When) -> Provision:
    level = "P_max = {} if f ≤ 6000; {} if f ≤ 30000; {}".format(*_LEVELS_MW[population])
    return Provision(10, 300_000, POWER, Formula(level, "mW", "Level at {f} MHz"), condition, remarks=remarks)


LOW_POWER = Method(
    id="au-low-power",
    title="Low-power exclusion",
    kind="exemption",
    citation=_LOW_POWER,
    compares=POWER,
    against="the low-power exclusion level for the frequency",
    range=Range(10, 300_000, why_not_lower=NERVE_STIMULATION),
    provisions=[
        _low_power("general", "not occupational", When("", _GENERAL_LEVELS)),
        _low_power("occupational", "occupational"),
    ],
    tables=lambda _: [_LOW_POWER_TABLE],
    habits=Habits(r"low[- ]power exclusion"),
)

# The whole-body reference levels, which are below the local ones.
_NOTE = "f is the frequency in MHz. Below 30 MHz the level is the plane wave of the electric field's."
FIELD_LIMITS = FieldLimits(
    "W/m2",
    {
        "general": LimitTable(
            "Whole-body reference levels for the general public",
            Citation(_STANDARD, "whole-body reference levels for the general public", "quoted"),
            ("Power density (W/m²)",),
            (10, 30, "237/f^1.4"),
            (30, 400, "2"),
            (400, 2_000, "f/200"),
            (2_000, 300_000, "10"),
            note=_NOTE,
        ),
        "occupational": LimitTable(
            "Whole-body reference levels for occupational exposure",
            Citation(_STANDARD, "occupational whole-body reference levels", "quoted"),
            ("Power density (W/m²)",),
            (10, 30, "1155/f^1.4"),
            (30, 400, "10"),
            (400, 2_000, "f/40"),
            (2_000, 300_000, "50"),
            note=_NOTE,
        ),
    },
    why_not_lower=NERVE_STIMULATION,
)
_PLANE_WAVE = (
    "below 30 MHz the level is the plane wave of E = 300/f^0.7 V/m, or 660/f^0.7 for workers, rounded down"
)
FIELD = calculated_field(
    "au-field",
    "Field calculation",
    FIELD_LIMITS,
    When("", Citation(_STANDARD, "a field is calculated only from 20 cm", "ours")),
    When("f_low < 30", Citation(_STANDARD, _PLANE_WAVE, "ours")),
)
SAR_LIMITS = SarLimits(Citation(_STANDARD, "SAR limits", "quoted"), 10, UseTable((2, 4), (10, 20)))

RULE_SET = RuleSet(
    id="au",
    title="ARPANSA RPS S-1",
    market=MARKET,
    basis="ARPANSA RPS S-1, as the Radiocommunications Equipment (General) Rules 2021, Schedule 4, apply it",
    cited_by=r"\bRPS ?S-?1\b",
    methods=(LOW_POWER, FIELD, measured(_STANDARD, SAR_LIMITS, FIELD_LIMITS)),
    sum_citation=Citation(_STANDARD, "ratios add up, to at most 1", "unconfirmed", "au-sum"),
    statements=[in_english(_STANDARD)],
)
