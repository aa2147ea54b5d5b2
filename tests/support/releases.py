"""Publishing one release of the site after another."""

import shutil
from pathlib import Path

import rfexposure
from tools import archives, node, site, wheels
from tools.archives import Files

NEXT_VERSION = "99.0.0"


def next_release(web: Files, scratch: Path) -> Files:
    """The site as it would be built after raising the package's version."""
    node.install_packages(dev=True)
    wheel = wheels.build_project()
    files = archives.read_zip(wheel)
    init = "rfexposure/__init__.py"
    files[init] = files[init].replace(rfexposure.__version__.encode(), NEXT_VERSION.encode())
    raised = archives.write_wheel(scratch / wheel.name.replace(rfexposure.__version__, NEXT_VERSION), files)
    return site.assemble(web, with_one_file=False, project_wheel=raised)


def publish(folder: Path, files: Files) -> None:
    """Replace everything on the host."""
    shutil.rmtree(folder, ignore_errors=True)
    archives.write_folder(folder, files)
