"""One window for each store file: a second start calls the first forward, over a local socket."""

import hashlib
import os
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtNetwork import QLocalServer, QLocalSocket

_CONNECT_MS = 200
# The first may still be starting. If it never answers, a second window is better than none.
_ANSWER_MS = 10_000


def _socket_name(store_path: Path) -> str:
    place = f"{Path.home()}\n{os.path.normcase(os.path.realpath(store_path))}"
    return "gibbs-dice-" + hashlib.sha256(os.fsencode(place)).hexdigest()[:20]


class SingleWindow(QObject):
    called = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._server = QLocalServer(self)
        self._server.setSocketOptions(QLocalServer.SocketOption.UserAccessOption)
        self._server.newConnection.connect(self._answer)

    def call_other(self, store_path: Path) -> bool:
        """Returns whether another program has this store open, and has come forward."""
        socket = QLocalSocket()
        socket.connectToServer(_socket_name(store_path))
        return socket.waitForConnected(_CONNECT_MS) and socket.waitForReadyRead(_ANSWER_MS)

    def claim(self, store_path: Path) -> None:
        name = _socket_name(store_path)
        if name != self._server.serverName():
            self._server.close()
            QLocalServer.removeServer(name)  # a killed program leaves its socket behind
            self._server.listen(name)

    def release(self) -> None:
        self._server.close()

    def _answer(self) -> None:
        while socket := self._server.nextPendingConnection():
            socket.disconnected.connect(socket.deleteLater)
            socket.write(b"\n")
            socket.flush()
            self.called.emit()
