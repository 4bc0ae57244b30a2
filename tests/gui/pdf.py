import shutil
import subprocess
import sys

import pytest


def pdf_pages(path):
    """The text of each page, as an independent reader finds it."""
    if sys.platform != "linux" and not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext, from Poppler")
    text = subprocess.check_output(["pdftotext", "-layout", path, "-"], encoding="utf-8")
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]
