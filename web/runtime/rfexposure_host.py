"""The worker's Python side: installs wheels, calls the bridge, and notices what is not downloaded yet."""

import gc
import importlib
import os
import sys
from collections.abc import Iterable
from pathlib import Path


class NotDownloaded(BaseException):
    """An import needs a late file. Not an ImportError, which libraries take to mean "do without"."""


class LateModules:
    """The last finder on ``sys.meta_path``: it is asked only about modules that no other finder has."""

    def __init__(self) -> None:
        self.names: frozenset[str] = frozenset()
        self.missing = ""

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name in self.names:
            self.missing = name
            raise NotDownloaded(name)


_late = LateModules()


def load(late_module_names: Iterable[str]) -> None:
    """Import the bridge."""
    _late.names = frozenset(late_module_names)
    sys.meta_path.append(_late)
    # Looking for plug-ins imports importlib.metadata and reads every wheel's metadata.
    os.environ["PYDANTIC_DISABLE_PLUGINS"] = "__all__"
    # Importing makes many objects and frees none, so collecting meanwhile is wasted time.
    gc.disable()
    importlib.import_module("rfexposure.bridge")
    gc.freeze()
    gc.enable()


def find_new_files() -> None:
    """Let imports see what the worker has unpacked since the start."""
    importlib.invalidate_caches()


async def install(wheel_paths: Iterable[str]) -> None:
    """Install wheels that the page has already downloaded."""
    import micropip

    paths = list(wheel_paths)
    await micropip.install([f"emfs:{path}" for path in paths], deps=False)
    for path in paths:
        Path(path).unlink()


def handle(request: str) -> str | None:
    """The bridge's reply, or None if it needs the module that `missing_module` names."""
    from rfexposure import bridge

    try:
        return bridge.handle(request)
    except NotDownloaded:
        return None


def missing_module() -> str:
    """The module that the last unanswered request needed."""
    return _late.missing
