"""The other columns of a row, and the remarks in and under it: what raises, what lowers, and what asks."""

import pytest

from intake.tables import answering, at, figures, questions, tabbed


def table(headings, cells, note=""):
    return tabbed(f"Mode¦Frequency (MHz)¦{headings}\nWLAN¦2437¦{cells}\n{note}\nSeparation distance: 20 cm")


def beside(headings, cells, note=""):
    """Further columns for 20 dBm into 2 dBi."""
    return table(f"Power (dBm)¦Antenna gain (dBi)¦{headings}", f"20¦2¦{cells}", note)


def under(note):
    return table("Power (dBm)¦Gain (dBi)", "20¦2", note)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Path loss (dB)", "40"),
        ("Return loss (dB)", "14"),
        ("Return loss (dB)", "-14"),
        ("Pérdida de retorno (dB)", "10"),
        ("Pertes de retour (dB)", "10"),
        ("Reflexionsdämpfung (dB)", "10"),
        ("Polarization loss (dB)", "3"),
        ("Wall attenuation (dB)", "3"),
        ("Harmonic attenuation (dB)", "30"),
        ("Cable loss (dB/m)", "0.5"),
        ("Cable loss (dB/100ft)", "6.7"),
        ("Cable loss (dB)", "<3"),
        ("Duty cycle (%)", ">10"),
        ("Min duty cycle (%)", "10"),
        ("Rx duty cycle (%)", "10"),
        ("Test duty cycle (%)", "30"),
        ("Typical duty cycle (%)¦Max duty cycle (%)", "10¦100"),
        ("PSD (dBm/MHz)", "8"),
        ("EIRP limit (dBm)", "36"),
    ],
)
def test_only_a_plain_label_lowers_the_power(headings, cells):
    assert figures(beside(headings, cells)) == [at(2437, 22)]


def test_of_two_losses_the_least_counts():
    text = beside("Insertion loss, max (dB)¦Insertion loss, min (dB)", "2¦0.5")
    assert figures(text) == [at(2437, 21.5)]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Max distance (m)", "100"),
        ("Operating distance (m)", "30"),
        ("Distance to other antenna (cm)", "30"),
        ("Distance to ground (m)", "3"),
        ("Far-field distance (cm)", "45"),
        ("Range (m)", "45"),
        ("Feeder length (m)", "4"),
    ],
)
def test_another_distance_is_not_the_separation(heading, cell):
    assert figures(beside(heading, cell)) == [at(2437, 22, 20)]


@pytest.mark.parametrize(
    ("headings", "cells", "more_db"),
    [
        ("Tolerance +/- (dB)", "2", 2),
        ("+/- dB", "2", 2),
        ("± (dB)", "2", 2),
        ("Upper tol (dB)¦Lower tol (dB)", "+2¦-3", 2),
        ("Uncertainty (dB)¦Tolerance (dB)", "0.6¦2", 2),
        ("Margin (dB)¦Tol. (dB)", "5¦2", 2),
        ("Production margin (dB)", "2", 2),
        ("Gain tolerance (dB)", "2", 2),
        ("Power tol (dB)¦Gain tol (dB)", "1¦2", 3),
        ("Beamforming gain (dB)", "3", 3),
        ("EIRP (dBm)", "25", 3),
        ("ERP (dBm)", "22", 2.15),
    ],
)
def test_a_column_that_raises_the_exposure_counts(headings, cells, more_db):
    assert figures(beside(headings, cells)) == [at(2437, 22 + more_db)]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Power US (dBm)¦Power EU (dBm)", "23¦18"),
        ("Power -20°C (dBm)¦Power 25°C (dBm)¦Power 55°C (dBm)", "23¦22¦21"),
        ("Low ch (dBm)¦Mid ch (dBm)¦High ch (dBm)", "21¦23¦22"),
        ("Peak power (dBm)¦Average power (dBm)", "23¦20"),
        ("Power setting¦Power (dBm)", "17¦23"),
        ("Power class¦Pmax (dBm)", "3¦23"),
        ("Tune-up range (dBm)", "19~23"),
        ("Power (dBm)", "23 max"),
        ("Power (dBm)", "+23 (200 mW)"),
        ("Power (dBm)", "21 +2/-3"),
        ("Power (dBm)", "21 (+2.0/-3.0 dB)"),
    ],
)
def test_the_greatest_power_of_a_row_counts(headings, cells):
    assert figures(table(f"{headings}¦Gain (dBi)", f"{cells}¦2")) == [at(2437, 23 + 2)]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Avg gain (dBi)¦Peak gain (dBi)", "1¦5"),
        ("Internal antenna (dBi)¦External antenna (dBi)", "1¦5"),
        ("Gain option A (dBi)¦Gain option B (dBi)", "1¦5"),
        ("Gain (dBi)", "5 typ"),
        ("Antenna", "5 dBi dipole"),
        ("Antenna type / gain", "Dipole / 5 dBi"),
        ("Antenna type and gain (dBi)", "PIFA, 5"),
    ],
)
def test_the_highest_gain_of_a_row_counts(headings, cells):
    assert figures(table(f"Power (dBm)¦{headings}", f"20¦{cells}")) == [at(2437, 20 + 5)]


