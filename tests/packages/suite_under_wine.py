"""The tests in Windows' Python, with the packages' libraries: `python run.py test-wine`.

Arguments go to pytest. Each test that is skipped is listed with its reason.
"""

import re
import shutil
import subprocess
import sys

from shipping.contents import install_libraries, pinned_versions, plain_name, project
from shipping.tools import ROOT, cached, run
from shipping.windows import python_zip
from shipping.windows.wine import kept_prefix, windows_path
from tests.xserver import virtual_screen

# Checkers and the browser's driver, which run on the host.
_NOT_NEEDED = {"ruff", "mypy", "import-linter", "oxlint", "playwright"}
_WITHOUT_WHEEL = "odfpy"
_NOISE = r"\r|wine: Read access denied for device .*\n"


def windows_python():
    declared = [*project()["dependencies"], *project()["optional-dependencies"]["test"], "pip"]
    wanted = [line for line in declared if plain_name(line) not in _NOT_NEEDED]

    def fill(folder):
        python_zip.unpack(python_zip.copy_for_tests(), folder)
        # Without this file it is an ordinary Python, which heeds PYTHONPATH.
        (folder / f"{python_zip.DLL_STEM}._pth").unlink()
        (pure,) = (line for line in wanted if plain_name(line) == _WITHOUT_WHEEL)
        wheels = folder / "wheels"
        run(sys.executable, "-m", "pip", "wheel", "-w", wheels, pure)
        platform = (*python_zip.PIP_PLATFORM, "--find-links", str(wheels))
        install_libraries(folder / "Lib/site-packages", wanted, platform)
        shutil.rmtree(wheels)

    return cached("windows-tests", (wanted, pinned_versions()), fill) / "python.exe"


def fonts():
    """The family that the tests get on Linux."""

    def fill(folder):
        for name in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf"):
            shutil.copy(f"/usr/share/fonts/truetype/dejavu/{name}", folder)

    return cached("windows-fonts", None, fill)


def main(arguments):
    python = windows_python()
    with virtual_screen() as screen, kept_prefix("wine-tests", screen).running() as wine:
        pytest = ["wine", python, "-m", "pytest", "-rfEs", "--no-fold-skipped", *arguments]
        # Wine passes a variable of Qt's on only under this prefix.
        variables = {"PYTHONUNBUFFERED": "1", "WINEQT_QPA_FONTDIR": windows_path(fonts())}
        # Windows' Python does not start with a file or a terminal of this system as a stream.
        with subprocess.Popen(
            pytest,
            env=wine.environment | variables,
            cwd=ROOT,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        ) as process:
            while output := process.stdout.read1():
                print(re.sub(_NOISE, "", output.decode("cp1252", "replace")), end="", flush=True)
        return process.returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
