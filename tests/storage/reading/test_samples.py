import json
from pathlib import Path

import pytest

from model.shapes import Cuboid, FairDie
from storage.reading import Choices, ReadError, interpret, load_file

SAMPLES = Path(__file__).with_name("samples")
EXPECTED = json.loads((SAMPLES / "expected.json").read_text())
READABLE = [name for name, case in EXPECTED.items() if "counts" in case]


def read_sample(name, columns=None):
    args = EXPECTED[name]["args"]
    shape = FairDie(int(args[1])) if args[0] == "--faces" else Cuboid(tuple(map(int, args[1:4])))
    columns = columns or tuple(args[-1:] if "--column" in args else ())
    return interpret(load_file(SAMPLES / name), shape, Choices(columns))


@pytest.mark.parametrize("name", READABLE)
def test_sample_gives_its_counts(name):
    (batch,) = read_sample(name).batches
    assert list(batch.counts()) == EXPECTED[name]["counts"]


@pytest.mark.parametrize("name", READABLE)
def test_choosing_the_columns_that_were_used_changes_nothing(name):
    reading = read_sample(name)
    assert read_sample(name, reading.columns) == reading


@pytest.mark.parametrize("name", sorted(EXPECTED.keys() - READABLE))
def test_sample_is_refused_with_its_cause(name):
    with pytest.raises(ReadError) as refusal:
        read_sample(name)
    for word in EXPECTED[name]["refused_naming"]:
        assert word in str(refusal.value).lower()
