"""Reads tables that the tests write inline. A "|" stands for a line end."""

import pytest

from model.shapes import Cuboid
from storage.reading import Choices, ReadError, interpret, load_text

CUBOID = Cuboid((20, 23, 13))


def read(text, shape=CUBOID, **choices):
    return interpret(load_text(text.replace("|", "\n"), "class.csv"), shape, Choices(**choices))


def batch_of(text, shape=CUBOID, **choices):
    (batch,) = read(text, shape, **choices).batches
    return batch


def digits_of(text, shape=CUBOID, **choices):
    """The single throws in order, like "3441"."""
    batch = batch_of(text, shape, **choices)
    assert not batch.count_rows
    return "".join(map(str, batch.faces))


def refusal_of(text, shape=CUBOID, **choices):
    with pytest.raises(ReadError) as refusal:
        read(text, shape, **choices)
    return refusal.value