@pytest.mark.parametrize(
    ("text", "eirp_dbm"),
    [
        (under("Note: add 3 dB for two-chain operation."), 25),
        (under("Note: power is per antenna port; the device has 2 ports."), 25.01),
        (under("* Values are for one chain. The radio is 4x4 MIMO."), 28.02),
        (under("An optional external antenna of 7 dBi may be fitted."), 27),
        (beside("Comment", "also sold with 8 dBi panel"), 28),
        (table("TRP (dBm)¦Directivity (dBi)", "20¦5"), 25),
    ],
)
def test_a_remark_that_raises_the_exposure_counts(text, eirp_dbm):
    assert figures(text) == [at(2437, eirp_dbm)]


@pytest.mark.parametrize(
    ("heading", "cell", "asked", "answer", "eirp_dbm"),
    [
        ("PA gain (dB)", "10", "could raise the exposure", "Array gain, added", 32),
        ("Amplifier gain (dB)", "10", "could raise the exposure", "Array gain, added", 32),
        ("FEM gain (dB)", "10", "could raise the exposure", "Array gain, added", 32),
        ("RL (dB)", "12", "not understood", "Not used", 22),
        ("MIMO", "2x2", "each one's or their total", "It is each chain's", 25.01),
        ("Remark", "per chain, 2 chains", "how many chains", "2", 25.01),
        ("Notes", "24 dBm in turbo mode", "a remark could raise", "Take 24 dBm", 26),
        ("Comment", "+/-2 dB tolerance", "a remark could raise", "Go on without it", 22),
    ],
)
def test_a_column_that_may_raise_the_exposure_is_asked_about(heading, cell, asked, answer, eirp_dbm):
    text = beside(heading, cell)
    (question,) = questions(text)
    assert asked in question.cause
    assert figures(text, **answering(text, answer)) == [at(2437, eirp_dbm)]


def test_an_amplifier_in_a_note_is_asked_about():
    (question,) = questions(under("An external amplifier with 10 dB gain follows the module."))
    assert question.path == ("line", "3")
    assert "10 dB may come on top of the power" in question.cause


@pytest.mark.parametrize(
    ("headings", "cells", "quoted"),
    [
        ("Power (dBm)", "21/23/22", "21/23/22"),
        ("Power (dBm)", "20 (23 in boost mode)", "20 (23 in boost mode)"),
        ("Power (dBm)", "2 x 20", "2 x 20"),
        ("Power (dBm)¦Duty factor (dB)", "20¦3.01", "3.01"),
        ("Measured power (dBm)¦Duty cycle correction (dB)", "20¦3.01", "3.01"),
    ],
)
def test_a_cell_that_may_mean_more_power_is_asked_about(headings, cells, quoted):
    (question,) = questions(table(f"{headings}¦Gain (dBi)", f"{cells}¦2"))
    assert question.path == ("row", "2")
    assert f"“{quoted}”" in question.cause


def test_a_setting_is_no_power_until_the_user_says_so():
    text = table("Power setting (dBm)¦Gain (dBi)", "23¦2")
    assert [one.path for one in questions(text)] == [("table", 1)]
    assert figures(text, columns={"1.3": "power"}) == [at(2437, 25)]


RADIOS = "Radio¦Band¦Power¦Gain¦Distance\nWi-Fi¦2412-2462 MHz¦20 dBm¦2 dBi¦20 cm\n"


@pytest.mark.parametrize(
    "line",
    [
        "Link¦915 MHz¦23 dBm¦same¦as above",
        "Total station link¦915 MHz¦23 dBm¦2 dBi¦20 cm",
        "Note taker link¦915 MHz¦23 dBm¦2 dBi¦20 cm",
    ],
)
def test_no_source_vanishes(line):
    assert figures(tabbed(RADIOS + line)) == [at((2412, 2462), 22), at(915, 25)]


@pytest.mark.parametrize(
    "line",
    ["Link¦915 MHz¦TBD¦2 dBi¦20 cm", 'Link¦915 MHz¦23 dBm¦"¦"', "Also LoRa at 915 MHz, 23 dBm, 2 dBi."],
)
def test_a_source_that_does_not_fit_its_table_is_asked_about(line):
    (question,) = questions(tabbed(RADIOS + line))
    assert question.path == ("row", "3")
    assert "915 MHz" in question.quote
