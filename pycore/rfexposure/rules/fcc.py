"""Rule set `fcc`: 47 CFR 1.1307(b)(3) and 1.1310, with KDB 447498 D04."""

import math

from ..figures import plain, show
from .base import (
    ERP,
    MOBILE_FROM_CM,
    POWER,
    POWER_OR_ERP,
    Citation,
    Conditions,
    Detail,
    Exclusive,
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
from .tables import LimitTable

ERP_THRESHOLDS = LimitTable(
    "Thresholds of the MPE-based exemption",
    Citation("47 CFR 1.1307(b)(3)(i)(C)", "ERP thresholds", "text"),
    ("Threshold ERP / R² (W/m²)",),
    (0.3, 1.34, "1920"),
    (1.34, 30, "3450/f²"),
    (30, 300, "3.83"),
    (300, 1_500, "0.0128·f"),
    (1_500, 100_000, "19.2"),
    note=(
        "The threshold in W is the entry times R², with R in m and at least λ/2π. f is the frequency in MHz."
    ),
)

_MPE_HEADINGS = ("Power density (mW/cm²)", "Electric field (V/m)", "Magnetic field (A/m)", "Averaging (min)")
_MPE_NOTE = "f is the frequency in MHz. Below 30 MHz the power density is the plane-wave equivalent."
MPE_GENERAL = LimitTable(
    "MPE limits for the general population",
    Citation("47 CFR 1.1310(e)(1), Table 1", "limits for the general population", "text"),
    _MPE_HEADINGS,
    (0.3, 1.34, "100", "614", "1.63", "30"),
    (1.34, 30, "180/f²", "824/f", "2.19/f", "30"),
    (30, 300, "0.2", "27.5", "0.073", "30"),
    (300, 1_500, "f/1500", "–", "–", "30"),
    (1_500, 100_000, "1.0", "–", "–", "30"),
    note=_MPE_NOTE,
)
MPE_OCCUPATIONAL = LimitTable(
    "MPE limits for occupational exposure",
    Citation("47 CFR 1.1310(e)(1), Table 1", "occupational limits", "text"),
    _MPE_HEADINGS,
    (0.3, 3, "100", "614", "1.63", "6"),
    (3, 30, "900/f²", "1842/f", "4.89/f", "6"),
    (30, 300, "1.0", "61.4", "0.163", "6"),
    (300, 1_500, "f/300", "–", "–", "6"),
    (1_500, 100_000, "5", "–", "–", "6"),
    note=_MPE_NOTE,
)
MPE_LIMITS = FieldLimits("mW/cm2", {"general": MPE_GENERAL, "occupational": MPE_OCCUPATIONAL})
SAR_LIMITS = SarLimits(Citation("47 CFR 1.1310", "SAR limits", "quoted"), 0.1, (1.6, 4), (8, 20))

ONE_MILLIWATT_MW = 1.0
ERP20_MW_PER_GHZ = 2040
ERP20_FLAT_MW = 3060.0
PTH_AT_2CM_1GHZ_MW = 60
PTH_FROM_CM = 0.5
PTH_UP_TO_CM = 40.0
PTH_KNEE_MHZ = 1500.0
PTH_EXTREMITY_FACTOR = 2.5
_PTH_FORMULA = Citation("47 CFR 1.1307(b)(3)(i)(B)", "the formula for Pth", "quoted")
_PTH_FLOOR = Citation("KDB 447498 D04", "distances under 0.5 cm are computed at 0.5 cm", "quoted")
_PTH_EXTREMITY = Citation("KDB 447498 D04", "Pth × 2.5 for an extremity", "unconfirmed")


def erp_20cm_mw(frequency_mhz: float) -> float:
    """ERP20, the threshold from 20 to 40 cm."""
    return ERP20_MW_PER_GHZ * frequency_mhz / 1000 if frequency_mhz < PTH_KNEE_MHZ else ERP20_FLAT_MW


def pth_exponent(frequency_mhz: float) -> float:
    """x, the slope of the threshold with distance."""
    return -math.log10(PTH_AT_2CM_1GHZ_MW / (erp_20cm_mw(frequency_mhz) * math.sqrt(frequency_mhz / 1000)))


def pth_mw(frequency_mhz: float, distance_cm: float) -> float:
    """The threshold of the SAR-based exemption, from 0.5 to 40 cm."""
    return erp_20cm_mw(frequency_mhz) * math.pow(min(distance_cm, 20) / 20, pth_exponent(frequency_mhz))


def _pth_steps(frequency_mhz: float, distance_cm: float, factor: float) -> list[Step]:
    f_ghz, erp20 = plain(frequency_mhz / 1000), show(erp_20cm_mw(frequency_mhz))
    rising = ("2040·f(GHz)", f"2040 × {f_ghz}") if frequency_mhz < PTH_KNEE_MHZ else ("", "")
    steps = [Step(f"ERP₂₀ at {plain(frequency_mhz)} MHz", *rising, f"{erp20} mW")]
    threshold = f"{show(factor * pth_mw(frequency_mhz, distance_cm))} mW"
    if distance_cm >= MOBILE_FROM_CM:
        return [*steps, Step("Threshold Pth", "ERP₂₀", "", threshold)]
    x = show(pth_exponent(frequency_mhz))
    times = f"{plain(factor)} × " if factor != 1 else ""
    return [
        *steps,
        Step("Exponent x", "−log(60 / (ERP₂₀·√f(GHz)))", f"−log(60 / ({erp20} × √{f_ghz}))", x),
        Step(
            "Threshold Pth",
            f"{times}ERP₂₀·(d / 20 cm)^x",
            f"{times}{erp20} × ({plain(distance_cm)} / 20)^{x}",
            threshold,
        ),
    ]


def _sar_based(source: Exposure, value_mw: float) -> Outcome:
    if source.distance_cm > PTH_UP_TO_CM:
        return Outcome(value=value_mw, unit="mW")
    distance_cm = max(source.distance_cm, PTH_FROM_CM)
    factor = PTH_EXTREMITY_FACTOR if source.conditions.body_part == "extremity" and source.portable else 1.0
    # Pth is a power of f on each side of the knee, so its least value is at an edge or at the knee.
    knee = [PTH_KNEE_MHZ] if source.low_mhz < PTH_KNEE_MHZ < source.high_mhz else []
    least_mw, at_mhz = min((pth_mw(f, distance_cm), f) for f in (source.low_mhz, *knee, source.high_mhz))

    def detail() -> Detail:
        warnings, rests_on = [], [_PTH_FORMULA]
        if distance_cm != source.distance_cm:
            warnings.append(
                Notice("distance-floor", "The rule starts at 5 mm, so the threshold is taken at 5 mm.")
            )
            rests_on.append(_PTH_FLOOR)
        if factor != 1:
            rests_on.append(_PTH_EXTREMITY)
        steps = [greater_step(POWER_OR_ERP, source, value_mw), *_pth_steps(at_mhz, distance_cm, factor)]
        return Detail(steps, warnings, rests_on)

    return compare(at_mhz, value_mw, factor * least_mw, "mW", detail)


def _mpe_based(source: Exposure, erp_mw: float) -> Outcome:
    if source.distance_cm == 0:
        return Outcome(value=erp_mw, unit="mW")
    worst, distance_m = ERP_THRESHOLDS.worst(source), source.distance_cm / 100
    threshold_mw = 1000 * worst.limit * distance_m**2

    def detail() -> Detail:
        numbers = f"{worst.law.with_numbers(worst.frequency_mhz) or worst.law.text} × {plain(distance_m)}² W"
        label = f"Threshold at {plain(worst.frequency_mhz)} MHz"
        return Detail([Step(label, f"{worst.law.text} × R(m)² W", numbers, f"{show(threshold_mw)} mW")])

    return compare(worst.frequency_mhz, erp_mw, threshold_mw, "mW", detail)


ONE_MILLIWATT = Method(
    id="fcc-1mw",
    title="1 mW exemption",
    kind="exemption",
    citation=Citation("47 CFR 1.1307(b)(3)(i)(A)", "the 1 mW threshold", "text"),
    compares=POWER,
    against="1 mW",
    scope=Scope(0.1, 100_000, implants=True),
    formula=lambda source, power_mw: compare(source.low_mhz, power_mw, ONE_MILLIWATT_MW, "mW", Detail),
    exclusive=Exclusive(
        2.0, Citation("47 CFR 1.1307(b)(3)(ii)(A)", "several sources of 1 mW or less", "text")
    ),
)
SAR_BASED = Method(
    id="fcc-sar-exemption",
    title="SAR-based exemption",
    kind="exemption",
    citation=Citation("47 CFR 1.1307(b)(3)(i)(B)", "the SAR-based threshold Pth", "text"),
    compares=POWER_OR_ERP,
    against="Pth = ERP₂₀·(d / 20 cm)^x up to 20 cm, and ERP₂₀ from there",
    scope=Scope(300, 6_000, up_to_cm=PTH_UP_TO_CM),
    formula=_sar_based,
    other_citations=(_PTH_FORMULA, _PTH_FLOOR, _PTH_EXTREMITY),
    distance_edges_cm=(MOBILE_FROM_CM,),
)
MPE_BASED = Method(
    id="fcc-erp-exemption",
    title="MPE-based exemption",
    kind="exemption",
    citation=ERP_THRESHOLDS.citation,
    compares=ERP,
    against="the threshold ERP for the frequency and distance",
    scope=Scope(ERP_THRESHOLDS.low_mhz, ERP_THRESHOLDS.high_mhz, far_field_only=True),
    formula=_mpe_based,
    tables=lambda _: [ERP_THRESHOLDS.printed],
)
MPE = calculated_field("fcc-mpe", "MPE calculation", MPE_LIMITS)
EVALUATED = measured("47 CFR 1.1310", SAR_LIMITS, MPE_LIMITS)


def population_warnings(conditions: Conditions) -> list[Notice]:
    """The FCC's restriction on who may use the occupational limits."""
    message = (
        "Occupational limits hold only for people who know of their exposure and can control it. Consumer, "
        "U-NII and unlicensed PCS devices always take the general limits. Exemption thresholds do not change."
    )
    return [Notice("occupational", message)] if conditions.population == "occupational" else []


def charger_warnings(source: Exposure) -> list[Notice]:
    """Points out what the product does not cover at wireless chargers' frequencies."""
    message = (
        "Below 0.3 MHz: a wireless charger follows KDB 680106 and measured fields, which are not "
        "covered here."
    )
    return [Notice("wireless-charger", message)] if source.low_mhz < MPE_GENERAL.low_mhz else []


def _advise(source: Exposure, cleared: bool) -> list[Notice]:
    warnings = charger_warnings(source)
    below_sar_based = ONE_MILLIWATT.scope.low_mhz <= source.low_mhz < SAR_BASED.scope.low_mhz
    worn = source.portable and source.conditions.body_part != "implant"
    if not cleared and worn and below_sar_based and not source.measured:
        message = (
            "Below 300 MHz and closer than 20 cm, a source that no exemption clears needs a measured value. "
            "KDB 447498 D01 v06 (rule set fcc-v06) has a threshold for it and is still accepted."
        )
        warnings.append(Notice("see-fcc-v06", message))
    return warnings


RULE_SET = RuleSet(
    id="fcc",
    title="FCC",
    market="United States",
    basis="47 CFR 1.1307(b)(3) and 1.1310, with KDB 447498 D04",
    methods=(ONE_MILLIWATT, SAR_BASED, MPE_BASED, MPE, EVALUATED),
    sum_citation=Citation("47 CFR 1.1307(b)(3)(ii)(B)", "ratios add up, to at most 1", "text"),
    occupational_sum_citation=Citation(
        "47 CFR 1.1310", "a sum with occupational terms is an evaluation", "ours"
    ),
    warn=population_warnings,
    advise=_advise,
    alternative="fcc-v06",
    certificate_key="fcc_id",
)
