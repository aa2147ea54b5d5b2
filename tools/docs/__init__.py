"""The pages of docs/ that are generated. A test fails when one is stale."""

from collections.abc import Callable

from . import limits, schema, validation

PAGES: dict[str, Callable[[], str]] = {
    "device.schema.json": schema.render,
    "limits.md": limits.render,
    "validation.md": validation.render,
}
