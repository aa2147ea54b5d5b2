"""The rules a second time, written for plainness and sharing no formula with the package.

It samples each band densely, tries every assignment of methods and every combination of sources, and says
whether any assignment passes. Only the cells of RSS-102's table are read from the package.
"""

import itertools
from math import floor, inf, log10, pi, sqrt
from types import SimpleNamespace

from rfexposure.rules.ised import ISSUE_5_ROWS, ISSUE_6_ROWS
from support.strategies import EDGES_MHZ, number

SLACK = 1 + 1e-9


def lowest(f, *rows):
    return min(limit for low, high, limit in rows if low <= f <= high)


def fcc_field_w_m2(f, occupational):
    if occupational:
        return 10 * lowest(
            f, (0.3, 3, 100), (3, 30, 900 / f**2), (30, 300, 1), (300, 1500, f / 300), (1500, 1e5, 5)
        )
    return 10 * lowest(
        f, (0.3, 1.34, 100), (1.34, 30, 180 / f**2), (30, 300, 0.2), (300, 1500, f / 1500), (1500, 1e5, 1)
    )


def ised_field_w_m2(f, occupational):
    if occupational:
        return lowest(
            f,
            (10, 20, 10),
            (20, 48, 44.72 / sqrt(f)),
            (48, 100, 6.455),
            (100, 6e3, 0.6455 * sqrt(f)),
            (6e3, 15e4, 50),
        )
    return lowest(
        f,
        (10, 20, 2),
        (20, 48, 8.944 / sqrt(f)),
        (48, 300, 1.291),
        (300, 6e3, 0.02619 * f**0.6834),
        (6e3, 15e4, 10),
    )


def eu_field_w_m2(f, occupational):
    return (5 if occupational else 1) * lowest(f, (10, 400, 2), (400, 2000, f / 200), (2000, 3e5, 10))


def au_field_w_m2(f, occupational):
    below_30 = (1155 if occupational else 237) / f**1.4
    return min(below_30 if f <= 30 else inf, eu_field_w_m2(f, occupational) if f >= 30 else inf)


FIELDS = {
    "au": (au_field_w_m2, 10, 3e5),
    "fcc": (fcc_field_w_m2, 0.3, 1e5),
    "ised": (ised_field_w_m2, 10, 3e5),
    "eu": (eu_field_w_m2, 10, 3e5),
}


def weighted(ratio, weight=1):
    return weight * ratio if ratio <= SLACK else inf


# Each method gives a source's contribution at one frequency, or infinity where it does not clear it.


def field_ratio(s, f, cm):
    limit, low, high = FIELDS[s.family]
    if s.implant or s.charger or not low <= f <= high:
        return inf
    pulse = max(1, 0.1 / s.duty) if s.family == "eu" else 1
    return 10 * s.reflection * pulse * s.eirp / (4 * pi * cm**2) / limit(f, s.occupational)


def field(s, f):
    return weighted(field_ratio(s, f, s.cm)) if s.cm >= 20 else inf


def evaluated(s, f):
    limit, low, high = FIELDS[s.family]
    sar_end = 10_000 if s.family == "eu" and not s.occupational else 6000
    if s.measured.endswith("W/m2"):
        needs_sar = (s.cm < 20 or s.implant) and f < sar_end
        return (
            weighted(number(s.measured) / limit(f, s.occupational))
            if low <= f <= high and not needs_sar
            else inf
        )
    sar_limit = (4 if s.extremity else 2 if s.family in ("eu", "au") else 1.6) * (5 if s.occupational else 1)
    return (
        weighted(number(s.measured) / sar_limit)
        if (0.1 if s.family == "fcc" else 10) <= f <= sar_end
        else inf
    )


def one_mw(s, f):
    return weighted(s.p) if 0.1 <= f <= 1e5 else inf


def fcc_sar(s, f):
    if s.implant or s.cm > 40 or not 300 <= f <= 6000:
        return inf
    pth = min(2.04 * f, 3060)
    if s.cm < 20:
        pth *= (max(s.cm, 0.5) / 20) ** -log10(60 / (pth * sqrt(f / 1000))) * (2.5 if s.extremity else 1)
    return weighted(max(s.p, s.eirp / 10**0.215) / pth)


def fcc_erp(s, f):
    if s.implant or not 0.3 <= f <= 1e5 or s.cm / 100 < 299.792458 / f / (2 * pi):
        return inf
    watts = lowest(
        f,
        (0.3, 1.34, 1920),
        (1.34, 30, 3450 / f**2),
        (30, 300, 3.83),
        (300, 1500, 0.0128 * f),
        (1500, 1e5, 19.2),
    )
    return weighted(s.eirp / 10**0.215 / 1000 / (watts * (s.cm / 100) ** 2))


