"""Starts the package as the worker does, and saves the modules imported and the code generated."""

import importlib
import json
import marshal
import sys
from pathlib import Path

import rfexposure_host

SOURCE = {"name": "Radio", "frequency": "2402-2480 MHz", "power": "10 dBm", "gain": "2 dBi"}


def ask(request: dict[str, object]) -> None:
    if rfexposure_host.handle(json.dumps(request)) is None:
        raise RuntimeError(f"{request['op']} needs {rfexposure_host.missing_module()}, which loads late")


job = json.loads(Path("job.json").read_text(encoding="utf-8"))
sys.path.append(str(Path("wheels").resolve()))
try:
    rfexposure_host.load(job["late"])
except rfexposure_host.NotDownloaded as missing:
    raise RuntimeError(f"importing rfexposure.bridge imports {missing}, which loads late") from missing
ask({"op": "describe"})
ask({"op": "assess", "device": {"distance": "20 cm", "sources": [SOURCE]}})
ask({"op": "assess", "device": {"distance": "far", "sources": [SOURCE]}})
for module_name in job["also"]:
    importlib.import_module(module_name)
Path("generated").mkdir()
Path("generated", rfexposure_host.GENERATED_CODE_NAME).write_bytes(
    marshal.dumps(rfexposure_host.generated.codes)
)
Path("imported.json").write_text(json.dumps(sorted(sys.modules)), encoding="utf-8")
