"""The device file, format 1. Quantities stay the text that the user wrote, and are checked to be readable."""

import json
from collections.abc import Callable, Collection
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    ModelWrapValidatorHandler,
    StrictBool,
    ValidationError,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    model_validator,
)

from .. import quantities
from ..errors import DeviceError
from ..numerals import QuantityError
from ..rules import DEFAULT_RULES, RULE_SETS, method_ids
from ..rules.base import DECIDING_SERVICES, BodyPart, Market, Population, Service
from . import relations
from .limits import (
    MAX_ANTENNAS,
    MAX_CONFIRMED,
    MAX_REVISIONS,
    MAX_SETS,
    MAX_SIGNATORIES,
    MAX_SLOTS,
    MAX_SOURCES,
)
from .problems import quoted, real, to_problems, translate, unknown
from .report import Identification, Lab, Revision, Sections, Signatory
from .text import Model, Name, Text


def _quantity(read: Callable[[str], object], example: str) -> BeforeValidator:
    def check(value: object) -> object:
        if not isinstance(value, str):
            raise ValueError(f'{quoted(value)} has no unit; write text with its unit, such as "{example}"')
        try:
            read(value)
        except QuantityError as error:
            raise ValueError(f"{quoted(value)}: {error}" if value.strip() else str(error)) from None
        return value

    return BeforeValidator(check)


def _one_of(registered: Callable[[], Collection[str]], noun: str) -> AfterValidator:
    def check(value: str) -> str:
        if value not in (known := registered()):
            raise ValueError(unknown(noun, value, known))
        return value

    return AfterValidator(check)


def _reflection(value: object) -> object:
    if isinstance(value, bool) or value not in (1, 2.56, 4):
        raise ValueError(f"{quoted(value)} is not one of the numbers 1, 2.56 and 4")
    return value


def _one_or_list(value: object, handler: ValidatorFunctionWrapHandler) -> object:
    """Reports the faults of the form that was written, not those of both sides of the union."""
    try:
        return handler(value)
    except ValidationError as error:
        listed = isinstance(value, list | tuple)
        faults = [fault for fault in real(error.errors()) if ("tuple[" in str(fault["loc"][0])) == listed]
        raise ValueError("; ".join(translate(fault) for fault in faults)) from None


Frequency = Annotated[str, _quantity(quantities.band_mhz, "2402-2480 MHz")]
Power = Annotated[str, _quantity(quantities.power_mw, "8 dBm")]
Gain = Annotated[str, _quantity(quantities.gain_dbi, "2 dBi")]
Distance = Annotated[str, _quantity(quantities.distance_cm, "20 cm")]
MethodId = Annotated[str, _one_of(method_ids, "method"), Field(json_schema_extra={"enum": [*method_ids()]})]
RuleSetId = Annotated[
    str, _one_of(RULE_SETS.keys, "rule set"), Field(json_schema_extra={"enum": [*RULE_SETS]})
]


class Grant(Model):
    """What a certified module's grant allows."""

    fcc_id: Name | None = Field(None, description="The number under which the module is certified.")
    max_gain: Gain | None = Field(None, description="The greatest gain of an antenna for this band.")
    min_distance: Distance | None = Field(None, description="The least separation from people.")

    @property
    def max_gain_dbi(self) -> float | None:
        return quantities.gain_dbi(self.max_gain) if self.max_gain else None

    @property
    def min_distance_cm(self) -> float | None:
        return quantities.distance_cm(self.min_distance) if self.min_distance else None


