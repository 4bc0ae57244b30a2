"""The tests with the lowest declared version of each library: `python run.py test-lowest`."""

import re
import subprocess
import sys

from shipping.contents import project
from shipping.tools import ROOT, environment


def lowest(requirement):
    return "==".join(re.fullmatch(r"([\w.-]+)>=([\d.]+)(?:,<[\d.]+)?", requirement).groups())


def main(arguments):
    libraries = map(lowest, project()["dependencies"])
    python = environment("lowest", [*libraries, *project()["optional-dependencies"]["test"]])
    return subprocess.call([python, "-m", "pytest", *arguments], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
