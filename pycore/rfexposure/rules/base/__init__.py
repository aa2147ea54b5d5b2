"""What a rule set is made of. docs/development.md has the recipe."""

from ...expressions import Formula
from ...notices import Notice
from .citations import SOURCING_MEANINGS, Citation, PrintedTable, Sourcing
from .exposure import (
    EIRP,
    ERP,
    MEASURED,
    MOBILE_FROM_CM,
    POWER,
    POWER_OR_EIRP,
    POWER_OR_ERP,
    BodyPart,
    Conditions,
    Exposure,
    Population,
)
from .field import FieldLimits, SarLimits, calculated_field, measured
from .methods import Exclusive, Habits, Kind, Method, Mistake, Outcome
from .provisions import Provision, When, contribution
from .ranges import Range
from .rule_set import Certificate, ManualStatement, Market, RuleSet, in_english
from .tables import LimitTable, UseTable

# fmt: off
__all__ = [
    "EIRP",
    "ERP",
    "MEASURED",
    "MOBILE_FROM_CM",
    "POWER",
    "POWER_OR_EIRP",
    "POWER_OR_ERP",
    "SOURCING_MEANINGS",
    "BodyPart",
    "Certificate",
    "Citation",
    "Conditions",
    "Exclusive",
    "Exposure",
    "FieldLimits",
    "Formula",
    "Habits",
    "Kind",
    "LimitTable",
    "ManualStatement",
    "Market",
    "Method",
    "Mistake",
    "Notice",
    "Outcome",
    "Population",
    "PrintedTable",
    "Provision",
    "Range",
    "RuleSet",
    "SarLimits",
    "Sourcing",
    "UseTable",
    "When",
    "calculated_field",
    "contribution",
    "in_english",
    "measured",
]
