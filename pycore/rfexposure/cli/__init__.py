"""The `rfexposure` command. Its statuses 0 and 1 are answers, so whatever goes wrong must end in 2."""

import os
import sys
from collections.abc import Sequence

from .streams import NO_ANSWER, give_up, prepare_streams


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    try:
        prepare_streams()
        # Imported here, where an interruption or a broken installation is caught.
        from .commands import run

        try:
            return run(arguments)
        finally:
            # Left to Python's exit, a failure to write either would give status 120.
            sys.stdout.flush()
            sys.stderr.flush()
    except SystemExit:
        raise
    except KeyboardInterrupt:
        give_up("interrupted")
    except OSError as error:
        # A file that the user names is reported where it is read or written.
        place = error.filename or "the output cannot be written"
        give_up(f"{place}: {error.strerror or error}")
    except MemoryError:
        give_up("there is not enough memory")
    except BaseException as error:  # A panic in a Rust library is no Exception.
        if os.environ.get("RFEXPOSURE_TRACEBACK"):
            raise
        cause = "the installation is broken" if isinstance(error, ImportError) else "an internal error"
        give_up(f"{cause}: {type(error).__name__}: {error}")
    return NO_ANSWER
