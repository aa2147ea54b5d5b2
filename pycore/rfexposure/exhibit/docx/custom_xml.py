"""The copy of the device file as a custom XML part, which word processors keep when they save."""

from collections.abc import Sequence

from ...carried import MARK
from ..archive import XML_HEAD

ITEM = "customXml/item1.xml"
PROPERTIES = "customXml/itemProps1.xml"
# Word needs an id for the part, which only has to differ from the others in one document.
_ID = "{6B1F0C52-7A3E-4D19-9C84-52E0A7D3F1B6}"


def custom_xml(pieces: Sequence[str]) -> dict[str, str]:
    """The part and its properties, by their names in the archive."""
    return {
        ITEM: f'{XML_HEAD}<{MARK} xmlns="urn:{MARK}">{"".join(pieces)}</{MARK}>',
        PROPERTIES: (
            f'{XML_HEAD}<ds:datastoreItem ds:itemID="{_ID}" '
            'xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml">'
            f'<ds:schemaRefs><ds:schemaRef ds:uri="urn:{MARK}"/></ds:schemaRefs></ds:datastoreItem>'
        ),
    }
