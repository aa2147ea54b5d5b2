"""A lab's report with one planted error. Its other figures are worked out from 47 CFR 1.1310."""

from reportlab.platypus import PageBreak

from intake.writers import grid, pdf

# 30 dBm at 20 cm is 0.1989 mW/cm², and 24 dBm is 0.0500. At 900 MHz the limit is 0.6.
WRONG, RIGHT = "0.0199", "0.1989"
TABLE = grid(f"""
Mode¦Frequency (MHz)¦Power (dBm)¦Gain (dBi)¦Distance (cm)¦S (mW/cm2)¦Limit (mW/cm2)
Wi-Fi¦2412¦22¦2¦20¦0.0500¦1.000
LoRa¦900¦27¦3¦20¦{WRONG}¦0.600
""")
TITLE = "RF exposure report under 47 CFR 1.1310"


def planted_pdf(**options) -> bytes:
    """The table is on the third page."""
    return pdf([TITLE, PageBreak(), "The sample came in good order.", PageBreak(), TABLE], **options)
