"""From starting the process to a window that has taken a key."""

import subprocess
import sys
import time
from statistics import median

from tests.benchmarks.report import at_most, require
from tests.benchmarks.stores import stored_faces
from tests.xserver import virtual_screen

_STARTS = 21


def start(stores):
    path = stores.holding(10_000)
    with virtual_screen(1366, 768) as environment:
        # Both start from compiled bytecode, as installed programs do.
        environment.pop("PYTHONDONTWRITEBYTECODE", None)
        environment["PYTHONPYCACHEPREFIX"] = str(path.parent / "bytecode")
        environment["XDG_DATA_HOME"] = str(path.parent)

        def seconds_to_start(*arguments):
            command = [sys.executable, "-m", "tests.benchmarks.starting", *arguments]
            began = time.monotonic()  # one clock for all processes
            return float(subprocess.check_output(command, env=environment, timeout=120)) - began

        times = [(seconds_to_start(path), seconds_to_start()) for _start in range(1 + _STARTS)]
    require(stored_faces(path)[10_000:] == [3] * len(times), "each start takes its key")
    ours, theirs = map(median, zip(*times[1:], strict=True))
    yield at_most("Start to the first key, 10,000 throws", ours, "an empty plot", theirs, 1.25)
