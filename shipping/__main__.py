"""`python run.py package windows|linux`"""

import subprocess
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from shipping.linux import build as linux
from shipping.tools import ROOT, BuildError
from shipping.windows import build as windows
from shipping.windows import python_zip


def _parse(arguments: Sequence[str] | None) -> Namespace:
    parser = ArgumentParser(prog="python run.py package", description="Build a package in dist/.")
    systems = parser.add_subparsers(dest="system", required=True)
    for_windows = systems.add_parser("windows", help="an installer and a portable zip")
    for_linux = systems.add_parser("linux", help="a tar archive")
    source = for_windows.add_mutually_exclusive_group().add_argument
    source("--python-zip", type=Path, metavar="FILE", help=f"python.org's {python_zip.NAME}")
    source("--test-build", action="store_true", help="with an unofficial copy of that zip")
    for system in (for_windows, for_linux):
        system.add_argument("--check", action="store_true", help="then install and use it")
    return parser.parse_args(arguments)


def _build(options: Namespace) -> Sequence[Path]:
    if sys.platform != "linux":
        raise BuildError("The packages are built on Debian or Ubuntu, those for Windows too.")
    if options.system == "linux":
        return [linux.build()]
    if options.test_build:
        return windows.build(python_zip.copy_for_tests(), test_build=True)
    given = options.python_zip
    python = python_zip.verified(given) if given else python_zip.downloaded()
    return windows.build(python, test_build=False)


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parse(arguments)
    try:
        files = _build(options)
    except BuildError as error:
        print(error, file=sys.stderr)
        return 1
    for file in files:
        print(f"{file} ({file.stat().st_size / 2**20:.1f} MiB)", flush=True)
    if not options.check:
        return 0
    check = (sys.executable, "-m", f"tests.packages.check_{options.system}")
    return subprocess.call([*check, *files], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main())
