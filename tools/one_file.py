"""Folds the site into one HTML file that runs from file://."""

import base64
import gzip
import hashlib
import json
import re
from pathlib import Path
from typing import Any

from tools import bundles, cache, page
from tools.archives import Files
from tools.errors import BuildError

# What mail servers and upload forms commonly accept.
SIZE_LIMIT_BYTES = 20_000_000

_ENTRY_SCRIPT = re.compile(rf'<script\b[^>]*\bsrc="(?:\./)?{re.escape(page.ENTRY_PATH)}"[^>]*></script>')
_DOCUMENTS = ("manual.html", "NOTICES.txt")
_ICON_PATH = "icons/icon.svg"


def build(site: Files, release: dict[str, Any]) -> bytes:
    """The one-file app, from the site's files before the build has added to index.html."""
    html = site["index.html"].decode()
    worker_path = release["worker"]["path"]
    release_module = page.release_module(release | {"oneFile": True, "oneFilePath": None})
    stylesheets = page.STYLESHEET.findall(html)
    bundled = bundles.standalone(
        site | {"runtime/release.js": release_module}, [page.ENTRY_PATH, *stylesheets]
    )
    assets = {path: site[path] for path in site if path.startswith("python/") and not path.endswith(".mjs")}
    assets[worker_path] = bundles.standalone(site, [worker_path])[worker_path]

    icon_url = "data:image/svg+xml;base64," + base64.b64encode(site[_ICON_PATH]).decode()
    script = bundled[page.ENTRY_PATH].decode()
    script_hash = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = (
        f"{page.SHARED_POLICY}; script-src 'sha256-{script_hash}' 'wasm-unsafe-eval'; worker-src data:; "
        "style-src 'unsafe-inline'; img-src data: blob:; frame-src blob:"
    )
    html = page.add_to_head(html, policy, [f'<link rel="icon" href="{_ICON_PATH}">'])
    html = html.replace(f'"{_ICON_PATH}"', f'"{icon_url}"')
    html = page.STYLESHEET.sub(lambda link: _style_tag(link, bundled), html)
    html, script_count = _ENTRY_SCRIPT.subn("", html)
    before, body_end, after = html.rpartition("</body>")
    if script_count != 1 or not body_end:
        raise BuildError(f"web/index.html needs one script tag for {page.ENTRY_PATH}, and a </body>")
    tail = [
        f'<script type="module">{script}</script>',
        *(_data_tag(path, json.dumps(site[path].decode()).replace("<", "\\u003c")) for path in _DOCUMENTS),
        *(_data_tag(f"asset:{path}", _packed(content)) for path, content in assets.items()),
    ]
    document = "\n".join([before, *tail, body_end + after]).encode()
    if len(document) > SIZE_LIMIT_BYTES:
        raise BuildError(f"the one-file app has {len(document):,} bytes; the limit is {SIZE_LIMIT_BYTES:,}")
    return document


def _style_tag(link: re.Match[str], bundled: Files) -> str:
    media = re.search(r' media="[^"]*"', link[0])
    return f"<style{media[0] if media else ''}>{bundled[link[1]].decode()}</style>"


def _data_tag(element_id: str, text: str) -> str:
    return f'<script type="text/plain" id="{element_id}">{text}</script>'


def _packed(content: bytes) -> str:
    def make(folder: Path) -> None:
        (folder / "packed").write_bytes(base64.b64encode(gzip.compress(content, mtime=0)))

    return (cache.cached("packed", cache.digest(content), make) / "packed").read_text(encoding="ascii")
