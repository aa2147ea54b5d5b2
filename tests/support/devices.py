"""Short ways to write a device in a test."""

from rfexposure import assess, parse_device, solve


def source(name="A", frequency="2450 MHz", **fields):
    return {"name": name, "frequency": frequency, **fields}


def device(*sources, rules="fcc", distance="20 cm", **fields):
    listed = [rules] if isinstance(rules, str) else rules
    return {"format": 1, "rules": listed, "distance": distance, "sources": list(sources), **fields}


def assessed(*sources, **fields):
    """The first assessment of such a device."""
    return assess(parse_device(device(*sources, **fields))).assessments[0]


def solved(*sources, **fields):
    return solve(parse_device(device(*sources, **fields))).answers[0]


def judged(method, frequency, distance, rules="fcc", *, given=None, **fields):
    """One source pinned to a method; by default it has 1 mW into 0 dBi."""
    one = source(frequency=frequency, method=method, **(given or {"power": "1 mW", "gain": "0 dBi"}))
    return assessed(one, rules=rules, distance=distance, **fields).sources[0]


def codes(part):
    return {warning.code for warning in part.warnings}
