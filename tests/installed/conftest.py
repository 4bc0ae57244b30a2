"""The wheel, built and installed once and without a network."""

import site
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from tests.cli.terminal import ROOT


@pytest.fixture(scope="session")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(build, cwd=ROOT, check=True)
    (built,) = folder.glob("*.whl")
    return built


@pytest.fixture(scope="session")
def program(wheel, tmp_path_factory):
    """The `gibbs-dice` of a new environment, which borrows this one's libraries."""
    venv = pytest.importorskip("venv", reason="the embeddable Python has no venv")
    folder = tmp_path_factory.mktemp("environment")
    venv.create(folder, symlinks=sys.platform != "win32")
    paths = sysconfig.get_paths("venv", {"base": folder, "platbase": folder})
    scripts, suffix = Path(paths["scripts"]), ".exe" if sys.platform == "win32" else ""
    pip = [sys.executable, "-m", "pip", "--python", scripts / f"python{suffix}"]
    subprocess.run([*pip, "install", "--no-deps", "--no-index", "--no-compile", wheel], check=True)
    Path(paths["purelib"], "libraries.pth").write_text("\n".join(site.getsitepackages()))
    return scripts / f"gibbs-dice{suffix}"


@pytest.fixture(autouse=True)
def _outside_the_checkout(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONPATH", raising=False)
