"""The spellings of figures and headings that filings use."""

import pytest

from intake.tables import figures, mw, near, refusal, sources


def row(
    frequency="2450", power="10", gain="0", distance="20", headings=("MHz", "dBm", "dBi", "cm"), duty="100%"
):
    heading = "Mode\tFrequency ({})\tPower ({})\tGain ({})\tDistance ({})\tDuty cycle".format(*headings)
    return f"{heading}\nA\t{frequency}\t{power}\t{gain}\t{distance}\t{duty}"


@pytest.mark.parametrize(
    ("cell", "low_mhz", "high_mhz"),
    [
        ("2402~2480", 2402, 2480),
        ("2402 to 2480 MHz", 2402, 2480),
        ("2.412GHz ~ 2.462GHz", 2412, 2462),
        ("2,412 - 2,462 GHz", 2412, 2462),
        ("2402–2480", 2402, 2480),
        ("２４０２－２４８０", 2402, 2480),
        ("Lowest (2412MHz)", 2412, 2412),
        ("2412 (CH1)", 2412, 2412),
        ("11 (2462)", 2462, 2462),
        ("CH39: 2480", 2480, 2480),
        ("2 480 ㎒", 2480, 2480),
        ("24,110 MHz", 24110, 24110),
        ("2,402-2,480", 2402, 2480),
        ("433,920", 433.92, 433.92),
        ("2402 / 2441 / 2480", 2402, 2480),
        ("900 MHz - 2.4 Ghz", 900, 2400),
        ("125 kHz", 0.125, 0.125),
    ],
)
def test_frequencies(cell, low_mhz, high_mhz):
    assert figures(row(frequency=cell))[0][:2] == pytest.approx((low_mhz, high_mhz))


@pytest.mark.parametrize(
    ("cell", "unit", "power_mw"),
    [
        ("8±1", "dBm", mw(9)),
        ("-5 ± 1", "dBm", mw(-4)),
        ("-2±1(-1)", "dBm", mw(-1)),
        ("-2±1(0)", "dBm", mw(0)),
        ("12dBm (+/- 3dB)", "dBm", mw(15)),
        ("23 +1/-2", "dBm", mw(24)),
        ("8±1.5dBm", "dBm", mw(9.5)),
        ("6~8", "dBm", mw(8)),
        ("0.52dBm(1.127mW)", "dBm", mw(0.52)),
        ("406.4( 26.09dBm)", "mW", mw(26.09)),
        ("20 (100)", "dBm/mW", 100),
        ("−3", "dBm", mw(-3)),
        ("+3*", "dBm", mw(3)),
        ("5 ㏈m", "mW", mw(5)),
        ("3 ㎽", "dBm", 3),
        ("20,37", "dBm", mw(20.37)),
        ("1,234", "dBm", mw(1.234)),
        ("1,25E-06", "W", 1.25e-3),
        (".079", "w", 79),
        ("7.82 x 10-7", "mw", 7.82e-7),
        ("1,250.5", "MW", 1250.5),
        ("100 ±3 dB", "mW", 100 * mw(3)),
        ("0", "dBW", 1000),
    ],
)
def test_powers(cell, unit, power_mw):
    assert sources(row(power=cell, headings=("MHz", unit, "dBi", "cm")))[0].power_mw == pytest.approx(
        power_mw
    )


@pytest.mark.parametrize(
    ("cell", "unit", "gain_dbi"),
    [("1.995(3dBi)", "numeric", 3), ("0", "dBd", 2.15), ("100", "Linear", 20), ("3 / 3", "dBi", 6.0103)],
)
def test_gains(cell, unit, gain_dbi):
    assert sources(row(gain=cell, headings=("MHz", "dBm", unit, "cm")))[0].gain_dbi == pytest.approx(gain_dbi)


