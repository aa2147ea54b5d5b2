"""Rule set `fcc-v06`: KDB 447498 D01 v06, which the FCC accepts but never mixed with D04 in one filing."""

import math
from dataclasses import replace

from ..figures import FLOAT_NOISE, plain, show, show_pair, within
from . import fcc
from .base import POWER, Citation, Detail, Exposure, Method, Notice, Outcome, RuleSet, Scope, Step, compare

FLOOR_MM = 5.0
NEAR_MM = 50.0
LOW_BAND_MHZ = 100.0
KNEE_MHZ = 1500.0
LOW_BAND_WEIGHT = 0.25
LOW_BAND_NEAR_FACTOR = 0.5
FAR_SLOPE_DIVISOR_MHZ = 150
FAR_SLOPE_MW_PER_MM = 10

# Each as (head and body, extremity).
NUMERIC_THRESHOLD = (3.0, 7.5)
SAR_DIVISOR = (7.5, 18.75)
FAR_SAR_W_KG = (0.4, 1.0)
SAR_LIMIT_W_KG = fcc.SAR_LIMITS.general

_KDB = "KDB 447498 D01 v06"
_ROUNDING = Citation(f"{_KDB}, 4.3.1 a)", "halves round up", "ours")
_LOWEST = Citation(f"{_KDB}, 4.3.1 c)", "the exclusion starts at 0.1 MHz", "ours")
_NEAR_ESTIMATE = (
    Citation(f"{_KDB}, 4.3.2", "estimated SAR is the exclusion value / 7.5", "quoted"),
    Citation(f"{_KDB}, 4.3.2", "estimated extremity SAR is the exclusion value / 18.75", "unconfirmed"),
)
_FAR_ESTIMATE = Citation(
    f"{_KDB}, 4.3.2", "beyond 50 mm estimated SAR is 0.4 W/kg, or 1.0 for an extremity", "unconfirmed"
)
_LOW_BAND_SHARE = Citation(f"{_KDB}, 4.3.2", "below 100 MHz a source contributes 0.25 × its ratio", "ours")


def _round_half_up(value: float, places: int = 0) -> float:
    scale = 10.0**places
    return math.floor(value * scale * (1 + FLOAT_NOISE) + 0.5) / scale


def _part(source: Exposure) -> int:
    return int(source.conditions.body_part == "extremity")


def near_threshold_mw(n: float, frequency_mhz: float, distance_mm: float) -> float:
    """Step a): from 100 MHz, up to 50 mm."""
    return n * distance_mm / math.sqrt(frequency_mhz / 1000)


def far_threshold_mw(n: float, frequency_mhz: float, distance_mm: float) -> float:
    """Step b): from 100 MHz, beyond 50 mm."""
    mw_per_mm = frequency_mhz / FAR_SLOPE_DIVISOR_MHZ if frequency_mhz <= KNEE_MHZ else FAR_SLOPE_MW_PER_MM
    return near_threshold_mw(n, frequency_mhz, NEAR_MM) + (distance_mm - NEAR_MM) * mw_per_mm


def _share_step(sar_w_kg: float, part: int) -> Step:
    numbers = f"{show(sar_w_kg)} / {plain(SAR_LIMIT_W_KG[part])}"
    return Step(
        "Contribution to a sum", "estimated SAR / SAR limit", numbers, show(sar_w_kg / SAR_LIMIT_W_KG[part])
    )


