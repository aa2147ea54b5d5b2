"""Numbers as people type them: either decimal mark, grouped thousands, true minus signs, powers of ten."""

import re
import unicodedata
from decimal import Decimal

_SUPERSCRIPT_EXPONENT = re.compile(r"(?<=[0-9])([⁻⁺]?[⁰¹²³⁴-⁹]+)")
_LOOKALIKES = str.maketrans(
    dict.fromkeys("−‐‑‒–—―", "-")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
    | {"μ": "u", "Μ": "u", "×": "x", "〜": "~", "∼": "~", "’": "'", "∕": "/", "⁄": "/"}
)

_DIGITS = r"(?:[0-9]{1,3}(?:[ '][0-9]{3}(?![0-9]))+|[0-9]+)(?:[.,][0-9]+)*\.?|[.,][0-9]+"
_EXPONENT = r"[eE]([+-]?[0-9]{1,4})(?![0-9])| ?[xX*·] ?10(?:\^ ?|(?=-))([+-]?[0-9]{1,4})(?![0-9])"
NUMBER = re.compile(rf"([+-]?) ?({_DIGITS})(?:{_EXPONENT})?")
"""One number in text that has been through `tidy`."""


class QuantityError(ValueError):
    """Text that cannot be read as the quantity asked for. The message says why."""


def tidy(text: str) -> str:
    """Fold look-alike characters (㎒, µ, −, full-width digits, odd spaces) into plain ones."""
    # NFKC alone would turn 10² into 102.
    marked = _SUPERSCRIPT_EXPONENT.sub(r"^\1", text)
    return " ".join(unicodedata.normalize("NFKC", marked).translate(_LOOKALIKES).split())


def read_number(match: re.Match[str]) -> Decimal:
    """The exact value of a match of `NUMBER`."""
    sign, digits, exponent, power_of_ten = match.groups()
    return Decimal(f"{sign}{_with_decimal_point(digits)}e{exponent or power_of_ten or 0}")


def _with_decimal_point(written: str) -> str:
    digits = written.replace(" ", "").replace("'", "").removesuffix(".")
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits):
        as_decimal = digits.replace(",", ".").rstrip("0").rstrip(".")
        raise QuantityError(
            f"the comma is ambiguous: it can mean {digits.replace(',', '')} or {as_decimal}; "
            "write the one you mean"
        )
    if digits.count(",") + digits.count(".") <= 1:
        return digits.replace(",", ".")
    for group_mark, decimal_mark in (",.", ".,"):
        if re.fullmatch(rf"[1-9][0-9]{{0,2}}([{group_mark}][0-9]{{3}})+([{decimal_mark}][0-9]+)?", digits):
            return digits.replace(group_mark, "").replace(decimal_mark, ".")
    raise QuantityError(f"{written} has more than one decimal mark")
