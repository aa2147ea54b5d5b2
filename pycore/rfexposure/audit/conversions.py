"""Checking a row's powers and gains: dBm against mW, tune-up sums, dBi against numeric, EIRP and ERP."""

import math
import re
from collections.abc import Sequence
from functools import partial

from .. import quantities
from ..intake.figures.amounts import amount
from ..intake.meanings.labels import RADIATED
from ..intake.meanings.model import Entry
from ..intake.sources.declaring import measured_at
from ..intake.sources.powers import as_eirp, is_averaged, rank, tolerance_db, tune_up
from ..power import field_eirp_mw
from ..quantities import from_db, to_db
from ..units import DIPOLE_GAIN_DBI, in_decibels
from .matching import Derivation, Slip, fits, products
from .subject import AuditedRow

DIPOLE_GAIN = from_db(DIPOLE_GAIN_DBI)
GSM_SLOTS = 8

_QUALIFIERS = frozenset({"peak", "average", "time-averaged", "chain", "total", "measured"})
_OF_ONE_CHAIN = frozenset({"chain", "per-chain"})
_DBM_AS_MW = "The power in dBm was used as if it were in mW."
_DBI_AS_NUMERIC = "The gain in dBi was used as if it were a numeric gain."
_TWENTY_LOG = "A wrong dB conversion: 10^(dB/20) was used in place of 10^(dB/10)."
_NO_TOLERANCE = "The tune-up tolerance was left out."


def _averagings(subject: AuditedRow, entry: Entry) -> list[Derivation]:
    duties = [Derivation.declared(one.figure) for one in subject.row.entries["duty_cycle"]]
    duties += map(Derivation.exact, subject.stated("duty_cycle"))
    return [Derivation.exact(1), *([] if is_averaged(subject.row, entry) else duties)]


def _carried(subject: AuditedRow, entry: Entry) -> list[Derivation]:
    """A power with its tolerance, before and after averaging."""
    declared = in_decibels(entry.figure.unit) or entry == subject.draft.declared.basis
    start = Derivation.declared(entry.figure) if declared else subject.as_carried(entry)
    start = start._replace(wrong=entry in subject.wrong).times(from_db(tolerance_db(subject.row, entry)))
    topped = [start, *(start.times(factor) for factor in subject.stated("tolerance"))]
    return products(topped, _averagings(subject, entry))


def _origin(entries: Sequence[Entry], entry: Entry) -> Entry | None:
    """The figure that another restates in a second unit, or with its tolerance added."""
    if entry.is_twin:
        return next((one for one in entries if one.figure.twin is entry.figure), None)
    alike = [
        one
        for one in entries
        if one.column is not entry.column and one.column.tags & _QUALIFIERS == entry.column.tags & _QUALIFIERS
    ]
    alike.sort(
        key=lambda one: (one.column.words != entry.column.words, abs(one.column.index - entry.column.index))
    )
    if in_decibels(entry.figure.unit):
        topped = "greatest" in entry.column.tags and rank(entry) == 2 and entry.figure.plus_minus_db is None
        return next((one for one in alike if topped and one.figure.plus_minus_db is not None), None)
    converted = [
        one for one in alike if in_decibels(one.figure.unit) or one.column.words == entry.column.words
    ]
    converted = [
        one for one in converted if in_decibels(one.figure.unit) or one.column.index < entry.column.index
    ]
    return next((one for one in converted if rank(one) >= rank(entry)), None)


def _check_restated(subject: AuditedRow, meaning: str) -> list[Entry]:
    """Checks the figures that restate another of the same kind, and returns the rest."""
    row, entries = subject.row, subject.row.entries[meaning]
    first = []
    for entry in sorted(entries, key=lambda one: not in_decibels(one.figure.unit)):
        if not (origin := _origin(entries, entry)):
            first.append(entry)
            continue
        added = from_db(tolerance_db(row, origin) - tolerance_db(row, entry))
        others = [
            one for one in entries if one is not entry and (in_decibels(one.figure.unit) or one is origin)
        ]
        paired = origin.column.words == entry.column.words and entry.column.index - origin.column.index == 1
        if paired and origin not in subject.wrong:
            # Under one heading, dBm and mW are one figure.
            others = [origin]
        derivations = [derivation for one in others for derivation in _carried(subject, one)]
        # Beside “8±1”, a figure in mW may be either 8 or 9 dBm; what is done with it is checked next.
        derivations += [
            Derivation.declared(one.figure) for one in others if not in_decibels(entry.figure.unit)
        ]
        level = float(origin.figure.number)
        slips = [Slip("tolerance-omitted", _NO_TOLERANCE, amount(origin.figure))]
        if origin.figure.unit == "dBm":
            slips += [
                Slip("dbm-as-mw", _DBM_AS_MW, level),
                Slip("wrong-db-conversion", _TWENTY_LOG, math.sqrt(amount(origin.figure))),
            ]
        before = len(subject.findings)
        subject.check(entry, amount(origin.figure) * added, derivations, slips)
        _name_as_conversion(subject, before, entry.figure.unit != origin.figure.unit)
    return first