def _step_a(source: Exposure, power_mw: float, frequency_mhz: float) -> Outcome:
    part = _part(source)
    n, distance_mm = NUMERIC_THRESHOLD[part], max(source.distance_cm * 10, FLOOR_MM)
    root_f = math.sqrt(frequency_mhz / 1000)
    value = power_mw / distance_mm * root_f
    whole_mw, whole_mm = _round_half_up(power_mw), _round_half_up(distance_mm)
    rounded = _round_half_up(whole_mw / whole_mm * root_f, 1)
    threshold_mw, sar_w_kg = near_threshold_mw(n, frequency_mhz, distance_mm), value / SAR_DIVISOR[part]

    def detail() -> Detail:
        f_ghz, d, unrounded = plain(frequency_mhz / 1000), plain(distance_mm), show_pair(value, n)[0]
        against = f"{rounded:.1f}, {'within' if within(rounded, n) else 'over'} {n:.1f}"
        steps = [
            Step(
                f"Threshold a) at {plain(frequency_mhz)} MHz",
                "N·d(mm) / √f(GHz)",
                f"{n:.1f} × {d} / √{f_ghz}",
                f"{show(threshold_mw)} mW",
            ),
            Step("Exclusion value", "(P / d)·√f(GHz)", f"({show(power_mw)} / {d}) × √{f_ghz}", unrounded),
            Step(
                "Rounded as the procedure orders, which decides",
                "",
                f"({plain(whole_mw)} / {plain(whole_mm)}) × √{f_ghz}",
                against,
            ),
        ]
        warnings = []
        if source.distance_cm * 10 < FLOOR_MM:
            warnings.append(Notice("distance-floor", "A distance under 5 mm is taken as 5 mm."))
        if within(rounded, n) != within(value, n):
            message = (
                f"Rounding decides: the exclusion value is {unrounded} unrounded, but the procedure rounds "
                f"power, distance and result, and gives {against}."
            )
            warnings.append(Notice("rounding-decides", message))
        divisor = plain(SAR_DIVISOR[part])
        estimate = Step(
            "Estimated SAR",
            f"exclusion value / {divisor}",
            f"{unrounded} / {divisor}",
            f"{show(sar_w_kg)} W/kg",
        )
        figures = {"exclusion_value": value, "exclusion_value_rounded": rounded, "exclusion_limit": n}
        return Detail(
            steps,
            warnings,
            [_ROUNDING],
            [estimate, _share_step(sar_w_kg, part)],
            [_NEAR_ESTIMATE[part]],
            figures,
        )

    outcome = compare(frequency_mhz, power_mw, threshold_mw, "mW", detail)
    outcome.contribution, outcome.under_limit = sar_w_kg / SAR_LIMIT_W_KG[part], within(rounded, n)
    return outcome


def _step_b(source: Exposure, power_mw: float, frequency_mhz: float) -> Outcome:
    part = _part(source)
    n, distance_mm = NUMERIC_THRESHOLD[part], source.distance_cm * 10
    threshold_mw = far_threshold_mw(n, frequency_mhz, distance_mm)

    def detail() -> Detail:
        slope, slope_numbers = (
            ("f(MHz)/150", f"{plain(frequency_mhz)}/150") if frequency_mhz <= KNEE_MHZ else ("10", "10")
        )
        step = Step(
            f"Threshold b) at {plain(frequency_mhz)} MHz",
            f"N·50 / √f(GHz) + (d(mm) − 50)·{slope}",
            f"{n:.1f} × 50 / √{plain(frequency_mhz / 1000)} + ({plain(distance_mm)} − 50) × {slope_numbers}",
            f"{show(threshold_mw)} mW",
        )
        return Detail([step], sum_steps=[_share_step(FAR_SAR_W_KG[part], part)], sum_rests_on=[_FAR_ESTIMATE])

    outcome = compare(frequency_mhz, power_mw, threshold_mw, "mW", detail)
    outcome.contribution = FAR_SAR_W_KG[part] / SAR_LIMIT_W_KG[part]
    return outcome


