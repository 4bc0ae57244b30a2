"""One window for each store file: a second start hands its files to the first, and leaves.

They speak over a local socket: a line of JSON with the files, and an empty line as the answer.
"""

import hashlib
import json
import os
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtNetwork import QLocalServer, QLocalSocket

from storage.file.whole_file import real_path

_CONNECT_MS = 200
# The first may still be starting. If it never answers, a second window is better than none.
_ANSWER_MS = 10_000
_ANY_PROCESS = -1


def _socket_name(store_path: Path) -> str:
    place = f"{Path.home()}\n{os.path.normcase(real_path(store_path))}"
    return "gibbs-dice-" + hashlib.sha256(os.fsencode(place)).hexdigest()[:20]


class SingleWindow(QObject):
    called = Signal(object)  # the files

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._server = QLocalServer(self)
        self._server.setSocketOptions(QLocalServer.SocketOption.UserAccessOption)
        self._server.newConnection.connect(self._accept)

    def call_other(self, store_path: Path, files: Sequence[Path]) -> bool:
        """Returns whether another program has this store open, and has come forward."""
        socket = QLocalSocket()
        socket.connectToServer(_socket_name(store_path))
        if not socket.waitForConnected(_CONNECT_MS):
            return False
        if sys.platform == "win32":  # only the program that the user started may come forward
            from ctypes import windll

            windll.user32.AllowSetForegroundWindow(_ANY_PROCESS)
        socket.write(json.dumps([str(file.absolute()) for file in files]).encode() + b"\n")
        socket.flush()
        return socket.waitForReadyRead(_ANSWER_MS)

    def claim(self, store_path: Path) -> None:
        name = _socket_name(store_path)
        if name != self._server.serverName():
            self._server.close()
            QLocalServer.removeServer(name)  # a killed program leaves its socket behind
            self._server.listen(name)

    def release(self) -> None:
        self._server.close()

    def _accept(self) -> None:
        while socket := self._server.nextPendingConnection():
            socket.disconnected.connect(socket.deleteLater)
            socket.readyRead.connect(partial(self._answer, socket))
            self._answer(socket)

    def _answer(self, socket: QLocalSocket) -> None:
        if socket.canReadLine():
            names = json.loads(bytes(socket.readLine().data()))
            socket.write(b"\n")
            socket.flush()
            self.called.emit(list(map(Path, names)))
