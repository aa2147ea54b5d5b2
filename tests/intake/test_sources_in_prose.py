"""Whole sources told in running text: each radio and band keeps its own figures."""

import pytest

from intake.tables import at, figures

WIFI, BLE, UNII = (2412, 2462), (2402, 2480), (5180, 5240)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "The 2412-2462 MHz radio delivers 100 mW to a 2 dBi dipole. It must be 20 cm away from people.",
            at(WIFI, 22),
        ),
        ("Max output: 20 dBm at 2.45 GHz. Antenna: 2 dBi. Users stay more than 20 cm from it.", at(2450, 22)),
        (
            "The 915 MHz transmitter is rated at half a watt EIRP (0.5 W). Keep 20 cm from the body.",
            at(915, 26.99),
        ),
        ("EIRP is 100 mW at 2.4 GHz (2400-2483.5 MHz); separation 20 cm.", at((2400, 2483.5), 20)),
        ("868.3 MHz SRD, 100 mW e.r.p., at least 20 cm from the body.", at(868.3, 22.15)),
        # At 3 m, the EIRP in dBm is 95.23 less than the field in dBµV/m.
        (
            "Field strength: 90 dBuV/m @ 3 m\nFrequency: 433.92 MHz\nDistance to body: 5 mm",
            at(433.92, -5.23, 0.5),
        ),
    ],
)
def test_a_whole_source_in_a_few_words(text, expected):
    assert figures(text) == [expected]


@pytest.mark.parametrize(
    "text",
    [
        (
            "The product has two radios. Wi-Fi (2412-2462 MHz) has a peak conducted output of 20 dBm and BLE "
            "(2402-2480 MHz) of 7 dBm. Both share one 3 dBi antenna."
        ),
        (
            "The Wi-Fi (2412-2462 MHz) and BLE (2402-2480 MHz) output powers are 20 dBm and 7 dBm "
            "respectively. The antenna gain is 3 dBi."
        ),
        (
            "Output power: Wi-Fi 20 dBm, BLE 9 dBm\nAntenna gain: Wi-Fi 3 dBi, BLE 1 dBi\n"
            "Frequency: Wi-Fi 2412-2462 MHz, BLE 2402-2480 MHz"
        ),
        "WLAN 2412-2462MHz: 20dBm, gain 3dBi\nBT 2402-2480MHz: 8dBm, gain 2dBi",
        (
            "For WLAN (2412-2462 MHz) the power is 20 dBm and the gain 3 dBi, while for Bluetooth "
            "(2402-2480 MHz) they are 8 dBm and 2 dBi."
        ),
    ],
)
def test_each_radio_keeps_its_own_figures(text):
    assert figures(f"{text}\nThe separation distance is 20 cm.") == [at(WIFI, 23), at(BLE, 10)]


@pytest.mark.parametrize(
    "text",
    [
        (
            "Frequency range: 2412-2462 MHz, 5180-5240 MHz\nMax power: 20 dBm (2.4 GHz), 21 dBm (5 GHz)\n"
            "Gain: 3 dBi (2.4 GHz), 4 dBi (5 GHz)"
        ),
        (
            "2.4GHz band\n2412-2462 MHz\nPower 20 dBm\nGain 3 dBi\n"
            "5GHz band\n5180-5240 MHz\nPower 21 dBm\nGain 4 dBi"
        ),
        "Transmitter A: 2412-2462 MHz, 20 dBm, 3 dBi\nTransmitter B: 5180-5240 MHz, 21 dBm, 4 dBi",
        (
            "Transmitter A gives 20 dBm into 3 dBi at 2412-2462 MHz. Transmitter B gives 21 dBm into "
            "4 dBi at 5180-5240 MHz."
        ),
        "20 dBm + 3 dBi = 23 dBm EIRP at 2412-2462 MHz\n21 dBm + 4 dBi = 25 dBm EIRP at 5180-5240 MHz",
    ],
)
def test_each_band_keeps_its_own_figures(text):
    assert figures(f"{text}\nDistance: 20 cm") == [at(WIFI, 23), at(UNII, 25)]
