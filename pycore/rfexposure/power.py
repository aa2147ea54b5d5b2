"""From what a source declares to its time-averaged P and EIRP, with the working."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from . import quantities
from .device import Source
from .expressions import Formula, Given, Symbols, Values
from .expressions.writing import Step, working
from .figures import plain, show, show_db
from .notices import Advised, Notice
from .quantities import from_db, to_db
from .units import DIPOLE_GAIN_DBI

GSM_FRAME_SLOTS = 8
FIELD_STRENGTH_FROM_MHZ = 30.0
_STARTS_FROM = {
    "power": "conducted power",
    "frame-averaged power": "frame-averaged power",
    "EIRP": "declared EIRP",
    "ERP": "EIRP from ERP",
}


# From what is declared, in mW, to the time-averaged powers.
FORMULAS = Symbols(
    "power",
    Given("conducted", "power.conducted"),
    Given("declared", "power.declared_mw"),
    Given("tolerance", "power.tolerance_db"),
    Given("duty", "power.duty_fraction"),
    Given("loss", "power.cable_loss_db"),
    Given("G", "power.gain_dbi or 0.0"),
    Formula("tune_up = declared·10^(tolerance/10)"),
    Formula("P = tune_up·duty if conducted; tune_up·duty / 10^(G/10)"),
    Formula("EIRP = P·10^((G − loss)/10) if conducted; tune_up·duty"),
)
FROM_A_FIELD = Symbols(
    "E, d",
    Given("E", "E", "V/m"),
    Given("d", "d", "m"),
    Formula("EIRP = (E·d)² / 30", "W", "EIRP from field strength", with_units=True),
)
_TUNE_UP_MW, _POWER_MW, _EIRP_MW = map(FORMULAS.compiled, ("tune_up", "P", "EIRP"))


class Power(NamedTuple):
    """A source's power. `power_mw` and `eirp_mw` are time-averaged and include the tolerance."""

    declared_mw: float
    """The conducted power (for slots, the frame average) or the EIRP, before tolerance and duty cycle."""
    conducted: bool
    declared_as: Literal["power", "frame-averaged power", "EIRP", "ERP"]
    antennas: int
    tolerance_db: float
    duty_fraction: float
    cable_loss_db: float
    gain_dbi: float | None
    burst_db: float = 0.0
    """How far the strongest time slot is above the frame average."""

    @property
    def _peak_dbm(self) -> float:
        return to_db(self.declared_mw) + self.burst_db + self.tolerance_db

    @property
    def peak_conducted_dbm(self) -> float | None:
        """While it transmits. None for a radiated power with no gain."""
        if self.conducted:
            return self._peak_dbm
        return None if self.gain_dbi is None else self._peak_dbm - self.gain_dbi

    @property
    def peak_eirp_dbm(self) -> float | None:
        """While it transmits. None for a conducted power with no gain."""
        if not self.conducted:
            return self._peak_dbm
        return None if self.gain_dbi is None else self._peak_dbm - self.cable_loss_db + self.gain_dbi

    @property
    def tune_up_mw(self) -> float:
        return float(_TUNE_UP_MW(self))

    @property
    def power_mw(self) -> float:
        return float(_POWER_MW(self))

    @property
    def eirp_mw(self) -> float | None:
        return None if self.conducted and self.gain_dbi is None else float(_EIRP_MW(self))


def directional_gain_dbi(gains_dbi: Sequence[float], *, correlated: bool) -> float:
    """The gain of several antennas, to go with the total power of all ports (KDB 662911)."""
    if len(gains_dbi) == 1:
        return gains_dbi[0]
    if correlated:
        return to_db(math.fsum(from_db(gain / 2) for gain in gains_dbi) ** 2 / len(gains_dbi))
    return to_db(math.fsum(map(from_db, gains_dbi)) / len(gains_dbi))


def field_eirp_mw(field_v_m: float, distance_cm: float) -> float:
    return 1000 * Values(FROM_A_FIELD, E=field_v_m, d=distance_cm / 100)["EIRP"]


def frame_averages_mw(slot_powers: Sequence[str]) -> list[float]:
    """The power averaged over a GSM frame with 1, 2, … slots."""
    return [quantities.power_mw(text) * slots / GSM_FRAME_SLOTS for slots, text in enumerate(slot_powers, 1)]


def _declared_mw(source: Source) -> float | None:
    if text := source.power or source.eirp:
        return quantities.power_mw(text)
    if source.slot_powers:
        return max(frame_averages_mw(source.slot_powers))
    if source.erp:
        return quantities.power_mw(source.erp) * from_db(DIPOLE_GAIN_DBI)
    if source.field_strength and source.measured_at:
        return field_eirp_mw(
            quantities.field_v_m(source.field_strength), quantities.distance_cm(source.measured_at)
        )
    return None


def source_power(source: Source) -> Power | None:
    """A source's power, or None for one that gives a measured value."""
    if (declared_mw := _declared_mw(source)) is None:
        return None
    gains_dbi = [quantities.gain_dbi(text) for text in source.gains]
    return Power(
        declared_mw,
        conducted=bool(source.power or source.slot_powers),
        declared_as=(
            "power"
            if source.power
            else "frame-averaged power"
            if source.slot_powers
            else "ERP"
            if source.erp
            else "EIRP"
        ),
        antennas=len(gains_dbi),
        tolerance_db=quantities.tolerance_db(source.tolerance) if source.tolerance else 0.0,
        duty_fraction=quantities.duty_fraction(source.duty_cycle) if source.duty_cycle else 1.0,
        cable_loss_db=quantities.loss_db(source.cable_loss) if source.cable_loss else 0.0,
        gain_dbi=directional_gain_dbi(gains_dbi, correlated=source.combined_as == "correlated")
        if gains_dbi
        else None,
        burst_db=to_db(max(map(quantities.power_mw, source.slot_powers)) / declared_mw)
        if source.slot_powers
        else 0.0,
    )


