"""Random devices, each told in a random layout. The expected figures follow from the device alone."""

import math
from dataclasses import dataclass

RADIOS = [
    ("Bluetooth LE", 2402, 2480),
    ("Wi-Fi 2.4 GHz", 2412, 2462),
    ("Wi-Fi 5 GHz", 5180, 5825),
    ("Zigbee", 2405, 2475),
    ("LoRa", 902.3, 914.9),
    ("LTE Band 2", 1850, 1910),
    ("LTE Band 12", 699, 716),
    ("NB-IoT B5", 824, 849),
]
WORDS = {
    "name": ["Mode", "Radio", "Technology", "Transmitter", "Operating mode"],
    "band": ["Frequency", "Frequency range", "Freq.", "Tx frequency", "Operating band", "Frequenz"],
    "power": ["Conducted power", "Output power", "Max. conducted power", "Tx power", "Sendeleistung"],
    "target": ["Target power", "Nominal power", "Rated output power"],
    "top": ["Tune-up power", "Max. tune-up power", "Max. power incl. tolerance", "Tune-up limit"],
    "tolerance": ["Tolerance", "Tune-up tolerance", "Power tolerance", "Toleranz"],
    "eirp": ["EIRP", "Max. E.I.R.P.", "Radiated power, EIRP"],
    "erp": ["ERP", "Max. e.r.p."],
    "gain": ["Antenna gain", "Gain", "Peak antenna gain", "Ant. gain", "Antennengewinn"],
    "loss": ["Cable loss", "Feed line loss", "Kabeldämpfung"],
    "duty": ["Duty cycle", "Max. duty cycle"],
    "distance": ["Distance", "Separation distance", "Distance to body", "Abstand"],
}
DISTRACTIONS = [
    ("Return loss", "dB", ["9.5", "12", "14.2"]),
    ("Cable length", "cm", ["150", "300"]),
    ("Antenna height", "m", ["2", "3.5"]),
    ("VSWR", "", ["1.5", "2.0"]),
    ("Rx sensitivity", "dBm", ["-96", "-108.5"]),
    ("Supply current", "mA", ["12", "240"]),
    ("Bandwidth", "MHz", ["1.4", "20"]),
    ("Antenna efficiency", "%", ["45", "70"]),
    ("Power consumption", "W", ["0.4", "2.5"]),
    ("Isolation", "dB", ["18", "25"]),
]
REMARKS = [
    "The unit draws 2.5 W from a 12 V supply.",
    "The enclosure measures 120 mm by 80 mm.",
    "Radiated emissions were measured at 3 m.",
    "The receiver's sensitivity is -97 dBm.",
    "A mobile device is defined as one that is used at least 20 cm from the body.",
    "The antenna's return loss is 12 dB.",
    "The radio range is 300 m in the open.",
]
DISTANCE_SENTENCES = [
    "The separation distance is {}.",
    "Keep at least {} between the antenna and any person.",
    "Minimum distance to the user: {}",
    "The manufacturer declares a distance of {} from the body.",
]


@dataclass
class Radio:
    name: str
    low_mhz: float
    high_mhz: float
    dbm: float
    """Of one chain, before the tolerance."""
    dbi: float
    tolerance_db: float
    loss_db: float
    duty_percent: float
    chains: int

    @property
    def eirp_mw(self):
        level = self.dbm + self.tolerance_db + self.dbi - self.loss_db
        return 10 ** (level / 10) * self.chains * self.duty_percent / 100