def _name_as_conversion(subject: AuditedRow, before: int, converted: bool) -> None:
    for finding in subject.findings[before:]:
        if finding.code == "mismatch" and converted:
            finding.severity, finding.code = "error", "wrong-db-conversion"
            finding.cause = "A wrong dB conversion: it is not the same as the figure beside it."


def _gain_derivations(subject: AuditedRow, gain: float) -> list[Derivation]:
    """Checks a gain that is restated in another unit."""
    entries, taken = subject.row.entries["gain"], subject.draft.declared.gains
    derivations = [Derivation.exact(gain), *(Derivation.declared(one.figure) for one in taken)]
    for entry in (one for one in entries if one not in taken):
        origins = [one for one in entries if one.figure.unit == "dBi" or one in taken]
        if entry.figure.unit not in [one.figure.unit for one in origins]:
            level, before = to_db(gain), len(subject.findings)
            slips = [
                Slip("dbi-as-numeric", _DBI_AS_NUMERIC, level),
                Slip("wrong-db-conversion", _TWENTY_LOG, math.sqrt(gain)),
                Slip("eirp-as-erp", "The 2.15 dB between dBi and dBd was not taken off.", gain * DIPOLE_GAIN),
                Slip(
                    "wrong-db-conversion",
                    "2.15 dB was added to the dBi, not taken off.",
                    gain * DIPOLE_GAIN**2,
                ),
            ]
            subject.check(entry, gain, [Derivation.declared(one.figure) for one in origins], slips)
            _name_as_conversion(subject, before, converted=True)
        derivations.append(subject.as_carried(entry))
    return derivations


def _is_sound(subject: AuditedRow, entry: Entry, basis: Entry) -> bool:
    """Whether the lab may take this power in place of the declared one."""
    if is_averaged(subject.row, entry) or tune_up(subject.row, entry) >= tune_up(subject.row, basis):
        return True
    one_chain = entry.column.tags & _OF_ONE_CHAIN and "total" in basis.column.tags - entry.column.tags
    if one_chain and len(subject.row.entries["value"]) == 1:
        return False
    nominal = any(
        one.figure.plus_minus_db and fits(entry.figure, Derivation.declared(one.figure)) for one in [basis]
    )
    topped = "greatest" in basis.column.tags and rank(basis) == 2 and "greatest" not in entry.column.tags
    same_level = fits(entry.figure, Derivation.exact(tune_up(subject.row, basis)))
    own_kind = entry.column.tags & _QUALIFIERS != basis.column.tags & _QUALIFIERS and rank(entry) >= rank(
        basis
    )
    return same_level or entry in subject.wrong or (own_kind and not nominal and not topped)


def _own_slips(subject: AuditedRow, basis: Entry, right: float) -> list[Slip]:
    """What the declared power would be after each known mistake."""
    row, declared = subject.row, tune_up(subject.row, basis)
    slips = [Slip("tolerance-omitted", _NO_TOLERANCE, right * amount(basis.figure) / declared)]
    if basis.column.meaning != "field_strength":
        level = to_db(declared)
        slips += [Slip("dbm-as-mw", _DBM_AS_MW, right * level / declared)]
        slips += [Slip("wrong-db-conversion", _TWENTY_LOG, right / math.sqrt(declared))]
    for one in (one for one in row.entries[basis.column.meaning] if not _is_sound(subject, one, basis)):
        chain = one.column.tags & _OF_ONE_CHAIN
        code, wanted = ("chain-omitted", "total") if chain else ("tolerance-omitted", "tune-up")
        cause = f"{one.column.title} was used in place of the {wanted} power."
        slips.append(Slip(code, cause, right * amount(one.figure) / declared))
    if re.search(r"(?i)gsm|gprs|edge|pcs|dcs", row.name) and not row.entries["duty_cycle"]:
        cause = "It fits {} of 8 time slots, which the table does not state."
        slips += [Slip("unstated-duty", cause.format(n), right * n / GSM_SLOTS, "note") for n in range(1, 5)]
    return slips