class Source(Model):
    """One mode or band of a radio."""

    name: Name = Field(description="Unique among the sources.")
    radio: Name | None = Field(
        None, description="Sources of one radio never transmit together. Default: the name."
    )
    frequency: Frequency = Field(description="One value or a range, in kHz, MHz or GHz.")
    power: Power | None = Field(None, description="Conducted power, in dBm, dBW, µW, mW, W or kW.")
    slot_powers: Annotated[tuple[Power, ...], Field(min_length=1, max_length=MAX_SLOTS)] | None = Field(
        None, description="GSM burst powers with 1, 2, … time slots."
    )
    eirp: Power | None = Field(None, description="Radiated power, relative to an isotropic antenna.")
    erp: Power | None = Field(None, description="Radiated power, relative to a dipole.")
    field_strength: Annotated[str, _quantity(quantities.field_v_m, "94 dBuV/m")] | None = Field(
        None, description="In dBµV/m, mV/m or V/m. Needs `measured_at`."
    )
    measured_at: Annotated[str, _quantity(quantities.measuring_distance_cm, "3 m")] | None = Field(
        None, description="The distance at which the field strength was measured."
    )
    evaluated: Annotated[str, _quantity(quantities.measured_value, "0.8 W/kg")] | None = Field(
        None,
        description="A measured SAR (W/kg) or power density (mW/cm2, W/m2), already scaled to full power.",
    )
    gain: (
        Annotated[
            Gain | Annotated[tuple[Gain, ...], Field(min_length=1, max_length=MAX_ANTENNAS)],
            WrapValidator(_one_or_list),
        ]
        | None
    ) = Field(
        None,
        description="In dBi, dBd or numeric (`1.58 x`). A list for several antennas, with the total power.",
    )
    combining: Literal["correlated", "uncorrelated"] = Field(
        "correlated",
        description="How several antennas' gains combine. If it is not stated, a radiated power "
        "takes uncorrelated, which gives the greater P.",
    )
    tolerance: Annotated[str, _quantity(quantities.tolerance_db, "1 dB")] | None = Field(
        None, description="Tune-up tolerance in dB, added to the power."
    )
    cable_loss: Annotated[str, _quantity(quantities.loss_db, "1 dB")] | None = Field(
        None, description="In dB; with conducted power only. It lowers EIRP and ERP, never P."
    )
    duty_cycle: Annotated[str, _quantity(quantities.duty_fraction, "25 %")] | None = Field(
        None, description="Averaging built into the source: `25 %` or `1/4`."
    )
    distance: Distance | None = Field(None, description="Overrides the device's distance.")
    service: Service | None = Field(
        None, description="The kind of radio service, where a rule depends on it."
    )
    method: (
        Annotated[
            MethodId | Annotated[tuple[MethodId, ...], Field(max_length=len(method_ids()))],
            WrapValidator(_one_or_list),
        ]
        | None
    ) = Field(
        None,
        description="Pins a method, or a list with one for each rule set. Other rule sets choose freely.",
    )
    rules: Annotated[tuple[RuleSetId, ...], Field(min_length=1, max_length=len(RULE_SETS))] | None = Field(
        None,
        description="The markets in which the source exists, each named by any of its rule sets. "
        "Default: every market.",
    )
    antenna: Name | None = Field(None, description="A name. Sources that share it get one greatest gain.")
    grant: Grant | None = Field(None, description="What the grant of a certified module allows.")

    @property
    def markets(self) -> tuple[Market, ...]:
        """Empty for every market."""
        return tuple(dict.fromkeys(RULE_SETS[one].market for one in self.rules or ()))

    def exists_in(self, market: Market) -> bool:
        return not self.rules or market in self.markets

    @property
    def radio_name(self) -> str:
        return self.radio or self.name

    @property
    def gains(self) -> tuple[str, ...]:
        return (self.gain,) if isinstance(self.gain, str) else self.gain or ()

    @property
    def combined_as(self) -> Literal["correlated", "uncorrelated"]:
        """As stated; else the way that gives the greater exposure."""
        stated = "combining" in self.model_fields_set
        return self.combining if stated or self.power or self.slot_powers else "uncorrelated"

    @property
    def deciding_service(self) -> Service | None:
        """The service, if it is one that can change a verdict."""
        return self.service if self.service in DECIDING_SERVICES else None

    @property
    def pins(self) -> tuple[str, ...]:
        return (self.method,) if isinstance(self.method, str) else self.method or ()