class Telling:
    """One way to tell of a device. Each quantity is a label, a unit and a figure for each radio."""

    def __init__(self, random):
        self.random, self.notes, self.tables = random, [], []
        self.form = random.choice(["rows", "rows", "rows", "sideways", "lists", "sentences"])
        self.is_table = self.form in ("rows", "sideways")
        self.power = random.choice(
            ["plain", "plain", "eirp", "erp", "tolerance", "tolerance", "measured", "chains"]
        )
        self.distance_cm = random.choice([0.5, 1.5, 20, 20, 25, 40])
        conducted = self.power not in ("eirp", "erp")
        self.has_loss, self.has_duty = conducted and random.random() < 0.25, random.random() < 0.25
        tolerance_db = random.choice([1, 1.5, 2]) * (self.power == "tolerance")
        self.radios = [
            Radio(
                *radio,
                dbm=random.randint(-20, 280) / 10,
                dbi=random.randint(-30, 90) / 10 * conducted,
                tolerance_db=tolerance_db,
                loss_db=random.randint(2, 30) / 10 * self.has_loss,
                duty_percent=random.choice([12.5, 50, 100]) if self.has_duty else 100,
                chains=2 if self.power == "chains" else 1,
            )
            for radio in random.sample(RADIOS, random.randint(1 + (self.form == "sideways"), 4))
        ]

    def word(self, key):
        english = [one for one in WORDS[key] if self.form != "sentences" or one in WORDS[key][:2]]
        return self.random.choice(english)

    def each(self, figure):
        return [figure(radio) for radio in self.radios]

    def level(self, label, dbm):
        unit = self.random.choice(["dBm", "dBm", "mW", "W"])
        scale = {"mW": 1, "W": 1e-3}.get(unit)
        return (
            label,
            unit,
            self.each(lambda one: f"{scale * 10 ** (dbm(one) / 10):.5g}" if scale else f"{dbm(one):.2f}"),
        )

    def with_tolerance(self):
        tolerance_db = self.radios[0].tolerance_db
        target = (self.word("target"), "dBm", self.each(lambda one: f"{one.dbm:g}"))
        match self.random.randrange(4 if self.is_table else 3):
            case 0:
                return [target, (self.word("tolerance"), "dB", self.each(lambda _: f"±{tolerance_db:g}"))]
            case 1:
                return [(*target[:2], [f"{one}±{tolerance_db:g}" for one in target[2]])]
            case 2:
                return [target, self.level(self.word("top"), lambda one: one.dbm + tolerance_db)]
        notes = ["Note: the tune-up tolerance is ±{} dB.", "Every unit is within +/-{} dB of these figures."]
        self.notes.append(self.random.choice(notes).format(tolerance_db))
        return [target]

    def powers(self):
        match self.power:
            case "eirp" | "erp":
                return [self.level(self.word(self.power), lambda one: one.dbm - 2.15 * (self.power == "erp"))]
            case "tolerance":
                return self.with_tolerance()
            case "measured":
                measured = self.level("Measured power", lambda one: one.dbm - 0.8)
                return [measured, self.level(self.word("top"), lambda one: one.dbm)]
            case "chains" if self.random.random() < 0.5:
                port = self.random.choice(["Chain", "Ant", "Port"])
                return [(f"{port} {at} power", "dBm", self.each(lambda one: f"{one.dbm:g}")) for at in (1, 2)]
            case "chains":
                count = ("Number of chains", "", self.each(lambda _: "2"))
                return [self.level("Power per chain", lambda one: one.dbm), count]
        return [self.level(self.word("power"), lambda one: one.dbm)]

    def gains(self):
        if self.power in ("eirp", "erp"):
            return []
        # Two technologies in one band would share the highest gain for it.
        apart = sum(2400 < one.low_mhz < 2500 for one in self.radios) < 2
        if self.is_table and apart and self.random.random() < 0.3:
            options = [
                [f"A-{at}", kind, f"{one.low_mhz:g}-{one.high_mhz:g}", f"{one.dbi - less:.1f}"]
                for at, one in enumerate(self.radios)
                for kind, less in self.random.sample([("Dipole", 0), ("Chip", 2.2)], 2)
            ]
            self.tables.append([["Antenna", "Type", "Band (MHz)", "Peak gain (dBi)"], *options])
            return []
        unit = self.random.choice(["dBi", "dBi", "dBd", "numeric"])
        figure = {"dBi": "{dbi:g}", "dBd": "{dbd:.2f}", "numeric": "{ratio:.4f}"}[unit]
        figures = self.each(
            lambda one: figure.format(dbi=one.dbi, dbd=one.dbi - 2.15, ratio=10 ** (one.dbi / 10))
        )
        return [(self.word("gain"), unit, figures)]

    def distances(self):
        unit, per_cm = self.random.choice([("cm", 1), ("mm", 10), ("m", 0.01)])
        figure = f"{self.distance_cm * per_cm:g}"
        if self.random.random() < 0.5:
            return [(self.word("distance"), unit, self.each(lambda _: figure))]
        self.notes.append(self.random.choice(DISTANCE_SENTENCES).format(f"{figure} {unit}"))
        return []

    def quantities(self):
        random = self.random
        dash = random.choice(["-", "–", " ~ ", " to "])
        unit, per_mhz = random.choice([("MHz", 1), ("MHz", 1), ("GHz", 1e-3)])
        bands = self.each(lambda one: f"{one.low_mhz * per_mhz:g}{dash}{one.high_mhz * per_mhz:g}")
        groups = [[(self.word("band"), unit, bands)], self.powers(), self.gains(), self.distances()]
        groups += [[(self.word("loss"), "dB", self.each(lambda one: f"{one.loss_db:g}"))]] * self.has_loss
        groups += [[(self.word("duty"), "%", self.each(lambda one: f"{one.duty_percent:g}"))]] * self.has_duty
        for label, own_unit, figures in random.sample(DISTRACTIONS, random.randint(0, 3)):
            groups.append([(label, own_unit, [random.choice(figures) for _ in self.radios])])
        if random.random() < 0.5:
            random.shuffle(groups)
        if random.random() < 0.3:
            density = self.each(lambda one: f"{one.eirp_mw / (4 * math.pi * self.distance_cm**2):.4g}")
            groups.append([("Power density", "mW/cm2", density)])
        return [one for group in groups for one in group]

    def as_table(self, quantities):
        heading = self.random.choice(["{} ({})", "{} [{}]", "{}\n({})", "{} in {}", ""])
        columns = [[self.word("name"), *self.each(lambda one: one.name)]]
        for label, unit, figures in quantities:
            if heading or unit in ("", "numeric"):
                columns.append([(heading or "{} ({})").format(label, unit) if unit else label, *figures])
            else:
                columns.append([label, *(f"{one} {unit}" for one in figures)])
        return columns if self.form == "sideways" else list(map(list, zip(*columns, strict=True)))

    def as_text(self, quantities):
        for at, radio in enumerate(self.radios):
            pairs = [(label, f"{figures[at]} {unit}".strip()) for label, unit, figures in quantities]
            if self.form == "lists":
                yield from (radio.name, *(f"{label}: {value}" for label, value in pairs))
            else:
                clauses = [
                    f"the {label if label.isupper() else label.lower()} is {value}" for label, value in pairs
                ]
                yield f"For {radio.name}, {', '.join(clauses[:-1])} and {clauses[-1]}."

    def blocks(self):
        quantities = self.quantities()
        own = [self.as_table(quantities)] if self.is_table else list(self.as_text(quantities))
        remarks = self.random.sample(REMARKS, self.random.randint(0, 2))
        antennas = [one for table in self.tables for one in ("Approved antennas", table)]
        parts = [remarks, [*own, *self.notes] if self.is_table else [*self.notes, *own], antennas]
        self.random.shuffle(parts)
        return ["RF exposure data", *(one for part in parts for one in part)]

    @property
    def expected(self):
        return sorted((one.low_mhz, one.high_mhz, one.eirp_mw, self.distance_cm) for one in self.radios)