def gain_slips(power_mw: float, eirp_mw: float, gain_dbi: float, level: float) -> list[Slip]:
    """`level` is the power in dBm, taken for milliwatts."""
    gain = from_db(gain_dbi)
    return [
        Slip("gain-omitted", "The antenna gain was left out.", eirp_mw / gain),
        Slip("dbi-as-numeric", _DBI_AS_NUMERIC, eirp_mw * abs(gain_dbi) / gain),
        Slip("wrong-db-conversion", _TWENTY_LOG, eirp_mw / math.sqrt(gain)),
        Slip("gain-sign", "The gain in dBi was taken with the wrong sign.", eirp_mw / gain**2),
        Slip("gain-added-to-mw", "The gain in dBi was added to the power in mW.", power_mw + gain_dbi),
        Slip("dbm-as-mw", f"{_DBM_AS_MW} {_DBI_AS_NUMERIC}", level * gain_dbi),
    ]


def erp_slips(subject: AuditedRow, eirp_mw: float) -> list[Slip]:
    """What the ERP would be after each known mistake."""
    gain = from_db(subject.exposure.gain_dbi or 0.0)
    return [
        Slip("eirp-as-erp", "The EIRP was used as the ERP: 2.15 dB was not taken off.", eirp_mw),
        Slip(
            "erp-as-eirp",
            "The ERP was used as the EIRP: 2.15 dB was taken off twice.",
            eirp_mw / DIPOLE_GAIN**2,
        ),
        Slip("gain-omitted", "The antenna gain was left out.", eirp_mw / gain),
        *(slip.times(1 / DIPOLE_GAIN) for slip in subject.eirp_slips[2:]),
        Slip("wrong-db-conversion", "2.15 dB was added to the EIRP, not taken off.", eirp_mw * DIPOLE_GAIN),
    ]


def _pending_duty(subject: AuditedRow, entry: Entry) -> float:
    duties = [
        one
        for one in subject.row.entries["duty_cycle"]
        if one.column.index > entry.column.index or one.line is not entry.line
    ]
    return subject.power.duty_fraction if subject.power and duties else 1.0


def _check_field(subject: AuditedRow, first: dict[str, list[Entry]]) -> None:
    """Checks the radiated power made from a field strength, where the row then declares another power."""
    row = subject.row
    for field in row.entries["field_strength"][:1]:
        at = measured_at(row, field)
        made = [one for one in (*first["eirp"], *first["erp"]) if rank(one) < 2]
        for entry in sorted(made, key=lambda one: one.column.index)[: bool(at)]:
            factor = 1 / DIPOLE_GAIN if entry.column.meaning == "erp" else 1.0
            derivation = (
                Derivation.declared(field.figure)
                .mapped(partial(field_eirp_mw, distance_cm=quantities.distance_cm(at)))
                .times(factor)
            )
            slips = [
                Slip(
                    "eirp-as-erp",
                    "A field strength gives the EIRP, which was taken for an ERP.",
                    derivation.value * DIPOLE_GAIN,
                ),
                Slip(
                    "erp-as-eirp",
                    "The ERP was used as the EIRP: it is 2.15 dB too low.",
                    derivation.value / DIPOLE_GAIN,
                ),
            ]
            subject.check(entry, derivation.value, [derivation], slips)
            subject.from_field.append(entry)


def _check_radiated(subject: AuditedRow, basis: Entry, first: dict[str, list[Entry]], eirp_mw: float) -> None:
    """Checks the EIRP and ERP that follow from the basis, and carries each forward."""
    row = subject.row
    derived = [
        one for meaning in ("eirp", "erp") for one in row.entries[meaning] if meaning != basis.column.meaning
    ]
    for entry in sorted(derived, key=lambda one: (one not in first[one.column.meaning], one.column.index)):
        factor = 1 / DIPOLE_GAIN if entry.column.meaning == "erp" else 1.0
        measured = "measured" in entry.column.tags or entry in subject.from_field
        if entry in first[entry.column.meaning] and not measured:
            derivations = [derivation.times(factor) for derivation in subject.eirp_derivations]
            # The tolerance may be added further on.
            derivations += [one.times(from_db(-tolerance_db(row, entry))) for one in derivations]
            slips = erp_slips(subject, eirp_mw) if entry.column.meaning == "erp" else subject.eirp_slips
            # Likewise the duty cycle.
            pending = from_db(-tolerance_db(row, entry)) / _pending_duty(subject, entry)
            subject.check(
                entry, eirp_mw * factor * pending, derivations, [slip.times(pending) for slip in slips]
            )
        elif (origin := _origin(row.entries[entry.column.meaning], entry)) in subject.wrong and origin:
            subject.wrong.append(entry)
        subject.eirp_derivations += [derivation.times(1 / factor) for derivation in _carried(subject, entry)]


