import math

import pytest

from support.devices import assessed, codes, source


def dbm(power_mw):
    return 10 * math.log10(power_mw)


def powers_dbm(**fields):
    found = assessed(source(**fields)).sources[0]
    return pytest.approx((dbm(found.power_mw), dbm(found.eirp_mw), dbm(found.erp_mw)), abs=0.005)


def test_cable_loss_lowers_what_is_radiated_but_never_p():
    fields = {"power": "20 dBm", "tolerance": "1 dB", "duty_cycle": "10 %", "cable_loss": "2 dB"}
    assert powers_dbm(gain="5 dBi", **fields) == (11, 14, 11.85)


def test_radiated_power_gives_p_through_the_gain():
    assert powers_dbm(eirp="10 dBm", gain="-3 dBi", tolerance="1 dB") == (14, 11, 8.85)
    assert powers_dbm(erp="10 dBm", gain="0 dBd") == (10, 12.15, 10)


def test_field_strength_at_3_m_is_95_23_db_above_the_eirp():
    assert powers_dbm(field_strength="95.23 dBuV/m", measured_at="3 m") == (0, 0, -2.15)


def test_slots_take_the_greatest_frame_average():
    # 3 slots: 32 dBm − 4.26 dB, above 1, 2 and 4 slots.
    slots = ["33 dBm", "32 dBm", "32 dBm", "29 dBm"]
    assert powers_dbm(slot_powers=slots, gain="0 dBi") == (27.74, 27.74, 25.59)


def test_a_duty_cycle_on_top_of_slots_is_questioned():
    found = assessed(source(slot_powers=["33 dBm"], duty_cycle="12.5 %", gain="0 dBi")).sources[0]
    assert "double-averaging" in codes(found)


@pytest.mark.parametrize(
    ("gains", "combining", "gain_dbi"),
    [
        (["3 dBi", "3 dBi"], "correlated", 6.0103),
        (["3 dBi", "3 dBi"], "uncorrelated", 3),
        (["1 x", "9 x"], "correlated", dbm((1 + 3) ** 2 / 2)),
        (["1 x", "9 x"], "uncorrelated", dbm(5)),
        (["4 dBi"], "correlated", 4),
    ],
)
def test_several_antennas(gains, combining, gain_dbi):
    assert powers_dbm(power="0 dBm", gain=gains, combining=combining) == (0, gain_dbi, gain_dbi - 2.15)


def test_conducted_power_is_given_no_gain():
    found = assessed(source(power="100 mW")).sources[0]
    assert (found.eirp_mw, found.erp_mw, found.passes) == (None, None, False)
    assert "missing-gain" in codes(found)


@pytest.mark.parametrize(("method", "warned"), [("fcc-sar-exemption", True), ("fcc-mpe", False)])
def test_an_assumed_gain_is_pointed_out_where_p_is_compared(method, warned):
    assert ("assumed-gain" in codes(assessed(source(eirp="10 mW", method=method)).sources[0])) == warned


@pytest.mark.parametrize(("frequency", "warned"), [("13.56 MHz", True), ("433 MHz", False)])
def test_a_field_strength_below_30_mhz_is_near_field(frequency, warned):
    found = assessed(source(frequency=frequency, field_strength="60 dBuV/m", measured_at="3 m")).sources[0]
    assert ("near-field" in codes(found)) == warned
