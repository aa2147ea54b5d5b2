"""Rule set `fcc`: 47 CFR 1.1307(b)(3) and 1.1310, with KDB 447498 D04."""

from .base import *
from .fcc_services import SERVICE_RULES

MARKET = Market(
    "United States",
    named_by=r"\bFCC\b(?! ?-?ID)|1\.13(?:07|10)|2\.109[13]|\bKDB|\bOET\b",
    letter_paper=True,
    certificate=Certificate(
        "fcc_id", "FCC ID", r"[A-Z2-9][A-Z0-9]{2,4} ?[A-Z0-9-]{1,14}", "fcc id, fccid, fcc identifier"
    ),
    of_mobile_sources="At 20 cm or more, a mobile device comes under 47 CFR 2.1091, and a fixed station "
    "under 47 CFR 1.1307(b).",
    of_portable_sources="Closer than 20 cm, a device is portable and comes under 47 CFR 2.1093.",
    of_occupational_use="A mobile or portable device needs a label, legible from outside, that says it is "
    "for occupational use only, points to the user information on RF exposure, and says that FCC compliance "
    "requires both. That information must tell users how to keep within the occupational limits. A sample of "
    "each is filed with the application (47 CFR 2.1091 and 2.1093). At a fixed station, signs, control of "
    "access and training serve that end (47 CFR 1.1307(b)).",
)

# The 1 mW exemption, 1.1307(b)(3)(i)(A)
ONE_MILLIWATT = Method(
    id="fcc-1mw",
    title="1 mW exemption",
    kind="exemption",
    citation=Citation("47 CFR 1.1307(b)(3)(i)(A)", "the 1 mW threshold", "text"),
    compares=POWER,
    against="1 mW",
    range=Range(0.1, 100_000, implants=True),
    provisions=[Provision(0.1, 100_000, POWER, Formula("P_limit = 1", "mW"))],
    exclusive=Exclusive(
        2.0, Citation("47 CFR 1.1307(b)(3)(ii)(A)", "several sources of 1 mW or less", "text")
    ),
    habits=Habits(r"\b1[- ]?mW (?:test )?exemption|\(i\) ?\(A\)|option A"),
)

# The SAR-based exemption, 1.1307(b)(3)(i)(B)
_PTH = Formula("P_th = u·ERP_20·(D / 20)^x if d < 20; ERP_20 if d ≤ 40", "mW", "Threshold Pth")
_ERP_20 = Formula("ERP_20 = 2040·f_GHz if f_GHz < 1.5; 3060", "mW", "ERP₂₀ at {f} MHz")
_EXPONENT = Formula("x = −log(60 / (ERP_20·√f_GHz))", label="Exponent x")
_DISTANCE = Formula("D = max(d, 0.5)", "cm", shown="d")
_EXTREMITY = Formula("u = 2.5 if extremity; 1", inline=True)
_PTH_REMARKS = [
    When("", Citation("47 CFR 1.1307(b)(3)(i)(B)", "the formula for Pth", "quoted")),
    When(
        "d < D",
        Citation(
            "47 CFR 1.1307(b)(3)(i)(B)",
            "the formula starts at 0.5 cm, and is taken there for a closer source",
            "ours",
        ),
        Notice("distance-floor", "The rule starts at 5 mm, so the threshold is taken at 5 mm."),
    ),
    When(
        "extremity and d < 20",
        Citation("KDB 447498 D04", "Pth × 2.5 for an extremity", "unconfirmed", "fcc-extremity"),
        "The factor {u} is for an extremity.",
    ),
]
SAR_BASED = Method(
    id="fcc-sar-exemption",
    title="SAR-based exemption",
    kind="exemption",
    citation=Citation("47 CFR 1.1307(b)(3)(i)(B)", "the SAR-based threshold Pth", "text"),
    compares=POWER_OR_ERP,
    against="Pth",
    range=Range(300, 6_000, up_to_cm=40),
    provisions=[
        Provision(
            300,
            6_000,
            POWER_OR_ERP,
            _PTH,
            where=[_ERP_20, _EXPONENT, _DISTANCE, _EXTREMITY],
            breakpoints_mhz=[1_500],
            remarks=_PTH_REMARKS,
            equations=[_PTH, _EXPONENT, _ERP_20],
        )
    ],
    distance_edges_cm=[20],
    habits=Habits(
        r"\bP[_ ]?\{?th\b|SAR[- ]based|\(i\) ?\(B\)|option B", (300, 450, 835, 1900, 2450, 3600, 5800)
    ),
)

