"""The worker's Python side: installs wheels, calls the bridge, and notices what is not downloaded yet."""

import contextlib
import dataclasses
import gc
import importlib
import json
import marshal
import os
import site
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from types import CodeType
from typing import Any

GENERATED_CODE_NAME = "generated-code.marshal"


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


class GeneratedCode:
    """Bytecode for the source that dataclasses and string annotations make while modules are imported.

    Compiling it is a fifth of the import. The build saves what it saw; anything else is compiled as usual.
    """

    def __init__(self) -> None:
        self.codes: dict[tuple[str, str, str], CodeType] = {}

    def compile(self, source: str, filename: str, mode: str) -> CodeType:
        key = (source, filename, mode)
        if key not in self.codes:
            self.codes[key] = compile(source, filename, mode, dont_inherit=True)
        return self.codes[key]

    def exec(self, source: str, *namespaces: dict[str, Any]) -> None:
        exec(self.compile(source, "<string>", "exec"), *namespaces)

    @contextlib.contextmanager
    def in_use(self) -> Iterator[None]:
        """Stand in for the two built-in functions, in those two modules alone."""
        saved = Path(site.getsitepackages()[0], GENERATED_CODE_NAME)
        if saved.exists():
            self.codes = marshal.loads(saved.read_bytes())
        annotations = vars(importlib.import_module("annotationlib"))
        annotations["compile"], vars(dataclasses)["exec"] = self.compile, self.exec
        yield
        del annotations["compile"], vars(dataclasses)["exec"]


generated = GeneratedCode()
_proof: dict[str, Any] = {}


def load(late_module_names: Iterable[str]) -> None:
    """Import the bridge."""
    _late.names = frozenset(late_module_names)
    sys.meta_path.append(_late)
    # Looking for plug-ins imports importlib.metadata and reads every wheel's metadata.
    os.environ["PYDANTIC_DISABLE_PLUGINS"] = "__all__"
    # Importing makes many objects and frees none, so collecting meanwhile is wasted time.
    gc.disable()
    with generated.in_use():
        importlib.import_module("rfexposure.bridge")
    gc.freeze()
    gc.enable()


def before_snapshot(function_count: int) -> None:
    """Answer for the examples, which loads what a first answer would, and note how a sound start answers."""
    examples = json.loads(handle('{"op": "describe"}') or "")["value"]["examples"]
    devices = [example["device"] for example in examples]
    for op in ("charts", "solve", "assess"):
        for device in devices:
            handle(json.dumps({"op": op, "device": device}))
    # The smallest, since every start from the snapshot waits for it.
    request = json.dumps({"op": "assess", "device": min(devices, key=lambda device: len(device["sources"]))})
    _proof.update(function_count=function_count, request=request, reply=handle(request))
    gc.collect()
    gc.freeze()


def after_snapshot(function_count: int) -> None:
    """Raise unless this Python, loaded from a snapshot, is the one that was saved."""
    if function_count != _proof["function_count"] or handle(_proof["request"]) != _proof["reply"]:
        raise RuntimeError("the snapshot does not fit this start")
    find_new_files()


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


def handle(
    request: str,
    read_file: Callable[[], Any] | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> str | None:
    """The bridge's reply, or None if it needs the module that `missing_module` names.

    `read_file` gives the attached file as a Uint8Array, or None.
    """
    from rfexposure import bridge
    from rfexposure.bridge.attachment import Attachment

    attachment = None
    if read_file and progress:
        attachment = Attachment(
            lambda: None if (array := read_file()) is None else array.to_bytes(), progress
        )
    try:
        return bridge.handle(request, attachment)
    except NotDownloaded:
        return None


def missing_module() -> str:
    """The module that the last unanswered request needed."""
    return _late.missing
