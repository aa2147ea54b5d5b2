import pytest

from rfexposure import quantities as q
from rfexposure.numerals import QuantityError


@pytest.mark.parametrize(
    ("read", "text", "expected"),
    [
        *(
            (q.power_mw, text, 100)
            for text in ("20 dBm", "20dbm", "-10 dBW", "0.1 W", "100 mw", "1e5 µW", "20 ㏈m")
        ),
        *(
            (q.power_mw, text, 100)
            for text in ("100000 μW", "100 000 uW", "0,0001 kW", "+20 DBM", "１００ ㎽")
        ),
        (q.power_mw, "6,5 dBm", 4.46684),
        (q.power_mw, "− 3 dBm", 0.501187),
        (q.power_mw, "\u00a0.079\u202fW ", 79),
        (q.power_mw, "0,500 W", 500),
        (q.power_mw, "1.500 mW", 1.5),
        (q.power_mw, "1,500.0 mW", 1500),
        (q.power_mw, "1.500,5 mW", 1500.5),
        (q.power_mw, "1,500,000 mW", 1.5e6),
        (q.power_mw, "1,25E-06 W", 0.00125),
        (q.power_mw, "7.82 x 10-7 W", 7.82e-4),
        (q.power_mw, "2×10² mW", 200),
        (q.gain_dbi, "−3 dBi", -3),
        (q.gain_dbi, "0 dBd", 2.15),
        (q.gain_dbi, "1.58 x", 1.98657),
        (q.gain_dbi, "10×", 10),
        (q.distance_cm, "20cm", 20),
        (q.distance_cm, "0 ㎜", 0),
        (q.distance_cm, "8 in", 20.32),
        (q.distance_cm, "1 ft", 30.48),
        (q.field_v_m, "93.64 dBµV/m", 0.0480839),
        (q.field_v_m, "120 dB(μV/m)", 1),
        (q.field_v_m, "48 mV/m", 0.048),
        (q.duty_fraction, "25%", 0.25),
        (q.duty_fraction, "1/4", 0.25),
        (q.duty_fraction, "1:8", 0.125),
        (q.tolerance_db, "±1,5 dB", 1.5),
        (q.tolerance_db, "+/- 3dB", 3),
        (q.band_mhz, "2.45 ghz", (2450, 2450)),
        (q.band_mhz, "125 kHz", (0.125, 0.125)),
        (q.band_mhz, "2 480 ㎒", (2480, 2480)),
        (q.band_mhz, "902,3–914,9 MHz", (902.3, 914.9)),
        (q.band_mhz, "900 MHz - 2.4 GHz", (900, 2400)),
        *(
            (q.band_mhz, text, (2402, 2480))
            for text in (
                "2402~2480 MHz",
                "2402 to 2480 MHz",
                "2.402GHz ~ 2.48GHz",
                "2402--2480mhz",
                "2402～2480MHz",
            )
        ),
    ],
)
def test_quantities_as_people_type_them(read, text, expected):
    assert read(text) == pytest.approx(expected, rel=1e-5)


def test_measured_values_keep_their_kind():
    assert q.measured_value("1.2 W/kg") == (1.2, "W/kg")
    for text in ("0.5 mW/cm²", "0.5 mW/cm^2", "0.5 mW/ cm2", "5 W/m2"):
        assert q.measured_value(text) == (5, "W/m2")


def test_a_change_of_unit_does_not_cross_an_edge_of_the_rules():
    assert q.distance_cm("0.2 m") == q.distance_cm("200 mm") == 20
    assert q.band_mhz("0.3-6 GHz") == (300, 6000)
    assert q.band_mhz("1340 kHz") == (1.34, 1.34)


@pytest.mark.parametrize(
    ("read", "text", "cause"),
    [
        (q.power_mw, "1,500 mW", "can mean 1500 or 1.5"),
        (q.band_mhz, "2,412-2,462 MHz", "can mean 2412 or 2.412"),
        (q.band_mhz, "900,1800 MHz", "comma is ambiguous"),
        (q.band_mhz, "1800,900 MHz", "comma is ambiguous"),
        (q.power_mw, "5 MW", "milliwatts"),
        (q.power_mw, "20", "unit is missing"),
        (q.power_mw, "20 cm", "unit of a distance"),
        (q.power_mw, "20 dB", "use dBm"),
        (q.power_mw, "8±1 dBm", "tolerance"),
        (q.power_mw, "10-20 dBm", "not a unit"),
        (q.power_mw, "10² mW", "not a unit"),
        (q.power_mw, "1 5 mW", "not a unit"),
        (q.power_mw, "1.2.3 mW", "decimal mark"),
        (q.power_mw, "-1 W", "above zero"),
        (q.power_mw, "0 mW", "above zero"),
        (q.power_mw, "NaN dBm", "finite number"),
        (q.power_mw, "inf W", "finite number"),
        (q.power_mw, "1e999 W", "outside the range"),
        (q.power_mw, "1e-999 W", "outside the range"),
        (q.power_mw, "5000 dBm", "outside the range"),
        (q.power_mw, "1" * 200 + " W", "longer than"),
        (q.gain_dbi, "2 dB", "dBi or dBd"),
        (q.gain_dbi, "0 x", "above zero"),
        (q.distance_cm, "-1 cm", "negative"),
        (q.measuring_distance_cm, "0 m", "above zero"),
        (q.tolerance_db, "-1 dB", "negative"),
        (q.duty_fraction, "0 %", "above zero"),
        (q.duty_fraction, "101 %", "at most 100"),
        (q.duty_fraction, "0.5", "unit is missing"),
        (q.duty_fraction, "1/0", "not a unit"),
        (q.field_v_m, "94 dBuV/m@3m", "measured_at"),
        (q.band_mhz, "2480-2402 MHz", "reversed"),
        (q.band_mhz, "2402-2480", "unit is missing"),
        (q.band_mhz, "2402 MHz -", "no upper end"),
        (q.band_mhz, "", "give a frequency"),
    ],
)
def test_what_cannot_be_read_says_why(read, text, cause):
    with pytest.raises(QuantityError, match=cause):
        read(text)
