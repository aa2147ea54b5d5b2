"""Standard output and standard error, which may be closed, full, or decoded by a shell."""

import codecs
import contextlib
import errno
import io
import json
import os
import re
import sys
from typing import TextIO

NO_ANSWER = 2
"""The exit status for bad input, and for every other failure."""

_SPELLINGS = (
    dict(zip("µμ×·−–—‘’“”\xa0\u2009\u202f₀₁₂₃₄₅₆₇₈₉", "uux*---''\"\"   0123456789", strict=True))
    | {"²": "^2", "³": "^3", "±": "+/-", "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "→": "->", "…": "..."}
    | {"π": "pi", "λ": "lambda", "√": "sqrt ", "Σ": "sum", "§": "s."}
)


def _spelled(error: UnicodeError) -> tuple[bytes, int]:
    """A sign in ASCII. Any other character is the user's own, and stays as it is, in UTF-8."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, at = error.object, error.start
    # As in cm2, which is as wide as cm² and so keeps a table's columns.
    spelling = "2" if text[max(0, at - 1) : at + 1] == "m²" else _SPELLINGS.get(text[at], text[at])
    return spelling.encode("utf-8", "replace"), at + 1


codecs.register_error("rfexposure.spelled", _spelled)


def prepare_streams() -> None:
    if sys.stderr is None:
        # Given no stream, `print` would put the warnings in the output.
        sys.stderr = open(os.devnull, "w", encoding="utf-8")  # noqa: PTH123, SIM115 (open until the end)
    if sys.stdout is None:
        raise OSError(errno.EBADF, "standard output is closed")
    for stream in (sys.stdout, sys.stderr):
        if not isinstance(stream, io.TextIOWrapper):
            continue
        # PowerShell decodes what it redirects by the console's code page, and only ASCII is the same in all.
        if sys.platform == "win32" and not stream.isatty():
            stream.reconfigure(encoding="ascii", errors="rfexposure.spelled")
        else:
            stream.reconfigure(encoding="utf-8", errors="replace")


def print_json(text: str) -> None:
    """Redirected, it has escapes for all but ASCII, so that no shell can change a name or a unit."""
    if not sys.stdout.isatty():
        text = re.sub(r"[^\x00-\x7f]+", lambda found: json.dumps(found[0])[1:-1], text)
    print(text.removesuffix("\n"))


def _abandon(stream: TextIO) -> None:
    """Python writes what is left when it exits, and if that fails it complains and changes the status."""
    with contextlib.suppress(OSError):
        descriptor = stream.fileno()
        os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)


def give_up(message: str) -> None:
    """Says in one line why there is no answer, if that can still be said."""
    with contextlib.suppress(OSError):
        print(f"rfexposure: {' '.join(message.split())}", file=sys.stderr)
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            _abandon(stream)
