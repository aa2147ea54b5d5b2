"""The device of one part. Filings are public, so a part holds nothing that is only for another market."""

from ..assessment.case import cases
from ..device import Device
from ..errors import DeviceError
from ..figures import show_names
from ..rules import certificates


def narrowed(device: Device, rules: str) -> Device:
    """A device with only this rule set, under which it has the same result."""
    if rules not in device.rules:
        raise DeviceError(
            f"“{rules}” is not a part of this exhibit: the device's rules are {show_names(device.rules)}"
        )
    # Which rule set a pin is meant for depends on all that are chosen, so none is dropped beforehand.
    case = cases(device)[device.rules.index(rules)]
    whole = device.to_dict()
    foreign = {one.key for one in certificates() if one != case.rule_set.market.certificate}
    kept = {key: text for key, text in whole.get("identification", {}).items() if key not in foreign}
    taken = {source.name: pin and pin.id for source, pin in zip(case.sources, case.pins, strict=True)}
    citations = [
        case.rule_set.sum_citation,
        *(one for each in case.rule_set.methods for one in each.citations()),
    ]
    no_grant = {} if case.rule_set.services.grants_bind else {"grant": None}
    changes = {
        "rules": [rules],
        "identification": kept or None,
        "sources": [
            source | {"method": taken[source["name"]], "rules": None} | no_grant
            for source in whole["sources"]
            if source["name"] in taken
        ],
        "confirmed": [one for one in case.confirmed if any(one == each.id for each in citations)] or None,
    }
    if device.simultaneous is not None and len(taken) < len(device.sources):
        changes["simultaneous"] = [list(one) for one in case.radios.sets]
    if not case.rule_set.interpolated_table:
        changes["interpolate_distance"] = None
    return Device.model_validate(whole | changes)
