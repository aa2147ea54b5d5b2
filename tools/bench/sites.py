"""The two sites that are compared, and a host that counts what it sends."""

import contextlib
import gzip
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from http import HTTPStatus
from pathlib import Path

from tools import archives, runtime, server, site, wheels
from tools.archives import Files
from tools.paths import PYODIDE

PYODIDE_FILES = (
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "pyodide-lock.json",
    "python_stdlib.zip",
)


def ours() -> Files:
    """The site, with one line added that lets the benchmark read the worker's memory."""
    web = site.read_web()
    web[site.WORKER_PATH] += b"self.currentPyodide = () => pyodide;\n"
    return site.assemble(web, with_one_file=False)


def stock(*, assesses: bool = True) -> Files:
    """Unmodified Pyodide, and only those source wheels that the first verdict needs.

    Unless it `assesses`, its page counts as done once the package is imported.
    """
    dependencies = wheels.fetch_dependencies()
    micropip = next(wheel for wheel in dependencies if wheels.distribution(wheel) == "micropip")
    needed = runtime.start_wheels([*dependencies, wheels.build_project()])
    paths = [micropip, *needed, *(PYODIDE / name for name in PYODIDE_FILES)]
    listing = {"micropip": micropip.name, "wheels": [wheel.name for wheel in needed], "assesses": assesses}
    return {
        **archives.read_folder(Path(__file__).parent / "stock"),
        **{path.name: path.read_bytes() for path in paths},
        "setup.json": json.dumps(listing).encode(),
    }


@dataclass
class Host:
    """A running host."""

    url: str = ""
    sent_bytes: list[int] = field(default_factory=list)
    """The size of each response's body."""


@contextlib.contextmanager
def hosting(files: Files, *, compress: bool = True) -> Iterator[Host]:
    """Serve from memory; with `compress`, with gzip wherever that is smaller, as a good host does."""
    host = Host()
    compressed = {name: gzip.compress(content, 6) for name, content in files.items() if compress}

    class Handler(server.SiteHandler):
        protocol_version = "HTTP/1.1"
        # Otherwise each small response on a kept connection waits 40 ms for an acknowledgement.
        disable_nagle_algorithm = True

        def do_GET(self) -> None:
            name = self.path.removeprefix("/") or "index.html"
            if name not in files:
                self.send_error(HTTPStatus.NOT_FOUND)
                return
            body = min(files[name], compressed.get(name, files[name]), key=len)
            host.sent_bytes.append(len(body))
            self.send_response(HTTPStatus.OK)
            self.send_header("Content-Type", self.guess_type(name))
            self.send_header("Content-Length", str(len(body)))
            if body is not files[name]:
                self.send_header("Content-Encoding", "gzip")
            self.end_headers()
            self.wfile.write(body)

    with server.serving(Path(), handler=Handler) as host.url:
        yield host