def v06(s, f):
    if s.implant or s.cm >= 20 or not 0.1 <= f <= 6000:
        return inf
    n, mm, root = 7.5 if s.extremity else 3, max(5, s.cm * 10), sqrt(f / 1000)
    if f < 100:
        at_100 = n * 50 / sqrt(0.1)
        return weighted(
            s.p / ((at_100 / 2 if mm <= 50 else at_100 + (mm - 50) * 100 / 150) * (1 + log10(100 / f))), 0.25
        )
    if mm > 50:
        return 0.25 if s.p <= SLACK * (n * 50 / root + (mm - 50) * min(f / 150, 10)) else inf
    tenths = floor(10 * floor(s.p * SLACK + 0.5) / floor(mm * SLACK + 0.5) * root * SLACK + 0.5)
    return s.p / mm * root / (18.75 * 4 if s.extremity else 7.5 * 1.6) if tenths <= 10 * n else inf


def ised_sar(s, f):
    if s.cm > 20 or (s.cm == 20 and s.pin != "ised-sar-exemption") or not 10 <= f <= 6000:
        return inf
    place = min(max(s.cm * 2 - 1, 0), 9)
    column, share = floor(place), place % 1 if s.interpolate else 0
    rows = ISSUE_5_ROWS if s.rules == "ised-5" else ISSUE_6_ROWS
    points = [(mhz, row[column] * (1 - share) + row[min(column + 1, 9)] * share) for mhz, row in rows.items()]
    (f0, mw0), (f1, mw1) = next((pair for pair in itertools.pairwise(points) if f <= pair[1][0]), points[-2:])
    limit = (mw0 + (mw1 - mw0) * (max(f, 300) - f0) / (f1 - f0)) * (
        5 if s.occupational else 2.5 if s.extremity else 1
    )
    return weighted(max(s.p, s.eirp) / (1 if s.implant else limit), 0.25 if s.cm < 20 else 1)


def ised_eirp(s, f):
    if s.implant or s.cm < 20 or f < 10:
        return inf
    watts = (
        1
        if f < 20
        else 4.49 / sqrt(f)
        if f < 48
        else 0.6
        if f < 300
        else 0.0131 * f**0.6834
        if f < 6000
        else 5
    )
    return weighted(s.eirp / 1000 / watts)


def ised_ipd(s, f):
    return weighted(max(s.p, s.eirp), 0.1) if 6000 <= f <= 30_000 and not s.implant else inf


def eu_low_power(s, f):
    limit = 20 * (2 if s.extremity and f <= 10_000 else 1) * (5 if s.occupational else 1)
    return weighted(max(s.p, s.eirp) / limit) if f >= 10 and not s.implant else inf


def au_low_power(s, f):
    limit = (20 if f <= 6000 else 8 if f <= 30_000 else 4) * (5 if s.occupational else 1)
    return weighted(s.p / limit) if f >= 10 and not s.implant else inf


ISED = {
    "ised-sar-exemption": ised_sar,
    "ised-eirp-exemption": ised_eirp,
    "ised-ipd-exemption": ised_ipd,
    "ised-field": field,
}
METHODS = {
    "fcc": {"fcc-1mw": one_mw, "fcc-sar-exemption": fcc_sar, "fcc-erp-exemption": fcc_erp, "fcc-mpe": field},
    "fcc-v06": {"fcc-v06-exclusion": v06, "fcc-mpe": field},
    "ised-5": ISED,
    "ised-6": ISED,
    "eu": {"eu-low-power": eu_low_power, "eu-field": field},
    "au": {"au-low-power": au_low_power, "au-field": field},
}


def read(device, source, rules):
    """A source's figures. An unknown power is infinite, so that no method that needs it passes."""

    def db(key, default=0):
        return number(source[key]) if key in source else default

    level = db("tolerance") + 10 * log10(db("duty_cycle", 100) / 100)
    if "power" in source:
        p = db("power") + level
        eirp = p - db("cable_loss") + db("gain", inf)
    else:
        eirp = level + (db("eirp") if "eirp" in source else db("erp", inf) + 2.15)
        p = eirp - db("gain", -inf if device.get("body_part") == "implant" else 0)
    low, high = band_mhz(source)
    unlicensed = (low >= 5150 and high <= 7125) or (low >= 1920 and high <= 1930)
    general_only = rules.startswith("fcc") and unlicensed and source.get("service") != "licensed"
    return SimpleNamespace(
        p=10 ** (p / 10),
        eirp=10 ** (eirp / 10),
        measured=source.get("evaluated"),
        cm=number(source.get("distance", device["distance"])),
        rules=rules,
        family=rules.partition("-")[0],
        reflection=device.get("reflection", 1),
        interpolate=device.get("interpolate_distance"),
        occupational=device.get("population") == "occupational" and not general_only,
        duty=db("duty_cycle", 100),
        charger=source.get("service") == "wireless-charger",
        pin=source.get("method"),
        extremity=device.get("body_part") == "extremity",
        implant=device.get("body_part") == "implant",
    )


