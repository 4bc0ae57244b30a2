from storage.batch import SessionKind
from storage.records.last_used import last_used, mark_used
from storage.records.sessions import pool_sessions, remove_sessions
from storage.transfer.examples import load_examples
from tests.storage.classroom import new_session


def test_an_empty_store_has_no_session_to_resume(store):
    assert last_used(store) is None


def test_the_marked_session_is_resumed_after_a_restart(store, open_store):
    first, second = new_session(store, "First"), new_session(store, "Second")
    assert last_used(store) == second
    mark_used(store, first)
    assert last_used(open_store()) == first


def test_a_removed_session_gives_way_to_the_newest(store):
    first, _second, third = (new_session(store, name) for name in "ABC")
    mark_used(store, first)
    remove_sessions(store, [first])
    assert last_used(store) == third


def test_a_pooled_session_is_resumed_as_its_pool(store):
    parts = [new_session(store, name) for name in "AB"]
    mark_used(store, parts[0])
    pool = pool_sessions(store, parts, "Class")
    new_session(store, "Newer")
    assert last_used(store) == pool


def test_an_example_is_resumed_only_if_it_was_used_last(store, session):
    examples = load_examples(store)
    assert last_used(store) == session
    mark_used(store, examples[0])
    assert last_used(store).kind is SessionKind.EXAMPLE
