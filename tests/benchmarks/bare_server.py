"""The least that acknowledges taps: an aiohttp handler, and a durable commit for each interval."""

import asyncio
import socket
import time

from aiohttp import web

from gui.devices.protocol import COMMIT_MS, tag_of
from tests.benchmarks.stores import durable_connection, newest_session_id

_INSERT = (
    "INSERT OR IGNORE INTO throws (id, created, session_id, face, origin) "
    "VALUES (?, ?, ?, ?, 'logged')"
)
_ANSWER = {"device": 1, "epoch": "e", "view": {"ticket": "t", "groups": [["g", "Table"]]}}


class BareServer:
    def __init__(self, path):
        self._connection = durable_connection(path)
        self._session_id = newest_session_id(self._connection)
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._rows = []

    def join_address(self):
        return f"http://127.0.0.1:{self._listener.getsockname()[1]}/code"

    def run_for(self, seconds):
        asyncio.run(self._serve(time.monotonic() + seconds))

    async def _serve(self, end):
        loop, due = asyncio.get_running_loop(), time.monotonic()
        self._committed = loop.create_future()
        async with await loop.create_server(web.Server(self._handle), sock=self._listener.dup()):
            while (due := due + COMMIT_MS / 1000) < end:
                await asyncio.sleep(due - time.monotonic())
                self._connection.execute("BEGIN")
                self._connection.executemany(_INSERT, self._rows)
                self._connection.commit()
                self._committed.set_result(None)
                self._rows, self._committed = [], loop.create_future()

    async def _handle(self, request):
        message = await request.json()
        for tap in message["taps"]:
            throw_id = tag_of(message["key"]) + tap["id"]
            self._rows.append((throw_id, time.time_ns() // 1000, self._session_id, tap["face"]))
        await self._committed
        return web.json_response(_ANSWER | {"taps": [""] * len(message["taps"])})
