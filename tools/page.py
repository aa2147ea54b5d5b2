"""What the build adds to web/index.html: the security policy, the manifest, the icon and preloads."""

import json
import posixpath
import re
from collections.abc import Mapping

from tools.archives import Files
from tools.errors import BuildError

# No directive names another origin, so the browser itself keeps the user's data on the device.
# Inline styles are for the exhibit's preview and the charts; they can load nothing from elsewhere.
SHARED_POLICY = "default-src 'none'; base-uri 'none'; form-action 'none'"
SITE_POLICY = (
    f"{SHARED_POLICY}; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:; connect-src 'self'; "
    "style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; frame-src blob:; manifest-src 'self'"
)

ENTRY_PATH = "app/main.js"
HEAD_START_PATH = "runtime/head-start.js"
STYLESHEET = re.compile(r'<link\b(?=[^>]*\brel="stylesheet")[^>]*\bhref="([^"]+)"[^>]*>')
_CHARSET = re.compile(r"<meta charset=[^>]*>", re.IGNORECASE)
_STATIC_IMPORT = re.compile(rb'^(?:import|export)\s(?:[^";]*?\sfrom\s)?"(\.[^"]+)";', re.MULTILINE)


def release_module(release: Mapping[str, object]) -> bytes:
    """The text of runtime/release.js."""
    return f"export const release = {json.dumps(release)};\n".encode()


def add_to_head(html: str, policy: str, tags: list[str]) -> str:
    """Put the policy ahead of everything that it governs."""
    charset = _CHARSET.search(html)
    if charset is None:
        raise BuildError("web/index.html needs a <meta charset>, after which the build adds its tags")
    meta = f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
    return html[: charset.end()] + "\n".join(["", meta, *tags]) + html[charset.end() :]


def for_site(files: Files) -> bytes:
    """index.html as the site serves it."""
    if "index.html" not in files:
        raise BuildError("web/index.html is missing")
    modules = [*imported_modules(files, HEAD_START_PATH), *imported_modules(files, ENTRY_PATH)]
    tags = [
        '<link rel="manifest" href="manifest.webmanifest">',
        '<link rel="icon" href="icons/icon.svg">',
        '<link rel="apple-touch-icon" href="icons/icon-192.png">',
        # Async, or it would wait for the whole document and its stylesheets.
        f'<script type="module" async src="{HEAD_START_PATH}"></script>',
        # Without these, each level of imports costs a round trip.
        *(f'<link rel="modulepreload" href="{path}">' for path in dict.fromkeys(modules)),
    ]
    return add_to_head(files["index.html"].decode(), SITE_POLICY, tags).encode()


def imported_modules(files: Files, entry: str) -> list[str]:
    """The entry, and every module that it imports, however indirectly."""
    found = [entry]
    for path in found:
        if path not in files:
            raise BuildError(f"the page imports web/{path}, which does not exist")
        for specifier in _STATIC_IMPORT.findall(files[path]):
            target = posixpath.normpath(posixpath.join(posixpath.dirname(path), specifier.decode()))
            if target not in found:
                found.append(target)
    return found