# The MPE-based exemption, 1.1307(b)(3)(i)(C)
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
_ERP_THRESHOLD = Formula(
    "ERP_th = 1000 × entry × R_m² if d > 0", "mW", "Threshold at {f} MHz", with_units=True
)
MPE_BASED = Method(
    id="fcc-erp-exemption",
    title="MPE-based exemption",
    kind="exemption",
    citation=ERP_THRESHOLDS.citation,
    compares=ERP,
    against="the threshold ERP for the frequency and distance",
    range=Range(ERP_THRESHOLDS.low_mhz, ERP_THRESHOLDS.high_mhz, far_field_only=True),
    provisions=ERP_THRESHOLDS.provisions(ERP, _ERP_THRESHOLD),
    tables=lambda _: [ERP_THRESHOLDS.printed],
    habits=Habits(
        r"ERP (?:limit|threshold)|(?:limit|threshold) ERP|\bERP[_ ]?th\b|MPE[- ]based|\(i\) ?\(C\)|option C",
        wrong_limits=[Mistake("distance-not-squared", "The distance R was not squared.", "ERP_th / R_m")],
    ),
)

# The limits, 1.1310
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
SAR_LIMITS = SarLimits(Citation("47 CFR 1.1310", "SAR limits", "text"), 0.1, UseTable((1.6, 4), (8, 20)))
MPE = calculated_field("fcc-mpe", "MPE calculation", MPE_LIMITS)
EVALUATED = measured("47 CFR 1.1310", SAR_LIMITS, MPE_LIMITS)


GENERAL_ONLY = GeneralOnly(
    [(5_150, 7_125), (1_920, 1_930)],
    "licensed",
    Citation("47 CFR 1.1310", "a source in a U-NII or unlicensed PCS band takes the general limits", "ours"),
    Notice(
        "occupational",
        Advised(
            "U-NII and unlicensed PCS devices always take the general limits, and this band is one of "
            "theirs.",
            "If the source is licensed, set its service to licensed.",
        ),
    ),
)


def population_warnings(conditions: Conditions) -> list[Notice]:
    message = "A consumer device always takes the general limits. Exemption thresholds are the same for both."
    return [Notice("occupational", message)] if conditions.population == "occupational" else []


def charger_warnings(source: Exposure) -> list[Notice]:
    """Points out what the product does not cover at wireless chargers' frequencies."""
    where = "Below 0.3 MHz: a" if source.service != "wireless-charger" else "A"
    message = f"{where} wireless charger follows KDB 680106 and measured fields, which are not covered here."
    may_be_one = source.low_mhz < MPE_GENERAL.low_mhz or source.service == "wireless-charger"
    return [Notice("wireless-charger", message)] if may_be_one else []


def _advise(source: Exposure, cleared: bool) -> list[Notice]:
    warnings = charger_warnings(source)
    below_sar_based = ONE_MILLIWATT.range.low_mhz <= source.low_mhz < SAR_BASED.range.low_mhz
    worn = source.portable and source.conditions.body_part != "implant"
    if (
        not cleared
        and worn
        and below_sar_based
        and not source.measured
        and source.service != "wireless-charger"
    ):
        message = Advised(
            "Below 300 MHz and closer than 20 cm, a source that no exemption clears needs a measured value.",
            "KDB 447498 D01 v06 (rule set fcc-v06) has a threshold for it and is still accepted.",
        )
        warnings.append(Notice("see-fcc-v06", message))
    return warnings


RULE_SET = RuleSet(
    id="fcc",
    title="FCC",
    market=MARKET,
    basis="47 CFR 1.1307(b)(3) and 1.1310, with KDB 447498 D04",
    cited_by=r"1\.1307 ?\(b\) ?\(3\)|\bD04\b|\bP_?\{?th\b|(?:SAR|MPE)[- ]based",
    methods=(ONE_MILLIWATT, SAR_BASED, MPE_BASED, MPE, EVALUATED),
    sum_citation=Citation("47 CFR 1.1307(b)(3)(ii)(B)", "ratios add up, to at most 1", "text"),
    occupational_sum_citation=Citation(
        "47 CFR 1.1310", "a sum with occupational terms is an evaluation", "ours"
    ),
    statements=[in_english("the FCC")],
    general_only=GENERAL_ONLY,
    services=SERVICE_RULES,
    warn=population_warnings,
    advise=_advise,
    alternative="fcc-v06",
)
