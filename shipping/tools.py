"""The folders of a build, and running its tools."""

import hashlib
import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
BUILD, DIST = ROOT / "build", ROOT / "dist"


class BuildError(Exception):
    """With a message for whoever builds."""


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def run(*command: object, **options: Any) -> str:
    """Returns the standard output. All else is shown only after a failure."""
    words = list(map(str, command))
    try:
        done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, **options)
    except FileNotFoundError as error:
        raise BuildError(f"{words[0]} is not installed.") from error
    output: str = done.stdout.decode(errors="replace")
    if done.returncode:
        said = (output + done.stderr.decode(errors="replace"))[-4000:]
        raise BuildError(f"{' '.join(words)[:300]} failed with status {done.returncode}:\n{said}")
    return output


def remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def remove_empty_folders(top: Path) -> None:
    for folder in sorted(top.rglob("*"), reverse=True):
        if folder.is_dir() and not any(folder.iterdir()):
            folder.rmdir()


def emptied(folder: Path) -> Path:
    remove(folder)
    folder.mkdir(parents=True)
    return folder


def files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def cached(name: str, inputs: object, fill: Callable[[Path], object]) -> Path:
    """A folder in build/, which is filled anew when its inputs change or a filling broke off."""
    folder, stamp = BUILD / name, BUILD / f"{name}.inputs"
    if not (folder.is_dir() and stamp.exists() and stamp.read_text() == repr(inputs)):
        remove(stamp)
        fill(emptied(folder))
        stamp.write_text(repr(inputs))
    return folder


def environment(name: str, requirements: Sequence[object]) -> Path:
    """The Python of a virtual environment in build/, made with these arguments to pip."""

    def fill(folder: Path) -> None:
        say(f"Setting up {folder}")
        run(sys.executable, "-m", "venv", folder)
        run(folder / "bin" / "python", "-m", "pip", "install", *requirements)

    return cached(name, (sys.version, str(BUILD), requirements), fill) / "bin" / "python"


def fetch(requirement: str, digest: str, *selection: str) -> Path:
    """One file of a Python package, by its hash. pip would run a source archive's code."""

    def fill(folder: Path) -> None:
        python = environment("unearth", ["unearth==0.19.0"])
        run(python, "-m", "unearth", *selection, "--download", folder, requirement)
        if [sha256(path) for path in files_in(folder)] != [digest]:
            raise BuildError(f"The download of {requirement} does not have the SHA-256 {digest}.")

    return files_in(cached(requirement.partition("=")[0], digest, fill))[0]
