"""Joins scripts and stylesheets with esbuild."""

import json
import tempfile
from pathlib import Path

from tools import archives, page
from tools.archives import Files
from tools.errors import run_step
from tools.node import NODE
from tools.paths import TOOLS

_APP_FOLDER = "app/"
# start.js keeps its address, so that a page other than index.html can start the app with its own options.
_APP_ENTRIES = [page.ENTRY_PATH, "app/start.js"]
_STYLESHEET_PATH = "styles/all.css"


def standalone(site: Files, entries: list[str]) -> Files:
    """Each script or stylesheet with all that it imports, as small as can be."""
    # Pyodide imports these only when it runs under Node.
    return _bundle(site, {"entryPoints": entries, "minify": True, "external": ["node:*", "ws"]})


def for_site(site: Files) -> Files:
    """The site with few requests at its start, since a hundred small ones hold up Python's own files."""
    entries = [path for path in _APP_ENTRIES if path in site]
    # The runtime stays apart, so that the head start and the app share one copy of it.
    options = {"entryPoints": entries, "external": ["./runtime/*"], "splitting": True}
    scripts = _bundle(site, options | {"outbase": _APP_FOLDER, "outdir": _APP_FOLDER})
    rest = {path: content for path, content in site.items() if not path.startswith(_APP_FOLDER)}
    return _with_one_stylesheet(rest) | scripts


def _with_one_stylesheet(site: Files) -> Files:
    html = site["index.html"].decode()
    links = [link for link in page.STYLESHEET.finditer(html) if " media=" not in link[0]]
    if not links:
        return site
    paths = [link[1] for link in links]
    for link in links[1:]:
        html = html.replace(link[0], "")
    sheets = standalone(site, paths)
    joined = {
        "index.html": html.replace(paths[0], _STYLESHEET_PATH).encode(),
        _STYLESHEET_PATH: b"".join(sheets[path] for path in paths),
    }
    return {path: content for path, content in site.items() if path not in paths} | joined


def _bundle(site: Files, options: dict[str, object]) -> Files:
    sources = {
        path: content for path, content in site.items() if not path.endswith((".gzip", ".whl", ".wasm"))
    }
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        archives.write_folder(folder, sources)
        run_step("bundle the page", [NODE, TOOLS / "bundle.js", json.dumps(options)], cwd=folder)
        return archives.read_folder(folder / "bundled")
