"""Running the commands as a user would, and reading what they print."""

import csv
import io
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = (sys.executable, str(ROOT / "main.py"))
BLOCK = ("--sides", "20", "23", "13")


def _not_json(word):
    raise ValueError(f"{word} is not strict JSON")


class Answer(NamedTuple):
    status: int
    out: str
    err: str

    def json(self):
        return json.loads(self.out, parse_constant=_not_json)

    def rows(self, separator=","):
        return list(csv.DictReader(io.StringIO(self.out, newline=""), delimiter=separator))


def run_process(command, **variables):
    """For what only a process of its own can show. A variable that is None is unset."""
    environment = os.environ | {"PYTHONIOENCODING": "utf-8"} | variables
    environment = {name: text for name, text in environment.items() if text is not None}
    done = subprocess.run(
        list(map(str, command)), env=environment, capture_output=True, timeout=300
    )
    return Answer(done.returncode, done.stdout.decode(), done.stderr.decode())


def counts_file(counts, name="counts.csv"):
    rows = "".join(f"{face},{count}\n" for face, count in enumerate(counts, 1))
    Path(name).write_text(f"face,count\n{rows}")
    return name


def throws_file(faces, name="throws.csv"):
    Path(name).write_text("face\n" + "".join(f"{face}\n" for face in faces))
    return name
