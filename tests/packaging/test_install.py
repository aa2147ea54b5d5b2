"""`pip install` gives a working command, outside the checkout and without Node."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

import rfexposure
from tools import archives, wheels
from tools.paths import PACKAGE, REQUIREMENTS, ROOT

DEVICE = {"distance": "20 cm", "sources": [{"name": "BLE", "frequency": "2440 MHz", "eirp": "20 dBm"}]}


def as_wheel(folder: Path) -> str:
    return str(wheels.build_project())


def as_git_url(folder: Path) -> str:
    """A repository of the working tree's files, so that what is not yet committed is tested too."""
    if shutil.which("git") is None:
        pytest.skip("NOT RUN: git is not installed")
    repository = folder / "repository"
    archives.write_folder(repository / PACKAGE.relative_to(ROOT), archives.read_folder(PACKAGE))
    for path in ROOT.iterdir():
        if path.is_file() and path.name != ".git":
            shutil.copy(path, repository)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "."], [*identity, "commit", "--message", "Snapshot"]):
        subprocess.run(["git", *arguments], cwd=repository, check=True, capture_output=True)
    return f"git+{repository.as_uri()}"


@pytest.mark.parametrize("source", [as_wheel, as_git_url])
def test_the_installed_command_checks_a_device(source, tmp_path):
    environment = tmp_path / "environment"
    venv.create(environment)
    scripts = Path(sysconfig.get_path("scripts", "venv", {"base": str(environment)}))
    pip = [sys.executable, "-m", "pip", "--python", environment, "install", "--quiet", "--no-compile"]
    subprocess.run([*pip, "--constraint", REQUIREMENTS / "build.txt", source(tmp_path)], check=True)
    (tmp_path / "device.json").write_text(json.dumps(DEVICE), encoding="utf-8")

    done = subprocess.run(
        [scripts / "rfexposure", "check", "device.json", "--format", "json"],
        cwd=tmp_path,
        env=os.environ | {"PATH": str(scripts), "PYTHONPATH": ""},
        capture_output=True,
        check=False,
    )

    assert done.returncode == 0, done.stderr
    result = json.loads(done.stdout)
    assert result["verdict"] == "exempt"
    assert result["assessments"][0]["sources"][0]["eirp_mw"] == pytest.approx(100)


def test_the_wheel_holds_the_whole_package_and_its_licence():
    files = archives.read_zip(wheels.build_project())
    info = f"rfexposure-{rfexposure.__version__}.dist-info"

    code_and_data = {name for name in files if not name.startswith(info)}
    assert code_and_data == {f"rfexposure/{name}" for name in archives.read_folder(PACKAGE)}
    assert f"{info}/licenses/LICENSE" in files
