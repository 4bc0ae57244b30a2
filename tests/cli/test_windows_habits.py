"""Windows expands no wildcards, locks open files, and starts some programs without a console."""

import os
import sys
from pathlib import Path

import pytest

from cli.stores import matching_files
from main import main
from resources import native_message
from tests.cli.terminal import BLOCK, throws_file


def test_wildcards_are_expanded_in_order_and_brackets_are_text():
    for name in ("b.db", "a.db", "[7b] 1.db", "7 1.db", "a.csv"):
        Path(name).touch()
    for pattern, names in (
        ("?.db", ["a.db", "b.db"]),
        ("[7b]*.db", ["[7b] 1.db"]),
        ("none*.db", ["none*.db"]),
    ):
        assert matching_files([Path(pattern)]) == list(map(Path, names))


@pytest.mark.skipif(os.name != "nt", reason="other systems replace a file that is open")
def test_exporting_over_an_open_file_says_to_close_it(gibbs_dice):
    gibbs_dice("import", throws_file([3, 4]), *BLOCK)
    Path("out.csv").write_text("before")
    with Path("out.csv").open():
        assert "Close it there" in gibbs_dice("export", "-o", "out.csv", status=1).err
    assert Path("out.csv").read_text() == "before" and not list(Path().glob(".*.part"))


def test_a_file_before_a_command_is_wrong_usage(gibbs_dice):
    assert "invalid choice" in gibbs_dice("class.csv", "sessions", status=2).err


def test_without_a_console_wrong_usage_and_refusals_go_to_a_message_box(monkeypatch):
    shown = []
    monkeypatch.setattr(native_message, "show_message", shown.append)  # it would wait for a click
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert main(["sessions"]) == 0 and not shown
    assert main(["fit", "gone.csv", *BLOCK]) == 1 and "gone.csv" in shown.pop()
    with pytest.raises(SystemExit):
        main(["--colour"])
    assert "--colour" in shown.pop()