@pytest.mark.parametrize(
    ("cell", "unit", "distance_cm"),
    [
        ("<5", "mm", 0.5),
        ("5mm", "cm", 0.5),
        ("0 ㎜", "mm", 0),
        ("0.2", "m", 20),
        ("≥20", "cm", 20),
        ("8", "in", 20.32),
    ],
)
def test_distances(cell, unit, distance_cm):
    assert figures(row(distance=cell, headings=("MHz", "dBm", "dBi", unit)))[0][3] == pytest.approx(
        distance_cm
    )


@pytest.mark.parametrize(
    ("cell", "share"),
    [("100%", 1), ("1/4", 0.25), ("1:8", 0.125), ("12,5 %", 0.125), ("-10 dB", 0.1), ("1", 1)]
    + [(nothing, 1) for nothing in ("/", "-", "--", "N/A", "–", "")],
)
def test_duty_cycles(cell, share):
    assert sources(row(duty=cell))[0].power_mw == pytest.approx(10 * share)


@pytest.mark.parametrize("cell", ["93.64dBuV/m@3m", "93.64 dBµV/m at 3m", "93.64 dB μ V/m (@ 3 m)"])
def test_field_strengths(cell):
    text = f"Mode,Frequency (MHz),Field strength,Distance (cm)\nNFC,13.56,{cell},20"
    assert figures(text) == near([(13.56, 13.56, mw(93.64 - 95.2288), 20)])


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"power": "TBD"}, "not a number"),
        ({"power": "1O"}, "not one figure"),
        ({"power": "10 20"}, "not one figure"),
        ({"power": "10²"}, "not one figure"),
        ({"power": "10 cm"}, "cm is not one of its units"),
        ({"power": ">10"}, "greatest power"),
        ({"power": ""}, "no power"),
        ({"power": "9999"}, "outside the range"),
        ({"power": "100±3", "headings": ("MHz", "mW", "dBi", "cm")}, "needs its own unit"),
        ({"power": "1,250", "headings": ("MHz", "mW", "dBi", "cm")}, "1250 or about 1"),
        ({"power": "1.250", "gain": "0,5", "headings": ("MHz", "mW", "dBi", "cm")}, "1250 or about 1"),
        ({"frequency": "13,560"}, "ambiguous"),
        ({"frequency": "2480-2402"}, "reversed"),
        ({"distance": "<20"}, "least distance"),
        ({"distance": "-5"}, "negative"),
        ({"power": "8±9999"}, "outside the range"),
        ({"duty": "150%"}, "outside the range"),
    ],
)
def test_a_cell_in_doubt_is_refused_by_its_line(cells, words):
    message = refusal(row(**cells))
    assert "line 2 (A)" in message
    assert words in message


def test_a_grouped_number_is_settled_by_its_table_or_by_the_user():
    in_mw = ("MHz", "mW", "dBi", "cm")
    assert sources(row(power="1,250", gain="0.5", headings=in_mw))[0].power_mw == 1250
    assert sources(row(power="1,250", gain="0,5", headings=in_mw))[0].power_mw == 1.25
    assert sources(row(power="1,250", headings=in_mw), decimal_mark=".")[0].power_mw == 1250
    assert sources(row(power="1.250", headings=in_mw), decimal_mark=",")[0].power_mw == 1250


@pytest.mark.parametrize(
    "heading",
    [
        *("Tune-up power (dBm)", "Max Tune Up Power [dBm]", "MAX TARGET POWER (DBM)", "Conducted power, dBm"),
        *(
            "Output power to antenna in dBm",
            "Peak Output Power dBm",
            "power_dbm",
            "Pout/dBm",
            "Sendeleistung (dBm)",
        ),
        "Power at the antenna input terminal (dBm)",
    ],
)
def test_headings_of_conducted_power(heading):
    (source,) = sources(f"f (MHz)\t{heading}\tG (dBi)\tR (cm)\n2450\t10\t3\t20")
    assert (source.power_mw, source.eirp_mw) == pytest.approx((10, mw(13)))
