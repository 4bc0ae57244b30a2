"""A window in a process and on an X screen of its own.

So no window covers another, and none pays for another's imports or garbage.
"""

import multiprocessing
import os
import pkgutil
import traceback
from contextlib import contextmanager, suppress

from tests.xserver import virtual_screen

_PATIENCE_S = 600


class RemoteWindow:
    """Calls the window's methods, and waits for their results."""

    def __init__(self, pipe, environment):
        self._pipe, self.environment = pipe, environment

    def __getattr__(self, method):
        def call(*arguments):
            self._pipe.send((method, arguments))
            return self.answer()

        return call

    def answer(self):
        if not self._pipe.poll(_PATIENCE_S):
            raise TimeoutError(f"A window did not answer within {_PATIENCE_S} s.")
        result, failure = self._pipe.recv()
        if failure:
            raise RuntimeError(failure)
        return result


@contextmanager
def on_own_screen(kind, *arguments, size=(1366, 768)):
    """`kind` is "module:Class". Only the new process imports it."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    with virtual_screen(*size) as environment:
        process = context.Process(target=_serve, args=(theirs, environment, kind, arguments))
        process.start()
        theirs.close()
        try:
            window = RemoteWindow(ours, environment)
            window.answer()
            yield window
        finally:
            process.kill()
            process.join()


def _serve(pipe, environment, kind, arguments):
    os.environ.clear()
    os.environ.update(environment | {"LC_ALL": "C.UTF-8", "LANGUAGE": "en"})
    with suppress(EOFError):
        try:
            window = pkgutil.resolve_name(f"tests.benchmarks.{kind}")(*arguments)
            pipe.send((None, None))
            while True:
                method, arguments = pipe.recv()
                pipe.send((getattr(window, method)(*arguments), None))
        except Exception:
            pipe.send((None, traceback.format_exc()))
