"""What a rule set is made of. docs/development.md has the recipe."""

from ...expressions import Formula
from ...notices import Advised, Notice
from .citations import SOURCING_MEANINGS, Citation, PrintedTable, Sourcing
from .exposure import (
    DECIDING_SERVICES,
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
    Service,
)
from .field import FieldLimits, SarLimits, calculated_field, measured
from .methods import Exclusive, Habits, Kind, Method, Mistake, Outcome
from .provisions import Provision, When, contribution
from .ranges import NERVE_STIMULATION, Range
from .rule_set import Certificate, GeneralOnly, ManualStatement, Market, RuleSet, in_english
from .services import Cap, ServiceRules
from .tables import LimitTable, UseTable

# fmt: off
__all__ = [
    "DECIDING_SERVICES",
    "EIRP",
    "ERP",
    "MEASURED",
    "MOBILE_FROM_CM",
    "NERVE_STIMULATION",
    "POWER",
    "POWER_OR_EIRP",
    "POWER_OR_ERP",
    "SOURCING_MEANINGS",
    "Advised",
    "BodyPart",
    "Cap",
    "Certificate",
    "Citation",
    "Conditions",
    "Exclusive",
    "Exposure",
    "FieldLimits",
    "Formula",
    "GeneralOnly",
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
    "Service",
    "ServiceRules",
    "Sourcing",
    "UseTable",
    "When",
    "calculated_field",
    "contribution",
    "in_english",
    "measured",
]
