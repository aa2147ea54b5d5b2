"""Rule set `fcc-v06`: KDB 447498 D01 v06, which the FCC accepts but never mixed with D04 in one filing."""

import math

from ..expressions import Values
from ..figures import show_pair, within
from . import fcc
from .base import *

_KDB = "KDB 447498 D01 v06"
_N = Formula("N = 7.5 if extremity; 3.0")
_SAR_LIMIT = Formula("SAR_limit = {1} if extremity; {0}".format(*fcc.SAR_LIMITS.w_kg.general), "W/kg")
_BY_ESTIMATED_SAR = contribution("SAR_estimated / SAR_limit")
_ABOUT_N = [
    When("not extremity", "N is {N}, for 1-g SAR."),
    When("extremity", "N is {N}, for 10-g extremity SAR."),
]


def _rounding_decides(values: Values) -> Notice:
    rounded, n = values["V_rounded"], values["N"]
    message = (
        f"Rounding decides: the exclusion value is {show_pair(values['V'], n)[0]} unrounded, but "
        f"the procedure rounds power, distance and result, and gives {rounded:.1f}, "
        f"{'within' if within(rounded, n) else 'over'} {n:.1f}."
    )
    return Notice("rounding-decides", message)


# 4.3.1 a)
_THRESHOLD_A = Formula("P_th = N·D / √f_GHz", "mW", "Threshold a) at {f} MHz")
_EXCLUSION_VALUE = Formula("V = (P / D)·√f_GHz", label="Exclusion value")
_STEP_A = Provision(
    100,
    6_000,
    POWER,
    _THRESHOLD_A,
    "d_mm ≤ 50",
    name="a) from 100 MHz, up to 50 mm",
    where=[
        _N,
        Formula("D = max(d_mm, 5)", "mm", shown="d"),
        _EXCLUSION_VALUE,
        Formula("P_whole = round(P)", "mW", shown="round(P)"),
        Formula("d_whole = round(D)", "mm", shown="round(d)"),
        Formula(
            "V_rounded = round((P_whole / d_whole)·√f_GHz, 1)",
            label="Rounded as the procedure orders, which decides against {N}",
        ),
        Formula("SAR_estimated = V / 18.75 if extremity; V / 7.5", "W/kg", "Estimated SAR"),
        _SAR_LIMIT,
    ],
    decides="V_rounded / N",
    contribution=_BY_ESTIMATED_SAR,
    figures={"exclusion_value": "V", "exclusion_value_rounded": "V_rounded", "exclusion_limit": "N"},
    equations=[_THRESHOLD_A, _EXCLUSION_VALUE],
    remarks=[
        *_ABOUT_N,
        When(
            "",
            Citation(f"{_KDB}, 4.3.1 a)", "in rounding, halves go up", "ours"),
            "Under a), the exclusion value V must be at most N. P and d are rounded to whole "
            "numbers and V to one decimal; the rounded value decides.",
        ),
        When(
            "d_mm < D",
            Notice("distance-floor", "A distance under 5 mm is taken as 5 mm."),
            "d is at least {D} mm.",
        ),
        When("within(V_rounded, N) ≠ within(V, N)", _rounding_decides),
    ],
    remarks_in_a_sum=[
        When(
            "not extremity",
            Citation(f"{_KDB}, 4.3.2", "estimated SAR is the exclusion value / 7.5", "quoted"),
        ),
        When(
            "extremity",
            Citation(
                f"{_KDB}, 4.3.2",
                "estimated extremity SAR is the exclusion value / 18.75",
                "unconfirmed",
                "fcc-v06-extremity-estimate",
            ),
        ),
    ],
)

