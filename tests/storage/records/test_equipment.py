import pytest

from model import Cuboid, FairDie, InputError, MeasuredDie, NamedOutcomes, SquareCuboid
from storage import add_counts, create_die, create_session, create_surface
from storage.records.equipment import edit_die, obtain_die, rename_surface, set_archived
from storage.records.sessions import remove_sessions
from tests.storage.classroom import BLOCK, faces_of, log, names, new_session, snapshot_of

SHAPES = [
    BLOCK,
    Cuboid((20, 23, 13), (10, 11.5, 7.61)),
    SquareCuboid(15, 7.1),
    MeasuredDie((9.9, 10.1, 10)),
    MeasuredDie((9.9, 10.1, 10), 8000),
    FairDie(100),
    NamedOutcomes(("Spitze oben", "schräg")),
]
PIN = NamedOutcomes(("up", "down", "edge"))


@pytest.mark.parametrize("shape", SHAPES, ids=lambda shape: shape.describe())
def test_every_kind_of_die_is_the_same_after_reopening(store, open_store, shape):
    die = create_die(store, "Mine", shape)
    assert open_store().dice() == [die]
    assert die.shape == shape


@pytest.mark.parametrize("name", ["'; DROP TABLE dice; --", "<b>&amp;", "=1+1", "β {n} %s", "007"])
def test_a_name_stays_the_text_it_was(store, open_store, name):
    new_session(store, name, die=name, surface=name)
    found = open_store().session(name)
    assert (found.name, found.die.name, found.surface.name) == (name, name, name)


def test_control_characters_in_a_name_become_spaces(store):
    assert create_surface(store, " a\0b\r\nc\udc80d ").name == "a b c d"


@pytest.mark.parametrize(
    ("name", "cause"), [("  ", "empty"), ("x" * 201, "too long"), (" wOOd ", "taken")]
)
def test_a_bad_name_is_refused(store, session, name, cause):
    with pytest.raises(InputError, match=cause):
        create_surface(store, name)
    assert names(store.surfaces()) == ["Wood"]


def test_renaming_shows_in_the_sessions(store, session):
    edit_die(store, session.die, "BLOCK", BLOCK)
    rename_surface(store, session.surface, "Oak")
    [session] = store.sessions()
    assert (session.die.name, session.surface.name) == ("BLOCK", "Oak")


def test_renaming_to_anothers_name_is_refused(store, session):
    other = new_session(store, "Other", die="Brick", surface="Steel")
    with pytest.raises(InputError, match="taken"):
        edit_die(store, other.die, "block", BLOCK)
    with pytest.raises(InputError, match="taken"):
        rename_surface(store, other.surface, "wood")


def test_correcting_a_measurement_refits_the_session(store, recorder):
    add_counts(store, recorder.session, (278, 208, 833, 882, 205, 294))
    edit_die(store, recorder.session.die, "Block", Cuboid((13, 23, 20)))
    assert snapshot_of(recorder).analysis.fit.beta < 0
    edit_die(store, recorder.session.die, "Block", BLOCK)
    assert snapshot_of(recorder).analysis.fit.beta == pytest.approx(2.681445234, abs=1e-8)


@pytest.mark.parametrize(
    ("old", "face", "new"),
    [
        (FairDie(20), 7, FairDie(6)),
        (BLOCK, 1, SquareCuboid(15, 7)),
        (SquareCuboid(15, 7), 2, BLOCK),
        (PIN, 1, NamedOutcomes(("down", "up", "edge"))),
        (PIN, 2, NamedOutcomes(("down", "edge"))),
    ],
)
@pytest.mark.parametrize("as_tally", [False, True])
def test_an_edit_that_would_orphan_a_face_is_refused(store, old, face, new, as_tally):
    session = new_session(store, shape=old, faces=[] if as_tally else [face])
    if as_tally:
        add_counts(store, session, [int(i + 1 == face) for i in range(old.outcome_count)])
    with pytest.raises(InputError, match="Class 7b"):
        edit_die(store, session.die, "Block", new)
    assert store.dice()[0].shape == old


@pytest.mark.parametrize(
    ("old", "new"),
    [(FairDie(20), FairDie(4)), (FairDie(6), BLOCK), (PIN, NamedOutcomes(("point", "down")))],
)
def test_an_edit_that_keeps_the_recorded_faces_is_allowed(store, old, new):
    session = new_session(store, shape=old, faces=[1, 2])
    assert edit_die(store, session.die, "Block", new).shape == new
    assert faces_of(store, session) == [1, 2]


def test_a_removed_session_still_protects_its_faces(store, session):
    log(store, session, [6])
    remove_sessions(store, [session])
    with pytest.raises(InputError, match="has recorded “6”"):
        edit_die(store, session.die, "Block", FairDie(4))


def test_archiving_keeps_the_sessions_and_can_be_taken_back(store, session):
    log(store, session, [3])
    for archived in (True, False):
        set_archived(store, session.die, archived)
        set_archived(store, session.surface, archived)
        assert [r.archived for r in (*store.dice(), *store.surfaces())] == [archived, archived]
        assert faces_of(store, store.session("Class 7b")) == [3]


def test_a_namesake_with_other_measurements_is_numbered(store, session):
    assert obtain_die(store, "block", BLOCK) == session.die
    assert obtain_die(store, "Block", FairDie(6)).name == "Block (2)"


def test_a_numbered_namesake_is_not_too_long_to_be_a_name(store):
    create_die(store, "x" * 200, BLOCK)
    namesake = obtain_die(store, "x" * 200, FairDie(6))
    assert edit_die(store, namesake, namesake.name, FairDie(8)).name == "x" * 196 + " (2)"


def test_another_files_equipment_is_refused(store, session, open_store):
    foreign = new_session(open_store("other.db"))
    for use in (
        lambda: create_session(store, "New", foreign.die, session.surface),
        lambda: create_session(store, "New", session.die, foreign.surface),
        lambda: edit_die(store, foreign.die, "New", BLOCK),
        lambda: rename_surface(store, foreign.surface, "New"),
        lambda: set_archived(store, foreign.die, True),
    ):
        with pytest.raises(InputError, match="not in this file"):
            use()
