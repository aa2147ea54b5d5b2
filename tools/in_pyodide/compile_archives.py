"""Rewrites every archive in the working directory with bytecode in place of source."""

import importlib.util
import marshal
import re
import zipfile
from pathlib import Path

# The flags of a .pyc that is never compared with a source, and the unused hash.
HEADER = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)

# These read their own docstrings. Everything else is smaller, and loads sooner, without them.
KEEP_DOCSTRINGS = ("rfexposure/", "pyodide/", "_pyodide/")

# Never imported in the browser: pydantic's copy of its version 1, what serves type checkers and audits, and
# pypdfium2's command. Its many licences are in NOTICES.txt.
UNUSED = re.compile(
    r"^pydantic/(v1/|mypy\.py)|\.pyi$|\.dist-info/sboms/|^pypdfium2(_cli/|/__main__|-[^/]+/licenses/)"
)


def compile_archive(path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        files = {name: archive.read(name) for name in archive.namelist() if not UNUSED.search(name)}
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files.items():
            if name.endswith(".py"):
                optimize = 0 if name.startswith(KEEP_DOCSTRINGS) else 2
                code = compile(content, name, "exec", dont_inherit=True, optimize=optimize)
                archive.writestr(zipfile.ZipInfo(name + "c"), HEADER + marshal.dumps(code))
            else:
                archive.writestr(zipfile.ZipInfo(name), content)


for archive_path in sorted(Path().iterdir()):
    compile_archive(archive_path)
