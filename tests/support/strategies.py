"""Hypothesis strategies for devices. Values cluster at the rules' edges, and powers near the limits."""

from hypothesis import strategies as st

from rfexposure.rules import RULE_SETS, method_ids

EDGES_MHZ = (
    0.1,
    0.3,
    1.34,
    3,
    10,
    20,
    30,
    48,
    100,
    300,
    400,
    450,
    835,
    1500,
    2000,
    2450,
    5800,
    6000,
    10_000,
    30_000,
    100_000,
)
EDGES_CM = (0, 0.3, 0.5, 0.55, 1.2, 2.5, 5, 5.01, 10, 19.99, 20, 20.01, 30, 40, 40.01, 100, 400)


def hundredths(low, high):
    return st.integers(round(100 * low), round(100 * high)).map(lambda steps: steps / 100)


frequencies_mhz = st.one_of(
    hundredths(300, 6000), hundredths(300, 6000), st.sampled_from(EDGES_MHZ), hundredths(0.05, 300)
)
bands_mhz = st.one_of(
    frequencies_mhz.map(lambda f: (f, f)),
    st.tuples(frequencies_mhz, frequencies_mhz).map(sorted),
    st.sampled_from([(1920, 1930), (1919, 1930), (5150, 5250), (5925, 7125), (6000, 7126), (9000, 11_000)]),
)
distances_cm = st.one_of(st.sampled_from(EDGES_CM), hundredths(0, 60))
powers_dbm = st.one_of(hundredths(-8, 1), hundredths(-3, 20), hundredths(15, 36))


def rarely(strategy):
    return st.integers(0, 5).flatmap(lambda roll: strategy if roll == 5 else st.none())


def with_unit(strategy, unit):
    return strategy.map(lambda number: f"{number} {unit}")


@st.composite
def sources(draw, name, *, pins=True):
    low, high = draw(bands_mhz)
    found = {
        "name": name,
        "radio": draw(st.sampled_from("PQR")),
        "frequency": f"{low}-{high} MHz",
        "distance": draw(rarely(with_unit(distances_cm, "cm"))),
        "service": draw(rarely(st.sampled_from(["licensed", "licensed", "unlicensed", "wireless-charger"]))),
        "method": draw(rarely(st.sampled_from(method_ids()))) if pins else None,
    }
    kind = draw(st.sampled_from(["power"] * 5 + ["eirp", "erp", "evaluated"]))
    if kind == "evaluated":
        found[kind] = f"{draw(hundredths(0, 2.5))} {draw(st.sampled_from(['W/kg', 'W/m2']))}"
    else:
        found |= {
            kind: f"{draw(powers_dbm)} dBm",
            "gain": None if draw(rarely(st.just(True))) else f"{draw(hundredths(-6, 12))} dBi",
            "tolerance": draw(rarely(with_unit(hundredths(0, 3), "dB"))),
            "duty_cycle": draw(
                st.none() | st.none() | with_unit(hundredths(1, 100) | hundredths(0.01, 0.2), "%")
            ),
            "cable_loss": draw(rarely(with_unit(hundredths(0, 3), "dB"))) if kind == "power" else None,
        }
    return {key: value for key, value in found.items() if value is not None}


@st.composite
def devices(draw, *, pins=True):
    """A device file under every rule set."""
    listed = [draw(sources(f"S{index}", pins=pins)) for index in range(draw(st.integers(1, 4)))]
    radios = st.sampled_from(sorted({source["radio"] for source in listed}))
    found = {
        "rules": list(RULE_SETS),
        "distance": f"{draw(distances_cm)} cm",
        "sources": listed,
        "population": draw(rarely(st.just("occupational"))),
        "body_part": draw(st.sampled_from(["head-body"] * 6 + ["extremity"] * 3 + ["implant"])),
        "reflection": draw(rarely(st.sampled_from([2.56, 4]))),
        "interpolate_distance": draw(st.booleans()),
        "antenna_spacing": draw(rarely(st.sampled_from(["1 cm", "2 cm"]))),
        "simultaneous": draw(st.none() | st.lists(st.lists(radios, unique=True), max_size=3)),
    }
    return {key: value for key, value in found.items() if value is not None}


def number(text):
    """The number in a quantity that these strategies wrote."""
    return float(text.split()[0])


def changed(device, index, **fields):
    listed = [source | fields if at == index else source for at, source in enumerate(device["sources"])]
    return device | {"sources": listed}


def power_key(source):
    return next((key for key in ("power", "eirp", "erp") if key in source), None)


def stronger(device, index, change_db):
    source = device["sources"][index]
    return changed(
        device, index, **{power_key(source): f"{number(source[power_key(source)]) + change_db} dBm"}
    )


def with_antenna(device, index, gain_dbi):
    """Another antenna on the same transmitter: a declared EIRP or ERP follows the gain."""
    source = device["sources"][index]
    if "power" not in source:
        device = stronger(device, index, gain_dbi - number(source["gain"]))
    return changed(device, index, gain=f"{gain_dbi} dBi")


def at_distance(device, distance_cm):
    return device | {"sources": [source | {"distance": f"{distance_cm} cm"} for source in device["sources"]]}


def unpinned(device):
    return device | {"sources": [source | {"method": None} for source in device["sources"]]}
