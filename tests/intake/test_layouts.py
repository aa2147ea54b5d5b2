"""Tables laid out as labs lay them out. Each is read to its rows, and, being right, passes the audit."""

# A table's heading cannot be wrapped.
# ruff: noqa: E501

import pytest

from intake.tables import figures, mw, near, tabbed
from rfexposure.intake import audit_exhibit

# Each: the text, its rows (lowest and highest MHz, EIRP or P in mW, cm), and how many figures it prints.
LAYOUTS = {
    "v06 with measured, tune-up and maximum": (
        """
Test channel¦Peak output power (dBm)¦Tune up tolerance (dBm)¦Maximum tune-up power¦¦Calculated value¦Exclusion threshold
¦¦¦(dBm)¦(mW)¦¦
Lowest (2402MHz)¦2.31¦2±1¦3¦2.00¦0.62¦3.0
Middle (2441MHz)¦3.12¦3±1¦4¦2.51¦0.78¦
Highest (2480MHz)¦2.80¦2±1¦3¦2.00¦0.63¦
Separation distance: 5 mm
""",
        [(2402, 2402, mw(3), 0.5), (2441, 2441, mw(4), 0.5), (2480, 2480, mw(3), 0.5)],
        10,
    ),
    "v06 in Markdown without outer bars": (
        """
Mode | Max Power (dBm) | Tune-up Power (dBm) | Max Power (mW) | Frequency (MHz) | Min. Distance (mm) | Calc. thresholds | Limit |
---|---|---|---|---|---|---|---|
EDR | -5.1 | -5 ± 1 | 0.40 | 2441 | 5 | 0.125 | 3.0 |
BLE | 0.4 | 0±1 | 1.26 | 2480 | 5 | 0.397 | 3.0 |
""",
        [(2441, 2441, mw(-4), 0.5), (2480, 2480, mw(1), 0.5)],
        6,
    ),
    "v06 with a tolerance column": (
        """
Channel (MHz),Output power (dBm),Tune up tolerance (dB),Max Tune Up Power (dBm),Distance (mm),Calculation results,Limit,Operating Mode
2402,3.920,±1,4.92,5,0.962,3,BLE
2480,3.379,±1,4.379,5,0.863,3,BLE
""",
        [(2402, 2402, mw(4.92), 0.5), (2480, 2480, mw(4.379), 0.5)],
        4,
    ),
    "v06 in GHz, with a verdict": (
        """
Modulation¦Channel Freq. (GHz)¦Conduct power (dBm)¦Conducted power (mW)¦Tune-up power (dBm)¦Max tune-up power (dBm)¦Max tune-up power (mW)¦Distance (mm)¦Result calculation¦1g SAR Exclusion threshold¦SAR test exclusion
GFSK¦2.402¦2.15¦1.64¦2±1¦3.00¦2.00¦<5¦0.61847¦3.00¦YES
¦2.441¦3.40¦2.19¦3±1¦4.00¦2.51¦<5¦0.78490¦3.00¦YES
""",
        [(2402, 2402, mw(3), 0.5), (2441, 2441, mw(4), 0.5)],
        10,
    ),
    "v06 rounded by the procedure": (
        """
Mode¦Frequency (MHz)¦Max tune-up power (dBm)¦Max tune-up power (mW)¦Distance (mm)¦Calculated value¦Threshold (1-g)¦SAR test exclusion
BLE¦2402-2480¦3.9¦2.45¦5¦0.6¦3¦Yes
Wi-Fi¦2412-2462¦9¦8¦5¦2.5¦3¦Yes
""",
        [(2402, 2480, mw(3.9), 0.5), (2412, 2462, mw(9), 0.5)],
        6,
    ),
    "v06 against a threshold in mW": (
        """
SAR test exclusion, KDB 447498 D01 v06
Band¦Exposure condition¦f (GHz)¦Pmax (dBm)¦Pmax (mW)¦Distance (mm)¦SAR test exclusion threshold (mW)¦Standalone SAR test
Bluetooth¦Body¦2.48¦6¦3.98¦5¦10¦No
Wi-Fi¦Body¦2.462¦19¦79.43¦60¦196¦No
""",
        [(2480, 2480, mw(6), 0.5), (2462, 2462, mw(19), 6)],
        4,
    ),
    "MPE with the distance in a heading and the gain in a remark": (
        """
Wi-Fi mode
Channel¦Output power to antenna (mW)¦Pd at R=20cm (mW/ cm2)¦Limit (mW/cm^2)¦Result
Lowest (2412MHz)¦100¦0.0397¦1.0¦PASS
Highest (2462MHz)¦50¦0.0198¦1.0¦PASS
Remark: antenna gain = 3dBi
""",
        [(2412, 2412, 100 * mw(3), 20), (2462, 2462, 50 * mw(3), 20)],
        4,
    ),
    "MPE with twins in brackets, copied from a PDF": (
        """
The evaluation distance is 20 cm.
Worst case result: 26.09dBm @ 2452MHz
Antenna       Peak Output        Power Density   Limit of Power     Test
Gain          Power (mW)         (S) (mW/cm2)    Density (S)        Result
(Numeric)                                        (mW/cm2)
1.995(3dBi)   406.4( 26.09dBm)    0.16           1                  Complies
""",
        [(2452, 2452, mw(29.09), 20)],
        5,
    ),
    "MPE with centred headings, copied from a PDF": (
        """
Calculated data:
                              Antenna Gain        Tune-up Power      Evaluation     Power       MPE
   Mode        Frequency                                              Distance     Density     Limit
                 (MHz)      (dBi)   (numeric)    (dBm)     (mW)         (cm)      (mW/cm2)   (mW/cm2)
  802.11b      2412-2462     2.0      1.58        18       63.10         20        0.0199       1.0
LTE Band 12     699-716      1.0      1.26        24      251.19         20        0.0629      0.466

Result: the device meets the limits.
""",
        [(2412, 2462, 100, 20), (699, 716, mw(25), 20)],
        8,
    ),
    "MPE with single spaces": (
        """
Mode Frequency (MHz) Tune-up power (dBm) Antenna gain (dBi) Distance (cm) Power density (mW/cm2) Limit (mW/cm2) Result
LTE Band 12 699 - 716 24 -1.0 20 0.0397 0.466 Pass
802.11n HT20 2412 ~ 2462 17 ± 1 2 20 0.0199 1.0 Pass
""",
        [(699, 716, mw(23), 20), (2412, 2462, 100, 20)],
        4,
    ),
    "MPE with one heading on each line": (
        """
Mode
Frequency
(MHz)
Antenna Gain Conducted Power Evaluation
Distance
(cm)
Power
Density
(mW/cm2)
MPE Limit
(dBi) (numeric) (dBm) (mW) (mW/cm2)
Wi-Fi 2412-2462 2.0 1.58 18 63.10 20 0.0199 1.0
BLE 2402-2480 0 1.00 10 10.00 20 0.0020 1.0
""",
        [(2412, 2462, 100, 20), (2402, 2480, 10, 20)],
        8,
    ),
    "MPE with average EIRP and a ratio": (
        """
Band¦Frequency (MHz)¦Antenna Gain (dBi)¦Maximum Power (dBm)¦Maximum EIRP (dBm)¦Maximum EIRP (W)¦Duty cycle¦Average EIRP (mW)¦Power Density at 20cm (mW/cm^2)¦Limit (mW/cm^2)¦Power Density / Limit
GPRS 850 (2 slots)¦824.2¦2.0¦32.0¦34.0¦2.512¦25%¦627.97¦0.125¦0.549¦0.227
LTE Band 4¦1710.7¦3.0¦24.0¦27.0¦0.501¦100%¦501.19¦0.100¦1.000¦0.100
""",
        [(824.2, 824.2, mw(34) / 4, 20), (1710.7, 1710.7, mw(27), 20)],
        12,
    ),
    "MPE for two markets side by side": (
        """
Mode¦Freq. [MHz]¦Cond. power [dBm]¦Gain [dBi]¦EIRP [mW]¦R [cm]¦S [mW/cm²]¦FCC limit [mW/cm²]¦S [W/m²]¦IC limit [W/m²]
LoRa¦902.3¦20¦3¦199.5¦20¦0.0397¦0.602¦0.397¦2.74
""",
        [(902.3, 902.3, mw(23), 20)],
        5,
    ),
    "MPE for two chains": (
        """
Mode¦Frequency (MHz)¦Ant 1 power (dBm)¦Ant 2 power (dBm)¦Total power (dBm)¦Directional gain (dBi)¦Distance (cm)¦MPE (mW/cm2)¦Limit (mW/cm2)
802.11n¦5180-5240¦17¦17¦20.01¦6¦20¦0.0794¦1
""",
        [(5180, 5240, mw(26.01), 20)],
        2,
    ),
    "safe distances": (
        """
Separation distance: 20 cm
Band¦Antenna¦Frequency (GHz)¦P (W)¦G (numeric)¦S (W/m2)¦Safe distance (m)
4.9 GHz¦Integrated¦4.9¦0.1¦158¦10¦0.35
""",
        [(4900, 4900, 15800, 20)],
        2,
    ),
    "Pth with the greater power": (
        """
Radio¦Frequency (MHz)¦Distance (mm)¦Pth (mW)¦Conducted power including tune-up tolerance (dBm)¦Antenna gain (dBi)¦The greater of conducted power or ERP¦¦Exempt
¦¦¦¦¦¦dBm¦mW¦
BLE¦2402-2480¦5¦2.72¦2¦3¦2.85¦1.93¦Yes
SRD¦433.92¦5¦23.2¦10¦-3¦10¦10.00¦Yes
""",
        [(2402, 2480, mw(5), 0.5), (433.92, 433.92, mw(7), 0.5)],
        6,
    ),
    "three FCC exemptions in one table": (
        """
Exemptions of 47 CFR 1.1307(b)(3)
Mode¦Frequency (MHz)¦Power (dBm)¦Gain (dBi)¦ERP (mW)¦Distance (cm)¦Threshold (mW)¦Ratio
Wi-Fi¦2412-2462¦20¦3¦121.62¦20¦3060¦0.040
Radar¦24050-24250¦10¦10¦60.95¦20¦768¦0.079
""",
        [(2412, 2462, mw(23), 20), (24050, 24250, 100, 20)],
        6,
    ),
    "field strength": (
        """
Frequency (MHz)¦Field strength (dBμV/m at 3m)¦EIRP (dBm)¦EIRP (mW)¦Distance (mm)¦Exemption limit (mW)
433.92¦85.23¦-10.00¦0.10¦5¦1
""",
        [(433.92, 433.92, 0.1000277, 0.5)],
        3,
    ),
    "RSS-102 EIRP exemption": (
        """
RSS-102, section 2.5.2. The separation distance is 20 cm.
Mode;Frequency (MHz);Conducted power (dBm);Gain (dBi);e.i.r.p. (dBm);e.i.r.p. (W);Exemption limit (W)
Wi-Fi;2412-2462;18,5;1,5;20,0;0,100;2,68
LoRa;902-928;20;0;20;0,100;1,37
""",
        [(2412, 2462, 100, 20), (902, 928, 100, 20)],
        6,
    ),
    "RSS-102 SAR exemption": (
        """
RSS-102 Issue 5, Table 1
Frequency (MHz)¦Conducted (mW)¦Antenna gain (dBi)¦EIRP (mW)¦Separation (mm)¦Limit (mW)
2402¦2.00¦1¦2.52¦5¦4.26
2480¦2.00¦1¦2.52¦5¦4
""",
        [(2402, 2402, 2 * mw(1), 0.5), (2480, 2480, 2 * mw(1), 0.5)],
        4,
    ),
    "EN 62311 by field strength": (
        """
EN 62311
Mode¦Frequency (MHz)¦EIRP (dBm)¦EIRP (W)¦Distance (m)¦E-field strength (V/m)¦E-field limit (V/m)¦Result
Wi-Fi¦2412-2472¦20¦0.1¦0.2¦8.66¦61¦Pass
LTE B8¦880-915¦25¦0.316¦0.2¦15.40¦40.79¦Pass
""",
        [(2412, 2472, 100, 20), (880, 915, mw(25), 20)],
        6,
    ),
    "EN 62479": (
        """
Low-power exclusion of EN 62479. Distance: 0 mm
Mode¦Frequency¦Max. EIRP (dBm)¦Max. EIRP (mW)¦Limit (mW)¦Verdict
BLE¦2.402GHz ~ 2.480GHz¦7¦5.01¦20¦Pass
""",
        [(2402, 2480, mw(7), 0)],
        2,
    ),
    "a worksheet of labelled lines": (
        """
      Peak output power at the antenna terminal:        20,37    (dBm)
      Peak output power at the antenna terminal:  108,8930093    (mW)
                          Antenna gain(typical):            2    (dBi)
                           Maximum antenna gain:  1,584893192    (numeric)
                            Prediction distance:           20    (cm)
                           Prediction frequency:         2405    (MHz)
            MPE limit for uncontrolled exposure:            1    (mW/cm^2)

          Power density at prediction frequency:     0,034334 (mW/cm^2)
                 Maximum allowable antenna gain:  16,64269855 (dBi)
""",
        [(2405, 2405, mw(22.37), 20)],
        5,
    ),
    "a calculator sheet": (
        """
Parameter,Value,Unit
Max Power,3,mW
Min Separation,5,mm
Frequency,2.4,GHz
Answer,0.9,
""",
        [(2400, 2400, 3, 0.5)],
        1,
    ),
    "one column for each source": (
        """
Parameter¦Unit¦BLE¦LTE B12
Frequency¦MHz¦2402-2480¦699-716
Conducted power¦dBm¦8¦23
Antenna gain¦dBi¦2¦-1
Cable loss¦dB¦0¦1
Distance¦cm¦20¦20
Power density¦mW/cm²¦0.0020¦0.0250
Limit¦mW/cm²¦1¦0.466
""",
        [(2402, 2480, 10, 20), (699, 716, mw(21), 20)],
        4,
    ),
    "limit tables before and after": (
        """
Frequency range (MHz)¦Electric field (V/m)¦Magnetic field (A/m)¦Power density (mW/cm2)¦Averaging time (min)
30-300¦27.5¦0.073¦0.2¦30
300-1500¦--¦--¦F/1500¦30

Frequency Band (MHz)¦Max Power (mW)¦Antenna Gain (dBi)¦Distance (cm)¦Power Density (mW/cm2)¦Limit (mW/cm2)
5745-5825¦200¦3¦25¦0.05081¦1

MHz¦5¦10¦15¦20¦25¦mm
2450¦10¦19¦29¦38¦48¦
""",
        [(5745, 5825, 200 * mw(3), 25)],
        2,
    ),
    "a page break inside the table": (
        """
Mode       Frequency (MHz)    Power (dBm)    Gain (dBi)    Distance (cm)    EIRP (mW)
BLE        2402-2480          8              2             20               10.0
Report No.: 1234-5678                                                  Page 3 of 9
Example Laboratory
Zigbee     2405-2480          18             2             20               100.0
""",
        [(2402, 2480, 10, 20), (2405, 2480, 100, 20)],
        2,
    ),
    "headings over three rows": (
        """
¦¦Transmitter¦¦¦Exposure¦
Mode¦Frequency¦Tune-up power¦¦Antenna gain¦Distance¦Power density
¦MHz¦dBm¦mW¦dBi¦cm¦mW/cm²
BLE¦2 480¦10¦10.0¦0¦20¦0.002
""",
        [(2480, 2480, 10, 20)],
        2,
    ),
    "the mode in the frequency's cell, and a sum": (
        """
Evaluation frequency (MHz)¦Max avg. power (dBm)¦Antenna gain (dBi)¦Distance (cm)¦Power density (mW/cm2)¦Limit (mW/cm2)¦ERP limit (dBm)
WLAN 2412-2462¦20¦3¦20¦0.0397¦1¦-
LTE Band 5 824-849¦20¦3¦20¦0.0397¦0.549¦38.45
Together: 0.0397 / 1 + 0.0397 / 0.549 = 0.112
""",
        [(2412, 2462, mw(23), 20), (824, 849, mw(23), 20)],
        7,
    ),
    "a tolerance added to the EIRP": (
        """
Frequency (MHz)¦DG (dBi)¦Power (dBm)¦EIRP (dBm)¦Tolerance (dB)¦Tune-up EIRP (dBm)¦Tune-up EIRP (W)¦Distance (cm)¦S (mW/cm2)¦S Limit (mW/cm2)
2437¦3¦24¦27¦0.5¦27.5¦0.56234¦20¦0.11187¦1.00000
""",
        [(2437, 2437, mw(27.5), 20)],
        5,
    ),
    "a tune-up figure over a field strength": (
        """
Frequency (MHz)¦E-Field (dBuV/m)¦Measurement distance (m)¦EIRP (dBm)¦Tune-up (dBm)¦Max. tune-up (mW)¦Test distance (mm)¦(P/d)·√f¦Limit
2405¦92.1¦3¦-3.1¦-3±1¦0.63¦5¦0.196¦3.0
""",
        [(2405, 2405, mw(-2), 0.5)],
        4,
    ),
    "three channels under one heading": (
        """
Mode¦Frequency (MHz)¦Conducted power (dBm)¦¦¦Antenna¦Distance (cm)¦Power setting¦S (mW/cm2)
¦¦Low¦Mid¦High¦¦¦¦
11b¦2412-2462¦15¦18¦17¦2 dBi¦20¦45¦0.0199
""",
        [(2412, 2462, 100, 20)],
        1,
    ),
    "one cell on each line": (
        (
            "Mode\nFrequency (MHz)\nEIRP (dBm)\nDistance (cm)\nS "
            "(mW/cm2)\nBLE\n2402-2480\n10\n20\n0.002\nLTE Band 12\n699\n20\n20\n0.0199"
        ),
        [(2402, 2480, 10, 20), (699, 699, 100, 20)],
        2,
    ),
    "names that read like a sentence": (
        """
Mode Frequency (MHz) EIRP (dBm) Distance (cm) Power density (mW/cm2)
Wi-Fi with the dipole 2412 20 20 0.0199
Wi-Fi for Europe 2472 20 20 0.0199
""",
        [(2412, 2412, 100, 20), (2472, 2472, 100, 20)],
        2,
    ),
    "single spaces, units below, and a merged frequency": (
        """
Mode Frequency (MHz) Conducted power Antenna gain ERP Distance (m) ERP limit (W)
(dBm) (dBi) (dBd) (dBm) (W)
802.11b 2412-2462 20 2.15 0 20 0.100 0.2 0.768
802.11g 17 2.15 0 17 0.050 0.2 0.768
""",
        [(2412, 2462, mw(22.15), 20), (2412, 2462, mw(19.15), 20)],
        8,
    ),
    "single spaces, and the frequency in the channel's name": (
        "Channel EIRP (mW) Distance (cm) S (mW/cm2)\nLowest (2412MHz) 100 20 0.0199",
        [(2412, 2412, 100, 20)],
        1,
    ),
    "merged headings as Word copies them": (
        """
Mode¦Frequency (MHz)¦Antenna gain¦Tune-up power¦EIRP¦Distance (cm)¦S (mW/cm2)
¦¦(dBi)¦(numeric)¦(dBm)¦(dBm)¦(mW)¦¦
GPRS 850¦824-849¦3¦2.00¦17¦20¦100.0¦20¦0.0199
""",
        [(824, 849, 100, 20)],
        4,
    ),
    "merged headings as a browser copies them": (
        """
Mode¦Frequency (MHz)¦Tune-up power¦Antenna gain¦Distance¦S (mW/cm2)¦Result
dBm¦mW¦dBi¦numeric¦cm
GPRS 850¦824-849¦17¦50.12¦3¦2.00¦20¦0.0199¦Pass
""",
        [(824, 849, 100, 20)],
        3,
    ),
    "single spaces, and a number in a name": (
        (
            "Mode Frequency (MHz) EIRP (mW) Distance (cm) S (mW/cm2)\nGPRS 850 824.2 100 20 "
            "0.0199\nSRD 2 902-928 100 20 0.0199"
        ),
        [(824.2, 824.2, 100, 20), (902, 928, 100, 20)],
        2,
    ),
    "EN 62311 with all three fields": (
        """
Frequency (MHz)¦Gain (dBi)¦Power (dBm)¦Distance (m)¦E (V/m)¦H (A/m)¦S (W/m2)¦E limit (V/m)¦H limit (A/m)¦S limit (W/m2)
2412¦0¦20¦0.2¦8.66¦0.023¦0.199¦61¦0.16¦10
""",
        [(2412, 2412, 100, 20)],
        4,
    ),
    "two worksheets, one with a duty cycle and a remark in the margin": (
        """
Duty cycle = 1/4
Power at the antenna:   30 (dBm)    30dBm=1 W; 1/4=250 mW
Power at the antenna:   250 (mW)
Antenna gain, typical (dBi): 0
Distance: 20 (cm)
Frequency: 824 (MHz)
Power density: 0.0497 (mW/cm^2)

Power at the antenna:   20 (dBm)
Antenna gain, typical (dBi): 3
Distance: 20 (cm)
Frequency: 1850 (MHz)
""",
        [(824, 824, 250, 20), (1850, 1850, mw(23), 20)],
        4,
    ),
    "Chinese headings": (
        "模式,频率 (MHz),发射功率 (dBm),天线增益 (dBi),距离 (cm),功率密度 (mW/cm2)\n蓝牙,2402～2480,8±1,1,20,0.002\n",
        [(2402, 2480, 10, 20)],
        1,
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_the_rows_are_read(name):
    text, rows, _ = LAYOUTS[name]
    assert figures(tabbed(text)) == near(rows)


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_figure_is_checked_and_none_is_faulted(name):
    text, _, printed = LAYOUTS[name]
    audit = audit_exhibit(tabbed(text))
    assert [finding.message for finding in audit.findings] == []
    assert audit.checked == printed, audit.unchecked
