import pytest

from storage import Store
from storage.live.recorder import Recorder
from tests.storage.classroom import new_session


@pytest.fixture
def open_store(tmp_path):
    """Opens stores by name or path, and closes them after the test."""
    opened = []

    def open_(name="throws.db", **options):
        opened.append(Store(tmp_path / name, **{"wait_s": 0.05, **options}))
        return opened[-1]

    yield open_
    for store in opened:
        store.close()


@pytest.fixture
def store(open_store):
    return open_store()


@pytest.fixture
def session(store):
    return new_session(store)


@pytest.fixture
def recorder(store, session):
    return Recorder(store, session)
