"""What the parts of a device file share: their text, and their strictness."""

import re
from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from ..figures import DIRECTION_CONTROLS
from .limits import MAX_NAME_CHARACTERS, MAX_TEXT_CHARACTERS
from .relations import name_key

# Characters that XML, and so a DOCX or XLSX exhibit, cannot hold.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def _printable(text: str) -> str:
    if found := _UNPRINTABLE.search(text):
        raise ValueError(f"it holds the control character U+{ord(found[0]):04X}; remove it")
    return DIRECTION_CONTROLS.sub("", text)


def _name(text: str) -> str:
    if not (name := name_key(_printable(text))):
        raise ValueError("it is empty; give a name")
    return name


Text = Annotated[str, Field(strict=True, max_length=MAX_TEXT_CHARACTERS), AfterValidator(_printable)]
Name = Annotated[str, Field(strict=True, max_length=MAX_NAME_CHARACTERS), AfterValidator(_name)]


class Model(BaseModel):
    # Deferred, because the parts of a device are seldom validated on their own and the page must start fast.
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)
