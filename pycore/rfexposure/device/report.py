"""What a device file says for its exhibit alone. None of it takes part in the calculation."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field, StrictBool

from ..rules import certificates
from .logo import read_logo
from .text import Model, Text

_CERTIFICATES = {one.key: f"{one.label}." for one in certificates()}


class Identification(Model):
    """What an exhibit says about the product and the report. It takes no part in the calculation."""

    model: Text | None = Field(None, description="Model name or number.")
    applicant: Text | None = Field(None, description="The company that applies.")
    manufacturer: Text | None = Field(None, description="The company that makes the product.")
    fcc_id: Text | None = Field(None, description=_CERTIFICATES["fcc_id"])
    ic_number: Text | None = Field(None, description=_CERTIFICATES["ic_number"])
    hardware_version: Text | None = Field(None, description="The hardware that was assessed.")
    software_version: Text | None = Field(None, description="The software or firmware that was assessed.")
    antenna_type: Text | None = Field(None, description="Such as PCB trace, chip or dipole.")
    contained_modules: Text | None = Field(None, description="Certified modules inside, with their IDs.")
    report_number: Text | None = Field(None, description="The report's number.")
    date: Text | None = Field(None, description="The report's date, printed as written.")
    prepared_by: Text | None = Field(None, description="Who prepared the report.")
    notes: Text | None = Field(None, description="Free text.")


def _logo(address: str) -> str:
    read_logo(address)
    return address


class Lab(Model):
    """Who issues the exhibit."""

    name: Text | None = Field(None, description="The lab's name.")
    address: Text | None = Field(None, description="Its address, on one line or several.")
    accreditation: Text | None = Field(None, description="Its accreditations and registration numbers.")
    logo: Annotated[str, Field(strict=True), AfterValidator(_logo)] | None = Field(
        None, description="A PNG or JPEG of at most 500 kB, as a `data:` address in base64."
    )


class Signatory(Model):
    """Someone who signs the exhibit. The signature and its date are left blank."""

    role: Text | None = Field(None, description="Such as Prepared by, or Approved by.")
    name: Text | None = Field(None, description="The person's name.")
    title: Text | None = Field(None, description="The person's job title.")


class Revision(Model):
    """One issue of the exhibit."""

    revision: Text | None = Field(None, description="Its name, such as A or 1.1.")
    date: Text | None = Field(None, description="Printed as written.")
    change: Text | None = Field(None, description="What changed.")


class Sections(Model):
    """Optional parts of the exhibit."""

    cover: StrictBool | None = Field(None, description="A cover page. Default: true.")
    contents: StrictBool | None = Field(
        None, description="A list of contents. Default: with several results."
    )
    working: StrictBool | None = Field(None, description="Worked examples. Default: true.")
    charts: StrictBool | None = Field(None, description="Charts. Default: with several results.")
    greatest_gain: StrictBool | None = Field(None, description="The greatest antenna gains. Default: true.")
    sourcing: StrictBool | None = Field(
        None, description="An appendix on how well each figure is sourced. Default: false."
    )


SECTION_DEFAULTS: dict[str, bool | Literal["several"]] = {
    "cover": True,
    "contents": "several",
    "working": True,
    "charts": "several",
    "greatest_gain": True,
    "sourcing": False,
}
"""`several` is true for an exhibit with more than one source or rule set."""