def band_mhz(source):
    return tuple(map(float, source["frequency"].removesuffix(" MHz").split("-")))


def samples_mhz(source):
    low, high = band_mhz(source)
    spread = (low * (high / low) ** (step / 200) for step in range(201))
    return {f for f in (low, high, *spread, *EDGES_MHZ, 1900, 3500, 100 - 1e-9) if low <= f <= high}


def options(device, source, rules):
    """The methods that clear a source alone, each with its contribution."""
    s, known = read(device, source, rules), METHODS[rules] | {"evaluated": evaluated}
    allowed = [source["method"]] if source.get("method") in known else known
    usable = [method for method in allowed if (method == "evaluated") == bool(s.measured) and not s.charger]
    loads = {method: max(known[method](s, f) for f in samples_mhz(source)) for method in usable}
    return [(method, load) for method, load in loads.items() if load < inf]


def groups(device):
    """Every combination of sources that can transmit at once."""
    listed = device["sources"]
    modes = {
        source["radio"]: [i for i, other in enumerate(listed) if other["radio"] == source["radio"]]
        for source in listed
    }
    sets = [radios for radios in device.get("simultaneous", [list(modes)]) if len(radios) > 1]
    return [group for radios in sets for group in itertools.product(*(modes[radio] for radio in radios))]


def worst_field(device, rules, from_cm, left_out):
    """Alone or in a sum, with each source at its distance or at `from_cm` if that is farther."""

    def ratio(source):
        s = read(device, source, rules)
        found = max(field_ratio(s, f, max(s.cm, from_cm)) for f in samples_mhz(source))
        return 0 if found == inf or source["name"] in left_out else found

    ratios = [ratio(source) for source in device["sources"]]
    return max([*ratios, *(sum(ratios[index] for index in group) for group in groups(device))])


def is_unconfirmed(device, source, rules, method, in_a_sum):
    s, (low, high) = read(device, source, rules), band_mhz(source)
    if method == "fcc-sar-exemption":
        return s.extremity and s.cm < 20
    if method == "fcc-v06-exclusion":
        return in_a_sum and high >= 100 and (s.extremity or s.cm > 5)
    if method == "ised-sar-exemption":
        mm = s.cm * 10 if s.interpolate else floor(s.cm * 2) * 5
        quoted = rules == "ised-5" or (low == high in (2450, 5800) and mm <= 25)
        return not quoted or s.extremity or s.occupational or s.implant or (in_a_sum and s.cm < 20)
    return (method, rules) == ("ised-ipd-exemption", "ised-6") or (
        method == "au-low-power" and not s.occupational
    )


def depends_on(device, rules):
    """Every code but `shared-airtime`, by changing the device file and trying again."""

    def with_each(change):
        return device | {
            "sources": [one if "evaluated" in one else one | change(one) for one in device["sources"]]
        }

    def poor_antenna(source):
        return (
            {}
            if "power" in source or "gain" in source
            else {"gain": "-60 dBi" if band_mhz(source)[0] < 30 else "-10 dBi"}
        )

    changed = {
        "duty-cycle": with_each(lambda _: {"duty_cycle": "100 %"}),
        "transmit-alone": {key: value for key, value in device.items() if key != "simultaneous"},
        "tolerance": with_each(lambda one: {"tolerance": one.get("tolerance", "2 dB")}),
        "assumed-gain": with_each(poor_antenna),
        "occupational": device | {"population": "general"},
        "extremity": device | {"body_part": device["body_part"].replace("extremity", "head-body")},
    }
    found = {code for code, other in changed.items() if not passing_assignments(other, rules)}
    summed = {index for group in groups(device) for index in group}
    doubtful = all(
        any(
            is_unconfirmed(device, device["sources"][at], rules, method, at in summed)
            for at, method in enumerate(way)
        )
        for way in passing_assignments(device, rules)
    )
    return found | {"unconfirmed-figure"} if doubtful else found


def passing_assignments(device, rules):
    """Every way to give each source a method by which the device passes."""
    listed, together = device["sources"], groups(device)
    spaced = number(device.get("antenna_spacing", "0")) >= 2

    def passes(group):
        total, ones = sum(load for _, load in group), [method == "fcc-1mw" for method, _ in group]
        return all(ones) and (spaced or total < 2 - SLACK) if any(ones) else total <= SLACK

    return [
        [method for method, _ in chosen]
        for chosen in itertools.product(*(options(device, source, rules) for source in listed))
        if all(passes([chosen[index] for index in group]) for group in together)
    ]