def _step_c(source: Exposure, power_mw: float, frequency_mhz: float) -> Outcome:
    distance_mm = source.distance_cm * 10
    near = distance_mm <= NEAR_MM
    base_mw = far_threshold_mw(NUMERIC_THRESHOLD[_part(source)], LOW_BAND_MHZ, max(distance_mm, NEAR_MM))
    threshold_mw = (
        base_mw * (1 + math.log10(LOW_BAND_MHZ / frequency_mhz)) * (LOW_BAND_NEAR_FACTOR if near else 1)
    )

    def detail() -> Detail:
        half, at = ("½ × ", "50 mm") if near else ("", "d")
        step = Step(
            f"Threshold c) at {plain(frequency_mhz)} MHz",
            f"{half}(threshold at 100 MHz and {at}) × [1 + log(100/f(MHz))]",
            f"{half}{show(base_mw)} × [1 + log(100/{plain(frequency_mhz)})]",
            f"{show(threshold_mw)} mW",
        )
        ratio = power_mw / threshold_mw
        share = Step(
            "Contribution to a sum", "0.25 × ratio", f"0.25 × {show(ratio)}", show(LOW_BAND_WEIGHT * ratio)
        )
        return Detail([step], sum_steps=[share], sum_rests_on=[_LOW_BAND_SHARE])

    return compare(frequency_mhz, power_mw, threshold_mw, "mW", detail, weight=LOW_BAND_WEIGHT)


def _exclusion(source: Exposure, power_mw: float) -> Outcome:
    low_mhz, high_mhz, distance_mm = source.low_mhz, source.high_mhz, source.distance_cm * 10
    outcomes = []
    if low_mhz < LOW_BAND_MHZ:
        # c) falls towards 100 MHz, which itself belongs to a) and b).
        outcomes.append(_step_c(source, power_mw, min(high_mhz, math.nextafter(LOW_BAND_MHZ, 0))))
    if high_mhz >= LOW_BAND_MHZ and distance_mm <= NEAR_MM:
        outcomes.append(_step_a(source, power_mw, high_mhz))
    elif high_mhz >= LOW_BAND_MHZ:
        # Up to the knee b) is A/√f + B·f, which is least at f = (A/2B)^⅔. Above, it only falls.
        a, b = (
            near_threshold_mw(NUMERIC_THRESHOLD[_part(source)], 1, NEAR_MM),
            (distance_mm - NEAR_MM) / FAR_SLOPE_DIVISOR_MHZ,
        )
        dip_mhz = min(max(math.pow(a / (2 * b), 2 / 3), low_mhz, LOW_BAND_MHZ), high_mhz)
        outcomes += [_step_b(source, power_mw, dip_mhz), _step_b(source, power_mw, high_mhz)]
    if len(outcomes) == 1:
        return outcomes[0]
    worst = max(outcomes, key=lambda outcome: (not outcome.under_limit, outcome.ratio))
    # Across 100 MHz the greatest contribution can come from another step than the greatest ratio.
    heaviest = max(outcomes, key=lambda outcome: outcome.contribution or 0.0)

    def detail() -> Detail:
        in_sums = heaviest.detail()
        return worst.detail()._replace(sum_steps=in_sums.sum_steps, sum_rests_on=in_sums.sum_rests_on)

    return replace(worst, contribution=heaviest.contribution, detail=detail)


EXCLUSION = Method(
    id="fcc-v06-exclusion",
    title="SAR test exclusion",
    kind="exemption",
    citation=Citation(f"{_KDB}, 4.3.1", "SAR test exclusion thresholds", "quoted"),
    compares=POWER,
    against="the threshold of step a), b) or c); under a) the rounded exclusion value decides",
    scope=Scope(0.1, 6_000, portable_only=True),
    formula=_exclusion,
    other_citations=(_ROUNDING, _LOWEST, *_NEAR_ESTIMATE, _FAR_ESTIMATE, _LOW_BAND_SHARE),
    distance_edges_cm=(NEAR_MM / 10,),
)

RULE_SET = RuleSet(
    id="fcc-v06",
    title="FCC, KDB 447498 D01 v06",
    market="United States",
    basis="KDB 447498 D01 v06, with 47 CFR 1.1310",
    methods=(EXCLUSION, fcc.MPE, fcc.EVALUATED),
    sum_citation=Citation(
        f"{_KDB}, simultaneous transmission", "SAR and MPE ratios add up, to at most 1", "quoted"
    ),
    warn=fcc.population_warnings,
    advise=lambda source, _cleared: fcc.charger_warnings(source),
    note="older procedure, still accepted",
    alternative="fcc",
    certificate_key="fcc_id",
)