def _from_radiated(
    subject: AuditedRow, basis: Entry, derivations: list[Derivation], gains: list[Derivation]
) -> None:
    at = subject.draft.source.get("measured_at")
    at_cm = quantities.distance_cm(at) if at else 0.0

    def eirp_mw(value: float) -> float:
        return as_eirp(basis.column.meaning, value, 1, at_cm)

    subject.eirp_derivations = [derivation.mapped(eirp_mw) for derivation in derivations]
    if basis.column.meaning == "field_strength":
        # Decibels of tolerance and the duty cycle scale the power, not the field.
        start = Derivation.declared(basis.figure).mapped(eirp_mw)
        topped = start.times(from_db(tolerance_db(subject.row, basis)))
        subject.eirp_derivations = products([topped], _averagings(subject, basis))
    subject.power_derivations = products(subject.eirp_derivations, [gain.raised(-1) for gain in gains])
    subject.power_derivations += [
        derivation for one in subject.row.entries["power"] for derivation in _carried(subject, one)
    ]


def check_conversions(subject: AuditedRow) -> None:
    """Also sets the derivations and slips from which the results are checked."""
    basis, power, row = subject.draft.declared.basis, subject.power, subject.row
    if not power:
        return
    power_mw, eirp_mw = power.power_mw, power.eirp_mw
    if not basis:
        subject.power_derivations, subject.eirp_derivations = (
            [Derivation.exact(power_mw)],
            [Derivation.exact(eirp_mw or 0)],
        )
        return
    gains = _gain_derivations(subject, from_db(power.gain_dbi or 0.0))
    first = {meaning: _check_restated(subject, meaning) for meaning in ("power", *RADIATED)}
    if basis.column.meaning != "field_strength":
        _check_field(subject, first)
    sound = [one for one in row.entries[basis.column.meaning] if _is_sound(subject, one, basis)]
    derivations = [derivation for one in (basis, *sound) for derivation in _carried(subject, one)]
    own = [one for one in sound if one in first[basis.column.meaning]]
    lowest = min(derivation.value for one in (basis, *own) for derivation in _carried(subject, one))
    subject.leniency = min(1.0, lowest / tune_up(row, basis) / power.duty_fraction)
    subject.power_slips = _own_slips(subject, basis, power_mw)
    if power.conducted:
        losses = [
            from_db(-power.cable_loss_db),
            1.0,
            *(1 / one for one in subject.stated("cable_loss")),
        ]
        subject.power_derivations = derivations
        subject.eirp_derivations = products(
            products(derivations, gains), [Derivation.exact(one) for one in losses]
        )
    else:
        _from_radiated(subject, basis, derivations, gains)
    if eirp_mw is None:
        return
    level = next((slip.value for slip in subject.power_slips if slip.code == "dbm-as-mw"), 0.0)
    subject.eirp_slips = [
        Slip("erp-as-eirp", "The ERP was used as the EIRP: it is 2.15 dB too low.", eirp_mw / DIPOLE_GAIN),
        Slip("eirp-as-erp", "The EIRP was taken for an ERP: 2.15 dB was added to it.", eirp_mw * DIPOLE_GAIN),
        *(gain_slips(power_mw, eirp_mw, power.gain_dbi or 0.0, level) if power.conducted else ()),
        *(slip.times(eirp_mw / power_mw) for slip in subject.power_slips),
    ]
    if not power.conducted:
        again = eirp_mw * from_db(power.gain_dbi or 0.0)
        subject.eirp_slips.append(
            Slip("gain-twice", "The gain was applied to a power that includes it.", again)
        )
    if not any(warning.code == "implied-gain" for warning in subject.draft.warnings):
        _check_radiated(subject, basis, first, eirp_mw)
        return
    for entry in (*first["eirp"], *first["erp"]):
        subject.leave(entry, "no antenna gain is stated")
        factor = DIPOLE_GAIN if entry.column.meaning == "erp" else 1.0
        subject.eirp_derivations += [derivation.times(factor) for derivation in _carried(subject, entry)]
