"""The reader's stages import one way only, and the audit stands on top of them."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

import rfexposure

PACKAGE = Path(rfexposure.__file__).parent
INTAKE = "rfexposure.intake"
STAGES = ("readers", "layout", "figures", "meanings", "sources")


def imports(path):
    """Everything that a module imports, anywhere in it, by its full name."""
    package = ".".join(path.relative_to(PACKAGE.parent).parent.parts)
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (one.name for one in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{one.name}" for one in node.names)


def modules(part):
    path = PACKAGE / "intake" / part
    return sorted(path.rglob("*.py")) if path.is_dir() else [path.with_suffix(".py")]


def parts_used(part):
    """What one part of `intake` imports of it. A released name comes from `__init__`."""
    names = (name for path in modules(part) for name in imports(path) if name.startswith(f"{INTAKE}."))
    return {one if modules(one)[0].exists() else "__init__" for one in {name.split(".")[2] for name in names}}


def parts_reached(part):
    reached, waiting = set(), [part]
    while waiting:
        new = parts_used(waiting.pop()) - reached
        reached |= new
        waiting += new
    return reached


@pytest.mark.parametrize("stage", STAGES)
def test_a_stage_reaches_no_later_one(stage):
    assert not parts_reached(stage) & set(STAGES[STAGES.index(stage) + 1 :])


def test_the_last_stage_stands_on_all_the_others():
    assert parts_reached(STAGES[-1]) >= set(STAGES)


@pytest.mark.parametrize("stage", STAGES)
def test_a_stage_knows_nothing_of_what_runs_the_stages(stage):
    assert not parts_reached(stage) & {"__init__", "reading", "importer", "ledger", "review", "notices"}


def test_only_the_released_names_lead_from_the_intake_to_the_audit():
    found = {
        (path.relative_to(PACKAGE).as_posix(), name.removeprefix("rfexposure."))
        for path in (PACKAGE / "intake").rglob("*.py")
        for name in imports(path)
        if name.split(".")[:2] == ["rfexposure", "audit"]
    }
    released = ("audit", "audit.Audit", "audit.Finding", "audit.audit_exhibit")
    assert found == {("intake/__init__.py", name) for name in released}
