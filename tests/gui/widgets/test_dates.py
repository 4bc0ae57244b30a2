import os
import subprocess
import sys
from pathlib import Path

import pytest

DECEMBER = """
from datetime import datetime
from gui.widgets.dates import local_time
print(local_time(datetime(2026, 12, 21)))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only there do these variables set the locale")
def test_months_are_in_the_systems_language_even_if_its_time_format_is_not():
    mixed = os.environ | {"LANGUAGE": "de", "LC_ALL": "", "LC_TIME": "C"}
    command, root = [sys.executable, "-c", DECEMBER], Path(__file__).parents[3]
    assert "Dez" in subprocess.check_output(command, env=mixed, cwd=root, text=True)
