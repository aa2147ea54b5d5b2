"""JSON messages from the page. A request is `{"op": NAME, ...parameters}`."""

import importlib
import json

from ..errors import DeviceError
from .attachment import Attachment

# An operation is the function of its name in one of these modules. Each is imported on first use; in the
# browser that can interrupt the call, and the page installs what is missing and asks again.
_MODULES = {
    "assessing": ("assess", "dependences", "solve", "read_device"),
    "catalog": ("describe",),
    "pictures": ("charts",),
    "exporting": ("export", "summary"),
    "documents": ("forget_document", "page_picture"),
    "importing": ("read_table", "audit", "letter"),
}
_MODULE_OF = {op: module for module, ops in _MODULES.items() for op in ops}


def handle(request: str, attachment: Attachment | None = None) -> str:
    """The reply: `{"ok": true, "value": …}`, or for bad input `{"ok": false, "error": …, "path": …}`."""
    parameters = json.loads(request) | ({"attachment": attachment} if attachment else {})
    op = parameters.pop("op")
    if op not in _MODULE_OF:
        return json.dumps({"ok": False, "error": f"unknown operation: {op}"})
    run = getattr(importlib.import_module(f"{__name__}.{_MODULE_OF[op]}"), op)
    try:
        value = run(**parameters)
    except DeviceError as error:
        return json.dumps({"ok": False, "error": str(error), "path": error.problems[0].path})
    return json.dumps({"ok": True, "value": value}, default=vars, allow_nan=False, separators=(",", ":"))
