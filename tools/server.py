"""A static file server on loopback, for `build.py serve`, the tests and the benchmark."""

import contextlib
import threading
from collections.abc import Iterator
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

HOST = "127.0.0.1"


class SiteHandler(SimpleHTTPRequestHandler):
    """Serves a folder under a URL prefix."""

    # Stated here because the system's own table may be wrong: Windows can map .js to text/plain.
    extensions_map = {  # noqa: RUF012 (the base class declares it so)
        ".css": "text/css",
        ".html": "text/html",
        ".js": "text/javascript",
        ".json": "application/json",
        ".mjs": "text/javascript",
        ".svg": "image/svg+xml",
        ".txt": "text/plain; charset=utf-8",
        ".wasm": "application/wasm",
        ".webmanifest": "application/manifest+json",
    }

    def __init__(self, *args: Any, prefix: str, **kwargs: Any) -> None:
        self.prefix = prefix
        super().__init__(*args, **kwargs)

    def handle(self) -> None:
        # A browser hangs up whenever its user leaves the page.
        with contextlib.suppress(ConnectionError):
            super().handle()

    def translate_path(self, path: str) -> str:
        if not path.startswith(self.prefix):
            return ""
        return super().translate_path("/" + path.removeprefix(self.prefix))

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def log_message(self, format: str, *args: Any) -> None:  # noqa: A002 (the base class names it so)
        pass


class _Server(ThreadingHTTPServer):
    # With the default of 5, a browser's burst of requests is dropped and retried a second later.
    request_queue_size = 128


@contextlib.contextmanager
def serving(
    folder: Path, *, prefix: str = "/", port: int = 0, handler: type[SiteHandler] = SiteHandler
) -> Iterator[str]:
    """Serve `folder` in the background, and yield its URL."""
    with _Server((HOST, port), partial(handler, directory=str(folder), prefix=prefix)) as server:
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield f"http://{HOST}:{server.server_port}{prefix}"
        finally:
            server.shutdown()


def serve_forever(folder: Path, port: int) -> None:
    """Serve until interrupted; on any free port if `port` is taken."""
    with contextlib.ExitStack() as stack:
        try:
            url = stack.enter_context(serving(folder, port=port))
        except OSError:
            url = stack.enter_context(serving(folder))
        print(f"Open {url} (Ctrl+C stops the server)", flush=True)
        while True:
            # In short sleeps, because Windows does not interrupt an endless wait.
            threading.Event().wait(1)
