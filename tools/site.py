"""Puts the site together: the page, the Python runtime, and the few files that name them."""

import base64
import hashlib
import json
import shutil
import tempfile
from pathlib import Path
from typing import Any

from tools import archives, bundles, cache, manual, notices, one_file, page, runtime, wheels
from tools.archives import Files
from tools.errors import BuildError
from tools.paths import PYODIDE, WEB

ONE_FILE_PATH = "rfexposure.html"
RELEASE_PATH = "runtime/release.js"
WORKER_PATH = "runtime/worker.js"
SERVICE_WORKER_BLANK = b'{ build: "", integrity: {} }'


def build(out: Path, *, with_one_file: bool = True) -> None:
    """Write the site to `out`, replacing an earlier build there."""
    if out.exists() and not (out / RELEASE_PATH).exists() and (out.is_file() or any(out.iterdir())):
        raise BuildError(f"{out} holds something other than a built site, so it is not replaced")
    _replace(out.resolve(), assemble(read_web(), with_one_file=with_one_file))


def read_web() -> Files:
    """The files of web/ that a browser loads."""
    files = archives.read_folder(WEB)
    return {name: content for name, content in files.items() if not name.endswith((".d.ts", ".py"))}


def assemble(web: Files, *, with_one_file: bool, project_wheel: Path | None = None) -> Files:
    """Every file of the site, by its path."""
    files = dict(web)
    dependency_wheels = wheels.fetch_dependencies()
    python = runtime.prepare(project_wheel or wheels.build_project(), dependency_wheels)
    files["NOTICES.txt"] = notices.collect(dependency_wheels).encode()
    files["manual.html"] = manual.build()
    release = _add_runtime(files, python)
    release["build"] = cache.digest(*files, *files.values(), page.SITE_POLICY, str(with_one_file))

    single = one_file.build(files, release) if with_one_file else None
    files = bundles.for_site(files)
    files[RELEASE_PATH] = page.release_module(
        release | {"oneFile": False, "oneFilePath": ONE_FILE_PATH if single else None}
    )
    files["index.html"] = page.for_site(files)
    files["sw.js"] = _service_worker(files, release["build"])
    # Added last, so that the service worker does not keep it: it is a download.
    return files | {ONE_FILE_PATH: single} if single else files


def _add_runtime(files: Files, python: runtime.Runtime) -> dict[str, Any]:
    """Add the runtime's files, and return their description (web/runtime/release.d.ts)."""

    def add(source: Path) -> dict[str, Any]:
        content = source.read_bytes()
        path = f"python/{cache.digest(content)}/{source.name}"
        files[path] = content
        return {"path": path, "sizeBytes": len(content)}

    loader, module = (add(PYODIDE / name)["path"] for name in ("pyodide.mjs", "pyodide.asm.mjs"))
    files["runtime/pyodide.js"] = (
        f'export {{ loadPyodide }} from "../{loader}";\n'
        f'export {{ default as createPyodideModule }} from "../{module}";\n'
        f"export const lockFile = {json.dumps({'info': wheels.pyodide_info(), 'packages': {}})};\n"
    ).encode()
    return {
        "version": python.version,
        "worker": {"path": WORKER_PATH, "sizeBytes": len(files[WORKER_PATH])},
        "workerImports": page.imported_modules(files, WORKER_PATH)[1:],
        "catalog": add(python.catalog),
        "wasm": add(PYODIDE / "pyodide.asm.wasm"),
        "stdlib": add(python.stdlib),
        "wheels": [add(wheel) for wheel in python.wheels],
        "lateStdlib": add(python.late_stdlib),
        "micropip": add(python.micropip),
        "lateModules": {name: [add(path) for path in paths] for name, paths in python.late_modules.items()},
    }


def _service_worker(files: Files, build_id: str) -> bytes:
    integrity = {
        path: "sha256-" + base64.b64encode(hashlib.sha256(content).digest()).decode()
        for path, content in files.items()
        if path != "sw.js"
    }
    if SERVICE_WORKER_BLANK not in files["sw.js"]:
        raise BuildError("web/sw.js has lost the blank that the build fills in")
    # The hashes cover what `build_id` cannot: the files that name it.
    release = {"build": cache.digest(build_id, *integrity.values()), "integrity": integrity}
    return files["sw.js"].replace(SERVICE_WORKER_BLANK, json.dumps(release, indent=2).encode())


def _replace(out: Path, files: Files) -> None:
    """Swap the folder whole, so that a failed build leaves the last one as it was."""
    out.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=out.parent, prefix=".building-") as scratch:
        draft = Path(scratch, "new")
        archives.write_folder(draft, files)
        with cache.lock("out"):
            if out.exists():
                shutil.move(out, Path(scratch, "old"))
            draft.rename(out)
