"""Each method in words and symbols. Every constant comes from the rules."""

from collections.abc import Callable, Iterator, Sequence

from ...assessment import SourceResult
from ...figures import plain
from ...rules import fcc, fcc_v06, ised, ised_sar
from ...rules.base import MOBILE_FROM_CM, Conditions, Method
from ...rules.field import FREE_SPACE_OHMS_OVER_4PI
from ..document import Block, Formula, Paragraph
from ..notation import Notation

Takers = Sequence[SourceResult]


def _says(text: str) -> Paragraph:
    return Paragraph(Notation(text), introduces=True)


def _where(text: str) -> Paragraph:
    return Paragraph(Notation(text), "note")


def _one_milliwatt(method: Method, _: Conditions, takers: Takers) -> Iterator[Block]:
    text = f"A source is exempt if P is at most {method.against}."
    if method.exclusive and any(method.exclusive.citation in source.citations for source in takers):
        text += (
            " Sources that transmit together must all take this exemption, and either add up to less than "
            f"{method.against} or have their antennas at least {plain(method.exclusive.spacing_cm)} cm apart."
        )
    yield _says(text)


def _pth(_: Method, conditions: Conditions, takers: Takers) -> Iterator[Block]:
    at, knee_ghz = plain(MOBILE_FROM_CM), plain(fcc.PTH_KNEE_MHZ / 1000)
    yield _says("A source is exempt if the greater of P and ERP is at most Pth.")
    yield Formula(rf"P_{{th}} = ERP_{{20}} · (\frac{{d}}{{{at}}})^x", f"for d up to {at} cm")
    yield Formula("P_{th} = ERP_{20}", f"for d from {at} to {plain(fcc.PTH_UP_TO_CM)} cm")
    yield Formula(rf"x = −log_{{10}} (\frac{{{plain(fcc.PTH_AT_2CM_1GHZ_MW)}}}{{ERP_{{20}} · \sqrt{{f}}}})")
    text = (
        f"Pth is in mW, d in cm and f in GHz. ERP₂₀ is {plain(fcc.ERP20_MW_PER_GHZ)}·f mW below "
        f"{knee_ghz} GHz, and {plain(fcc.ERP20_FLAT_MW)} mW from there."
    )
    if any(source.distance_cm < fcc.PTH_FROM_CM for source in takers):
        text += f" A distance under {plain(fcc.PTH_FROM_CM)} cm is taken as {plain(fcc.PTH_FROM_CM)} cm."
    if conditions.body_part == "extremity" and any(one.distance_cm < MOBILE_FROM_CM for one in takers):
        text += (
            f" For an extremity closer than {at} cm, Pth is multiplied by {plain(fcc.PTH_EXTREMITY_FACTOR)}."
        )
    yield _where(text)


def v06_step(source: SourceResult) -> str:
    """Which of the procedure's three thresholds the source is held to."""
    if source.exclusion_value is not None:
        return "a"
    return "c" if (source.frequency_mhz or source.low_mhz) < fcc_v06.LOW_BAND_MHZ else "b"


def _v06(_: Method, conditions: Conditions, takers: Takers) -> Iterator[Block]:
    steps, extremity = set(map(v06_step, takers)), conditions.body_part == "extremity"
    near, low, knee = map(plain, (fcc_v06.NEAR_MM, fcc_v06.LOW_BAND_MHZ, fcc_v06.KNEE_MHZ))
    yield _says("A source is excluded from SAR testing if P is within the threshold Pth.")
    if "a" in steps:
        yield Formula(r"P_{th} = \frac{N · d}{\sqrt{f_{GHz}}}", f"a) from {low} MHz, up to {near} mm")
        yield Formula(r"\frac{P}{d} · \sqrt{f_{GHz}} ≤ N", "a) the same, as the exclusion value")
    if steps != {"a"}:
        yield Formula(
            rf"P_{{th}} = \frac{{N · {near}}}{{\sqrt{{f_{{GHz}}}}}} + (d − {near}) · m",
            f"b) from {low} MHz, beyond {near} mm",
        )
    if "c" in steps:
        yield Formula(
            rf"P_{{th}} = P_{{{low}}} · (1 + log_{{10}} (\frac{{{low}}}{{f_{{MHz}}}}))", f"c) below {low} MHz"
        )
    mass = "10-g extremity" if extremity else "1-g"
    said = [
        f"P is in mW, and d is in mm and at least {plain(fcc_v06.FLOOR_MM)}.",
        f"N is {fcc_v06.NUMERIC_THRESHOLD[extremity]:.1f}, for {mass} SAR.",
    ]
    if "a" in steps:
        said.append(
            "Under a), P and d are rounded to whole numbers and the exclusion value to one decimal; the "
            "rounded value decides."
        )
    if steps != {"a"}:
        said.append(
            f"The slope m is f(MHz)/{plain(fcc_v06.FAR_SLOPE_DIVISOR_MHZ)} up to {knee} MHz, and "
            f"{plain(fcc_v06.FAR_SLOPE_MW_PER_MM)} above."
        )
    if "c" in steps:
        said.append(
            f"Under c), the first factor is threshold b) at {low} MHz; up to {near} mm it is half of that "
            f"threshold at {near} mm."
        )
    yield _where(" ".join(said))


