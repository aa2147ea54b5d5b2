"""How a step fails."""

import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path


class BuildError(Exception):
    """A failure whose message is all that the user needs."""


def run_step(
    purpose: str,
    command: Sequence[str | Path],
    *,
    cwd: Path | None = None,
    env: Mapping[str, str] | None = None,
) -> str:
    """Run a command quietly and return its output. `purpose` completes the words "could not"."""
    done = subprocess.run(
        command, cwd=cwd, env=env, capture_output=True, encoding="utf-8", errors="replace", check=False
    )
    if done.returncode != 0:
        # Node starts the report of an error in Pyodide with a megabyte of minified source.
        lines = (done.stdout + done.stderr).strip().splitlines()
        raise BuildError("\n".join([f"could not {purpose}:", *(line[:500] for line in lines)]))
    return done.stdout
