"""What the app remembers on this computer, whichever file is open."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings

_MOST_RECENT_FILES = 8


class Settings:
    def __init__(self, path: Path) -> None:
        self._file = QSettings(str(path), QSettings.Format.IniFormat)

    def text(self, name: str) -> str:
        value = self._file.value(name, "")
        return value if isinstance(value, str) else ""

    def layout(self, name: str) -> QByteArray:
        value = self._file.value(name)
        return value if isinstance(value, QByteArray) else QByteArray()

    def set(self, name: str, value: str | QByteArray) -> None:
        self._file.setValue(name, value)

    def recent_files(self) -> list[Path]:
        return [Path(line) for line in self.text("recent_files").splitlines()]

    def add_recent_file(self, path: Path) -> None:
        paths = list(dict.fromkeys([path, *self.recent_files()]))[:_MOST_RECENT_FILES]
        self.set("recent_files", "\n".join(map(str, paths)))
