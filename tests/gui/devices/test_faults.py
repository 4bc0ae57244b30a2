"""A class of devices on a bad network, and an app that is killed again and again."""

import asyncio
import multiprocessing
import random
import shutil
import sqlite3
import sys
import time
from collections import Counter, defaultdict
from contextlib import closing

import aiohttp
import pytest

from gui.dice.presets import PAPER_BLOCK
from storage import Store, create_die, create_session, create_surface
from storage.records.groups import add_group
from tests.gui.devices.killable_app import run_app
from tests.gui.devices.pupil import Pupil

DEVICES, KILLS, FULL_DISK_AT = 40, 20, (4, 13)
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs fork and prlimit")


class Lesson:
    def __init__(self, folder):
        self.folder, self.path = folder, folder / "throws.db"
        self.events, self.is_throwing = Counter(), True
        self.context = multiprocessing.get_context("forkserver")
        self.context.set_forkserver_preload([run_app.__module__])
        self.process = self.address = None

    async def start_app(self):
        ours, theirs = self.context.Pipe()
        with ours, theirs:
            place = "127.0.0.1" if self.address else "127.0.0.1:0"
            self.process = self.context.Process(target=run_app, args=(self.path, place, theirs))
            self.process.start()
            await self.until(ours.poll)
            address = ours.recv()
        assert address == (self.address or address), "the port and the code must survive"
        self.address = address

    def kill_app(self):
        assert self.process.is_alive()
        self.process.kill()
        self.process.join()

    async def until(self, condition):
        async with asyncio.timeout(60):
            while not condition():
                await asyncio.sleep(0.005)

    async def until_more(self, event, n):
        goal = self.events[event] + n
        await self.until(lambda: self.events[event] >= goal)

    async def fill_disk_for_a_while(self):
        import resource

        before = resource.prlimit(self.process.pid, resource.RLIMIT_FSIZE)
        resource.prlimit(self.process.pid, resource.RLIMIT_FSIZE, (1000, before[1]))
        await self.until_more("try-again", DEVICES // 2)
        resource.prlimit(self.process.pid, resource.RLIMIT_FSIZE, before)

    async def post(self, http, message, delay=0):
        await asyncio.sleep(delay)
        try:
            async with http.post(self.address.rpartition("/")[0] + "/sync", json=message) as reply:
                return await reply.json()
        except aiohttp.ClientError:
            return {"state": "offline"}

    async def work(self, http, tasks, pupil, table):
        chance = pupil.random.random
        while self.is_throwing or pupil.waiting():
            if pupil.view and self.is_throwing:
                pupil.pick(table)
                pupil.tap(*pupil.random.choices(range(1, 7), k=pupil.random.randrange(2)))
                if chance() < 0.08:
                    pupil.undo()
            message = pupil.message()
            if chance() < 0.15:
                self.events["repeated"] += 1
                tasks.create_task(
                    self.post(http, message, delay=pupil.random.choice((0, chance())))
                )
            if chance() < 0.1:  # the device gives up on a request that is still on its way
                self.events["delayed"] += 1
                tasks.create_task(self.post(http, message, delay=chance()))
                continue
            answer = await self.post(http, message)
            if "taps" in answer and chance() < 0.2:
                answer = {"state": "dropped"}
            pupil.take(message, answer)
            self.events.update([answer["state"], *["acknowledged"] * ("taps" in answer)])
            await asyncio.sleep(0.15 * chance() * (answer["state"] != "open"))

    def stored(self):
        """From a copy, so that the app itself has to recover from an unfinished journal."""
        copy = self.folder / "copy"
        shutil.rmtree(copy, ignore_errors=True)
        copy.mkdir()
        for file in self.folder.glob("throws.db*"):
            if file.is_file():
                shutil.copy(file, copy)
        query = (
            "SELECT device, throws.id, face, name, throws.removed FROM throws "
            "JOIN groups ON groups.id = group_id ORDER BY throws.created"
        )
        rows = defaultdict(list)
        with closing(sqlite3.connect(copy / "throws.db")) as connection:
            for tag, throw_id, *rest in connection.execute(query):
                rows[tag].append((throw_id.removeprefix(tag), *rest))
        return rows

    def check_acknowledged(self, pupils):
        """Before the restart, after which the devices would send all again and hide a loss."""
        stored = self.stored()
        for pupil in pupils:
            removed = {row[0]: row[-1] for row in stored[pupil.tag]}
            assert list(removed) == [tap.id for tap in pupil.log][: len(removed)]
            assert all(tap.id in removed for tap in pupil.log if tap.saved)
            assert all(removed[tap.id] for tap in pupil.log if tap.saved == "undone")

    async def run(self, tables):
        moments = random.Random(1)
        await self.start_app()
        pupils = [Pupil(self.address.rpartition("/")[2], seed) for seed in range(DEVICES)]
        async with aiohttp.ClientSession() as http, asyncio.TaskGroup() as tasks:
            for pupil, table in zip(pupils, tables, strict=True):
                tasks.create_task(self.work(http, tasks, pupil, table))
            for kill in range(KILLS):
                await self.until_more("acknowledged", DEVICES // 2)
                if kill in FULL_DISK_AT:
                    await self.fill_disk_for_a_while()
                # Every other kill aims at a commit, during which the journal exists.
                if kill % 2:
                    await asyncio.to_thread(self.kill_in_commit)
                else:
                    await asyncio.sleep(moments.uniform(0, 0.2))
                    self.kill_app()
                self.check_acknowledged(pupils)
                await self.start_app()
            self.is_throwing = False
        return pupils

    def kill_in_commit(self):
        journal, deadline = self.folder / "throws.db-journal", time.monotonic() + 5
        while not journal.exists() and time.monotonic() < deadline:
            time.sleep(0.0002)
        self.kill_app()
        self.events["killed in a commit"] += journal.exists()


def test_no_acknowledged_throw_is_lost_or_doubled_and_each_devices_order_holds(tmp_path):
    lesson, tables = Lesson(tmp_path), [f"Table {n % 10}" for n in range(DEVICES)]
    with Store(lesson.path) as store, store.writing():
        die, surface = create_die(store, "Block", PAPER_BLOCK), create_surface(store, "Wood")
        session = create_session(store, "7b", die, surface)
        for table in tables[:10]:
            add_group(store, session, table)
    try:
        pupils = asyncio.run(asyncio.wait_for(lesson.run(tables), 240))
    finally:
        lesson.process.kill()
        lesson.process.join()
    assert lesson.stored() == {
        pupil.tag: [(tap.id, tap.face, table, tap.undone) for tap in pupil.log]
        for pupil, table in zip(pupils, tables, strict=True)
    }
    undone = [tap.undone for pupil in pupils for tap in pupil.log]
    print(f"{len(undone)} throws, {sum(undone)} undone, {dict(lesson.events)}")
    faults = ("dropped", "repeated", "delayed", "try-again", "offline")
    assert min(sum(undone), *(lesson.events[fault] for fault in faults)) >= 20
