"""Many devices on loopback, each tapping about once a second, for a bounded time."""

import asyncio
import time
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import aiohttp

from tests.benchmarks.report import require
from tests.gui.devices.pupil import Pupil

_PATIENCE_S = 30


class Timing(NamedTuple):
    """On the monotonic clock, which all processes share."""

    throw_id: str
    tapped: float
    acknowledged: float


def crowd_beside(work, join_address, count, seconds, seed):
    """Runs `work` while the devices throw. Returns its result, and the timing of every tap."""
    require(join_address.startswith("http://127.0.0.1:"), "the server is on loopback")
    with ThreadPoolExecutor(1) as thread:
        timings = thread.submit(asyncio.run, _crowd(join_address, count, seconds, seed))
        return work(), timings.result()


async def _crowd(join_address, count, seconds, seed):
    origin, _slash, code = join_address.rpartition("/")
    end, timings = time.monotonic() + seconds, []
    http = aiohttp.ClientSession(origin, connector=aiohttp.TCPConnector(limit=count))
    async with http, asyncio.timeout(seconds + _PATIENCE_S), asyncio.TaskGroup() as tasks:
        for number in range(count):
            pupil = Pupil(code, f"{seed} {number}")
            tasks.create_task(_throw(http, pupil, number, end, timings))
    return timings


async def _send(http, pupil):
    message = pupil.message()
    async with http.post("/sync", json=message) as response:
        pupil.take(message, await response.json())


async def _throw(http, pupil, number, end, timings):
    await asyncio.sleep(pupil.random.random())
    await _send(http, pupil)
    groups = pupil.view["groups"]
    pupil.pick(groups[number % len(groups)][1])
    # The pauses vary, or the taps would keep step with the commits.
    due = time.monotonic() + pupil.random.random()
    while due < end:
        await asyncio.sleep(due - time.monotonic())
        pupil.tap(pupil.random.randint(1, 6))
        while pupil.waiting():
            await _send(http, pupil)
        require(pupil.log[-1].saved, "no tap is refused")
        timings.append(Timing(pupil.tag + pupil.log[-1].id, due, time.monotonic()))
        due += pupil.random.uniform(0.5, 1.5)
