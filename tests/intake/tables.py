"""What the tests of the importer share."""

import pytest

from rfexposure import DeviceError, assess
from rfexposure.intake import Choices, audit_exhibit, import_table


def mw(dbm):
    return 10 ** (dbm / 10)


def tabbed(text):
    """Tables are written here with ¦ for a tab, which an editor cannot be trusted to keep."""
    return text.replace("¦", "\t")


def sources(content, **choices):
    return assess(import_table(content, Choices(**choices)).device).assessments[0].sources


def figures(content, **choices):
    """Each row's lowest and highest MHz, its EIRP in mW (or P, with no gain) and its distance in cm."""
    return [
        (one.low_mhz, one.high_mhz, one.eirp_mw or one.power_mw, one.distance_cm)
        for one in sources(content, **choices)
    ]


def near(rows):
    return [pytest.approx(row, rel=1e-4) for row in rows]


def at(mhz, eirp_dbm, distance_cm=20):
    """What `figures` should give for a source at one frequency, or in a band."""
    low_mhz, high_mhz = mhz if isinstance(mhz, tuple) else (mhz, mhz)
    return pytest.approx((low_mhz, high_mhz, mw(eirp_dbm), distance_cm), rel=2e-3)


def questions(content, **choices):
    with pytest.raises(DeviceError) as caught:
        import_table(content, Choices(**choices))
    return caught.value.problems


def refusal(content, **choices):
    return str(DeviceError(questions(content, **choices)))


def answering(content, label):
    """The choices that a click on an answer to the first question gives."""
    (answer,) = [one for one in questions(content)[0].answers if one.label == label]
    return answer.choices


def warnings(content, **choices):
    found = {}
    for warning in import_table(content, Choices(**choices)).warnings:
        found[warning.code] = f"{found.get(warning.code, '')} {warning.message}"
    return found


def errors(content, **choices):
    return [one for one in audit_exhibit(content, Choices(**choices)).findings if one.severity == "error"]