def _ised_sar(_: Method, conditions: Conditions, __: Takers) -> Iterator[Block]:
    text = "A source is exempt from SAR evaluation if the greater of P and EIRP is at most "
    if conditions.body_part == "implant":
        yield _says(f"{text}{plain(ised_sar.IMPLANT_LIMIT_MW)} mW, the limit for an implant.")
        return
    between = "the limit is interpolated" if conditions.interpolate_distance else "the smaller one is used"
    text += f"the limit in the table. Between two of its distances, {between}."
    if (factor := ised_sar.use_factor(conditions)) != 1:
        text += f" For this use the table is multiplied by {plain(factor)}."
    yield _says(text)


def _field(_: Method, conditions: Conditions, takers: Takers) -> Iterator[Block]:
    k = "k · " if conditions.reflection != 1 else ""
    yield _says("The power density S at the separation distance R must be within the limit.")
    yield Formula(rf"S = \frac{{{k}EIRP}}{{4 π R^2}}")
    in_watts = any(source.unit == "W/m2" for source in takers)
    text = "EIRP is in W, R in m and S in W/m²." if in_watts else "EIRP is in mW, R in cm and S in mW/cm²."
    if k:
        text += f" The factor k = {plain(conditions.reflection)} allows for ground reflection."
    if any(source.field_v_m is not None for source in takers):
        yield Formula(rf"E = \frac{{\sqrt{{{plain(FREE_SPACE_OHMS_OVER_4PI)} · {k}EIRP}}}}{{R}}")
        text += " The field strength E, in V/m, is shown for information; S decides."
    yield _where(text)


def _measured(*_: object) -> Iterator[Block]:
    yield _says(
        "A measured SAR or power density must be within its limit. The values are taken as declared, "
        "already scaled to the greatest power; their measurement is not part of this exhibit."
    )


def _against_a_level(method: Method, _: Conditions, __: Takers) -> Iterator[Block]:
    compared = method.compares.label.replace("max(P, EIRP)", "the greater of P and EIRP")
    yield _says(f"A source is exempt if {compared} is at most {method.against}.")


_EXPLANATIONS: dict[str, Callable[[Method, Conditions, Takers], Iterator[Block]]] = {
    "fcc-1mw": _one_milliwatt,
    "fcc-sar-exemption": _pth,
    "fcc-v06-exclusion": _v06,
    "ised-sar-exemption": _ised_sar,
    "evaluated": _measured,
}


def explanation(method: Method, conditions: Conditions, takers: Takers) -> Iterator[Block]:
    """The rule, with only the branches that these sources take."""
    explain = _field if method.calculated_field else _EXPLANATIONS.get(method.id, _against_a_level)
    return explain(method, conditions, takers)


_SUM_TERMS = {
    "fcc-1mw": r"\frac{P}{P_{limit}}",
    "fcc-sar-exemption": r"\frac{max(P, ERP)}{P_{th}}",
    "fcc-erp-exemption": r"\frac{ERP}{ERP_{th}}",
    "fcc-v06-exclusion": r"\frac{SAR_{estimated}}{SAR_{limit}}",
    "ised-sar-exemption": rf"{plain(ised_sar.SUM_WEIGHT)} · \frac{{max(P, EIRP)}}{{P_{{limit}}}}",
    "ised-ipd-exemption": rf"{plain(ised.IPD_SUM_WEIGHT)} · \frac{{max(P, EIRP)}}{{P_{{IPD}}}}",
    "evaluated": r"\frac{measured}{limit}",
}


def sum_term(method: Method) -> str:
    """What sources of a method add to a sum."""
    if method.calculated_field:
        return r"Σ \frac{S}{S_{limit}}"
    return "Σ " + _SUM_TERMS.get(method.id, rf"\frac{{{method.compares.label}}}{{limit}}")
