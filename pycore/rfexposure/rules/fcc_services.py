"""The caps of the FCC's service rules, for both of its rule sets. `cellular` is a user's device."""

from .base import *

_CELLULAR: list[Service] = ["cellular"]
_CLIENT: list[Service] = ["unlicensed"]
_ACCESS_POINT: list[Service] = ["unlicensed-access-point"]
_UNLICENSED = _CLIENT + _ACCESS_POINT


def _cfr(clause: str, subject: str) -> Citation:
    return Citation(f"47 CFR {clause}", subject, "text")


_HAND_HELD = "3 W ERP, the figure for a hand-held device"
_DIGITAL = _cfr("15.247(b)(3), (b)(4)", "1 W into an antenna of 6 dBi")
_U_NII_2 = _cfr("15.407(a)(2)", "250 mW into an antenna of 6 dBi")

# Services, from MHz, to MHz, dBm EIRP, clause, dBm conducted. 90.635(b) caps no radiated power in 814–824.
CAPS = (
    Cap(_CELLULAR, 663, 716, 36.92, _cfr("27.50(c)(10)", _HAND_HELD)),
    Cap(_CELLULAR, 777, 787, 36.92, _cfr("27.50(b)(10)", _HAND_HELD)),
    Cap(_CELLULAR, 788, 798, 36.92, _cfr("90.542(a)(7)", _HAND_HELD)),
    Cap(_CELLULAR, 824, 849, 40.60, _cfr("22.913(a)(5)", "7 W ERP")),
    Cap(_CELLULAR, 1_695, 1_780, 30, _cfr("27.50(d)(4)", "1 W EIRP")),
    Cap(_CELLULAR, 1_850, 1_915, 33.01, _cfr("24.232(c)", "2 W EIRP")),
    Cap(_CELLULAR, 2_305, 2_315, 23.98, _cfr("27.50(a)(3)(i)", "250 mW EIRP per 5 MHz, taken as the total")),
    Cap(_CELLULAR, 2_496, 2_690, 33.01, _cfr("27.50(h)(2)", "2 W EIRP")),
    Cap(_CELLULAR, 3_450, 3_550, 30, _cfr("27.50(k)(3)", "1 W EIRP")),
    Cap(_CELLULAR, 3_550, 3_700, 23, _cfr("96.41(b)", "23 dBm EIRP per 10 MHz, taken as the total")),
    Cap(_CELLULAR, 3_700, 3_980, 30, _cfr("27.50(j)(3)", "1 W EIRP")),
    Cap(_UNLICENSED, 902, 928, 36, _DIGITAL, 30),
    Cap(_UNLICENSED, 2_400, 2_483.5, 36, _DIGITAL, 30),
    Cap(_CLIENT, 5_150, 5_250, 30, _cfr("15.407(a)(1)", "250 mW into an antenna of 6 dBi"), 24),
    Cap(_ACCESS_POINT, 5_150, 5_250, 36, _cfr("15.407(a)(1)", "1 W into an antenna of 6 dBi"), 30),
    Cap(_UNLICENSED, 5_250, 5_350, 30, _U_NII_2, 24),
    Cap(_UNLICENSED, 5_470, 5_725, 30, _U_NII_2, 24),
    Cap(_UNLICENSED, 5_725, 5_850, 36, _cfr("15.407(a)(3)(i)", "1 W into an antenna of 6 dBi"), 30),
    Cap(_CLIENT, 5_850, 5_895, 30, _cfr("15.407(a)(3)", "a client")),
    Cap(_ACCESS_POINT, 5_850, 5_895, 36, _cfr("15.407(a)(3)", "an access point")),
    Cap(_CLIENT, 5_925, 7_125, 24, _cfr("15.407(a)", "a client, indoors")),
    Cap(_ACCESS_POINT, 5_925, 7_125, 30, _cfr("15.407(a)", "an access point, indoors")),
)

SERVICE_RULES = ServiceRules(
    CAPS,
    grants_bind=True,
    checked="The gain is the least that RF exposure, the service's cap on power and any module's grant "
    "allow. It is an upper bound: caps on power density are not checked, nor the lower caps of frequency "
    "hoppers with few channels. A fixed point-to-point link may be allowed more. The margins of power and "
    "duty cycle are those of RF exposure alone.",
)