# 4.3.1 b)
_BEYOND_50_MM = "N·50 / √{f_GHz} + ({d} − 50)·{slope}"
_THRESHOLD_B = Formula(
    "P_th = " + _BEYOND_50_MM.format(f_GHz="f_GHz", d="d_mm", slope="m"), "mW", "Threshold b) at {f} MHz"
)
_SLOPE = Formula("m = f/150 if f ≤ 1500; 10", inline=True)
_FAR_ESTIMATE = "beyond 50 mm estimated SAR is 0.4 W/kg, or 1.0 for an extremity"
_STEP_B = Provision(
    100,
    6_000,
    POWER,
    _THRESHOLD_B,
    "d_mm > 50",
    name="b) from 100 MHz, beyond 50 mm",
    where=[_N, _SLOPE, Formula("SAR_estimated = 1.0 if extremity; 0.4", "W/kg"), _SAR_LIMIT],
    # Up to 1500 MHz the threshold is A/√f + B·f, which is least at f = (A/2B)^⅔. Above, it only falls.
    least_at="(N·50·√1000 / (2·(d_mm − 50) / 150))^(2/3)",
    contribution=_BY_ESTIMATED_SAR,
    equations=[_THRESHOLD_B, _SLOPE],
    remarks=_ABOUT_N,
    remarks_in_a_sum=[
        When("", Citation(f"{_KDB}, 4.3.2", _FAR_ESTIMATE, "unconfirmed", "fcc-v06-far-estimate"))
    ],
)

# 4.3.1 c)
_THRESHOLD_C = Formula(
    "P_th = P_100·(1 + log(100/f)) if d_mm > 50; 0.5·P_100·(1 + log(100/f))", "mW", "Threshold c) at {f} MHz"
)
_AT_100_MHZ = Formula(
    "P_100 = " + _BEYOND_50_MM.format(f_GHz="0.1", d="max(d_mm, 50)", slope="(100/150)"),
    "mW",
    "Threshold b) at 100 MHz",
)
_LOW_BAND_SHARE = "below 100 MHz a source contributes 0.25 × its ratio"
_STEP_C = Provision(
    0.1,
    math.nextafter(100, 0),
    POWER,
    _THRESHOLD_C,
    name="c) below 100 MHz",
    where=[_N, _AT_100_MHZ],
    contribution=contribution("0.25 × ratio"),
    equations=[_THRESHOLD_C, _AT_100_MHZ],
    remarks=_ABOUT_N,
    remarks_in_a_sum=[When("", Citation(f"{_KDB}, 4.3.2", _LOW_BAND_SHARE, "ours"))],
)

EXCLUSION = Method(
    id="fcc-v06-exclusion",
    title="SAR test exclusion",
    kind="exemption",
    citation=Citation(f"{_KDB}, 4.3.1", "SAR test exclusion thresholds", "quoted"),
    compares=POWER,
    against="the threshold of step a), b) or c); under a) the rounded exclusion value decides",
    says="A source is excluded from SAR testing if P is within the threshold Pth.",
    range=Range(0.1, 6_000, portable_only=True),
    provisions=[_STEP_C, _STEP_A, _STEP_B],
    also_cites=[Citation(f"{_KDB}, 4.3.1 c)", "the exclusion starts at 0.1 MHz", "ours")],
    distance_edges_cm=[5],
    habits=Habits(
        r"test exclusion|exclusion threshold|\bv0[56]\b",
        (150, 300, 450, 835, 900, 1500, 1900, 2450, 3600, 5200, 5400, 5800),
        wrong_exclusion_values=[
            Mistake(
                "wrong-distance-threshold",
                "It was worked out at 50 mm, but the source is closer.",
                "V·D / 50",
            ),
            Mistake("wrong-formula", "The square root of the frequency was not taken.", "V·√f_GHz"),
            Mistake("wrong-formula", "The frequency was left out.", "V / √f_GHz"),
        ],
    ),
)

RULE_SET = RuleSet(
    id="fcc-v06",
    title="FCC, KDB 447498 D01 v06",
    market=fcc.MARKET,
    basis="KDB 447498 D01 v06, with 47 CFR 1.1310",
    cited_by=r"\bv0[56]\b|447498 ?D01|SAR test exclusion",
    methods=(EXCLUSION, fcc.MPE, fcc.EVALUATED),
    sum_citation=Citation(
        f"{_KDB}, simultaneous transmission", "SAR and MPE ratios add up, to at most 1", "quoted"
    ),
    statements=fcc.RULE_SET.statements,
    general_only=fcc.GENERAL_ONLY,
    services=fcc.RULE_SET.services,
    warn=fcc.population_warnings,
    advise=lambda source, _cleared: fcc.charger_warnings(source),
    note="older procedure, still accepted",
    alternative="fcc",
)
