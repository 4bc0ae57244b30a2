from hypothesis import given
from hypothesis import strategies as st

from storage.live.undo import ChangeStep, Steps, ThrowStep
from storage.records.throws import Mark

IDS = st.text("abcä", min_size=9, max_size=11) | st.text("abc", min_size=19, max_size=21)
MARKS = st.none() | st.builds(Mark, st.integers(1, 6), st.sampled_from(["", "Table 1"]))
STEPS = st.builds(ThrowStep, IDS, IDS, MARKS, MARKS) | st.builds(ChangeStep, IDS, IDS, st.none())


@given(st.lists(STEPS | st.none()))
def test_packed_steps_come_back_as_they_went_in(pushes_and_pops):
    packed, plain = Steps(), []
    for step in pushes_and_pops:
        if step:
            packed.append(step)
            plain.append(step)
        elif plain:
            assert packed.pop() == plain.pop()
        assert list(packed) == plain
