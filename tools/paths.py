"""Where things are in the checkout."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = ROOT / ".cache"
NODE_MODULES = ROOT / "node_modules"
PACKAGE = ROOT / "pycore" / "rfexposure"
PYODIDE = NODE_MODULES / "pyodide"
REQUIREMENTS = ROOT / "requirements"
TOOLS = ROOT / "tools"
WEB = ROOT / "web"