_PARTS: dict[str | None, type[Model]] = {
    "sources": Source,
    "grant": Grant,
    "identification": Identification,
    "lab": Lab,
    "signatories": Signatory,
    "revisions": Revision,
    "sections": Sections,
}
"""By the key that holds them, to say which key an unknown one may have been meant for."""


class Device(Model):
    """A product's transmitters, and how it is used."""

    model_config = ConfigDict(defer_build=False)

    format: Literal[1] = Field(1, description="The version of this file format.")
    name: Text = Field("", description="The product's name.")
    identification: Identification | None = Field(None, description="Optional fields for the exhibit.")
    rules: tuple[RuleSetId, ...] = Field(
        DEFAULT_RULES,
        min_length=1,
        max_length=len(RULE_SETS),
        description="Each rule set is assessed separately.",
    )
    population: Population = Field("general", description="Who is exposed.")
    body_part: BodyPart = Field(
        "head-body", description="What is exposed; `extremity` is hands, wrists, feet, ankles."
    )
    distance: Distance | None = Field(
        None,
        description=(
            "Separation from people, in mm, cm, m, in or ft; 0 is contact. Needed here or on each source."
        ),
    )
    antenna_spacing: Distance | None = Field(
        None, description="Least distance between antennas, for an exemption that asks for it."
    )
    reflection: Annotated[float, BeforeValidator(_reflection)] = Field(
        1.0,
        description="Ground reflection factor for calculated fields.",
        json_schema_extra={"enum": [1, 2.56, 4]},
    )
    interpolate_distance: StrictBool = Field(
        False, description="Interpolate between the distances of an exemption table."
    )
    sources: tuple[Source, ...] = Field(min_length=1, max_length=MAX_SOURCES, description="The transmitters.")
    simultaneous: Annotated[tuple[tuple[Name, ...], ...], Field(max_length=MAX_SETS)] | None = Field(
        None,
        description="Sets of radios that can transmit together; a radio in no set transmits alone. "
        "Default: one set of all radios.",
    )
    confirmed: Annotated[tuple[Name, ...], Field(max_length=MAX_CONFIRMED)] | None = Field(
        None, description="The ids of the unconfirmed figures that the preparer has checked against the text."
    )
    lab: Lab | None = Field(None, description="Who issues the exhibit.")
    signatories: Annotated[tuple[Signatory, ...], Field(max_length=MAX_SIGNATORIES)] | None = Field(
        None, description="Who signs the exhibit."
    )
    revisions: Annotated[tuple[Revision, ...], Field(max_length=MAX_REVISIONS)] | None = Field(
        None, description="The exhibit's revisions; the last is the current one."
    )
    sections: Sections | None = Field(None, description="Optional parts of the exhibit.")

    @model_validator(mode="wrap")
    @classmethod
    def _report_every_problem(cls, data: object, handler: ModelWrapValidatorHandler[Self]) -> Self:
        # pydantic skips checks across fields once a field is wrong, so those run on the raw input.
        if isinstance(data, cls):
            return data
        raw = relations.plain_input(data)
        if refusal := relations.refusal(raw):
            raise DeviceError(to_problems(raw, [refusal]))
        faults = list(relations.faults(raw))
        try:
            device = handler(raw)
        except ValidationError as error:
            keys = {key: model.model_fields for key, model in ({None: cls} | _PARTS).items()}
            raise DeviceError(to_problems(raw, faults, error.errors(), keys)) from None
        if faults:
            raise DeviceError(to_problems(raw, faults))
        return device

    @property
    def radios(self) -> tuple[str, ...]:
        """The radios' names, in the order of their first source."""
        return tuple(dict.fromkeys(source.radio_name for source in self.sources))

    def to_dict(self) -> dict[str, Any]:
        """The device file's content, with the keys that were given."""
        return {"format": self.format} | self.model_dump(mode="json", exclude_unset=True, exclude_none=True)

    def to_json(self) -> str:
        """The device file's text."""
        return json.dumps(self.to_dict(), ensure_ascii=False, indent=2) + "\n"
