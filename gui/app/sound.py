"""A short click for each throw. QtMultimedia would triple the download, so the system plays it."""

import math
import shutil
import struct
import sys
import wave
from pathlib import Path

from PySide6.QtCore import QProcess
from PySide6.QtWidgets import QApplication

_RATE_HZ, _PITCH_HZ, _LENGTH_S = 22_050, 1320, 0.06
_PLAYERS = ("afplay", "pw-play", "paplay", "aplay")


def write_click(path: Path) -> None:
    times = (i / _RATE_HZ for i in range(int(_RATE_HZ * _LENGTH_S)))
    levels = [int(16_000 * math.exp(-70 * t) * math.sin(math.tau * _PITCH_HZ * t)) for t in times]
    with path.open("wb") as file, wave.open(file, "wb") as sound:
        sound.setparams((1, 2, _RATE_HZ, len(levels), "NONE", ""))
        sound.writeframes(struct.pack(f"<{len(levels)}h", *levels))


def play_click(folder: Path) -> None:
    """Never fails: a message about the sound would take the next throws' keys."""
    path = folder / "click.wav"
    try:
        if not path.exists():
            write_click(path)
        _play(path)
    except (OSError, RuntimeError):  # winsound raises the latter
        QApplication.beep()


def _play(path: Path) -> None:
    if sys.platform == "win32":
        import winsound

        winsound.PlaySound(str(path), winsound.SND_FILENAME | winsound.SND_ASYNC)
    elif player := next(filter(None, map(shutil.which, _PLAYERS)), None):
        process = QProcess()
        process.setProgram(player)
        process.setArguments([str(path)])
        process.setStandardErrorFile(QProcess.nullDevice())
        if not process.startDetached():
            QApplication.beep()
    else:
        QApplication.beep()