def _dbm(power_mw: float) -> str:
    return f"{show_db(to_db(power_mw))} dBm"


def _both(power_mw: float) -> str:
    return f"{_dbm(power_mw)} = {show(power_mw)} mW"


def _term(decibels: float, unit: str) -> str:
    return f" {'−' if decibels < 0 else '+'} {show_db(abs(decibels))} {unit}"


def derivation_steps(source: Source, power: Power) -> list[Step]:
    """How a power or gain that was not declared as such was found. Empty for a plain source."""
    steps = []
    if source.slot_powers:
        terms = (f"{show(quantities.power_mw(text))} × {n}/8" for n, text in enumerate(source.slot_powers, 1))
        formula = "max(burst power with n slots × n/8)"
        steps.append(
            Step("Frame-averaged power", formula, f"max({', '.join(terms)}) mW", _both(power.declared_mw))
        )
    if source.erp:
        numbers = _dbm(quantities.power_mw(source.erp)) + _term(DIPOLE_GAIN_DBI, "dB")
        steps.append(Step("EIRP from ERP", "ERP + 2.15 dB", numbers, _both(power.declared_mw)))
    if source.field_strength and source.measured_at:
        field_v_m, at_m = (
            quantities.field_v_m(source.field_strength),
            quantities.distance_cm(source.measured_at) / 100,
        )
        (step,) = working(["EIRP"], Values(FROM_A_FIELD, E=field_v_m, d=at_m), set())
        steps.append(replace(step, outcome=_both(power.declared_mw)))
    if len(source.gains) > 1 and power.gain_dbi is not None:
        divisor, square = (20, "²") if source.combined_as == "correlated" else (10, "")
        terms = (f"10^({show_db(quantities.gain_dbi(text))}/{divisor})" for text in source.gains)
        formula = f"10·log[(Σ10^(G/{divisor})){square} / N]"
        numbers = f"10·log[({' + '.join(terms)}){square} / {len(source.gains)}]"
        steps.append(
            Step(
                f"Directional gain, {source.combined_as}", formula, numbers, f"{show_db(power.gain_dbi)} dBi"
            )
        )
    return steps


def power_steps(source: Source, power: Power) -> dict[str, Step]:
    """The working, in decibels, from there to `P`, `EIRP` and `ERP`."""
    formula, numbers = (
        _STARTS_FROM[power.declared_as] if not source.field_strength else "EIRP from field strength",
        _dbm(power.declared_mw),
    )
    if power.tolerance_db:
        formula, numbers = f"{formula} + tolerance", numbers + _term(power.tolerance_db, "dB")
    if power.duty_fraction != 1:
        formula, numbers = (
            f"{formula} + 10·log(duty cycle)",
            f"{numbers} + 10·log({plain(power.duty_fraction)})",
        )
    if not power.tolerance_db and power.duty_fraction == 1:
        numbers = ""
    steps, power_mw, eirp_mw = {}, power.power_mw, power.eirp_mw
    if power.conducted or eirp_mw is None:
        steps["P"] = Step("Power P", formula, numbers, _both(power_mw))
    else:
        steps["EIRP"] = Step("EIRP", formula, numbers, _both(eirp_mw))
        gain = _term(-power.gain_dbi, "dBi") if power.gain_dbi else " − 0 dBi"
        assumed = " (none given: 0 dBi)" if power.gain_dbi is None else ""
        steps["P"] = Step("Power P", f"EIRP − gain{assumed}", _dbm(eirp_mw) + gain, _both(power_mw))
    if eirp_mw is None:
        return steps
    if power.conducted and power.gain_dbi is not None:
        loss, loss_number = (
            (" − cable loss", _term(-power.cable_loss_db, "dB")) if power.cable_loss_db else ("", "")
        )
        numbers = _dbm(power_mw) + loss_number + _term(power.gain_dbi, "dBi")
        steps["EIRP"] = Step("EIRP", f"P{loss} + gain", numbers, _both(eirp_mw))
    numbers = _dbm(eirp_mw) + _term(-DIPOLE_GAIN_DBI, "dB")
    return steps | {"ERP": Step("ERP", "EIRP − 2.15 dB", numbers, _both(eirp_mw / from_db(DIPOLE_GAIN_DBI)))}


def power_warnings(source: Source, power: Power) -> list[Notice]:
    """Doubts about how the power was declared, whatever the method."""
    warnings = []
    if source.field_strength and quantities.band_mhz(source.frequency)[0] < FIELD_STRENGTH_FROM_MHZ:
        message = (
            "Below 30 MHz a field strength is measured in the near field, so the EIRP found from it is "
            "an estimate."
        )
        warnings.append(Notice("near-field", message))
    if source.slot_powers and power.duty_fraction != 1:
        message = Advised(
            "The slot powers are already averaged over the frame, and the duty cycle lowers them again.",
            "Remove it unless it is further averaging built into the source.",
        )
        warnings.append(Notice("double-averaging", message))
    return warnings
