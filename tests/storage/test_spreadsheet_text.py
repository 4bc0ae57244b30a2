import pytest
from hypothesis import given
from hypothesis import strategies as st

from storage.spreadsheet_text import guard, unguard


@given(st.text() | st.text("'=+-@\t\r 019./,eMar"))
def test_unguard_undoes_guard(text):
    assert unguard(guard(text)) == text


@pytest.mark.parametrize(
    "text",
    [
        *("=1+1", "+49 30", "-x", "@home", "\tx", "\rx", " =1", "'t Hooft"),
        *("007", "1/2", "1e5", "3.10", "3,10", "50%", "9:30", "9:30 PM", "2026-03-01", " 7"),
        *("TRUE", "wahr", "Mar-1", "1. März", "1 May 2026", "123456789012345678", "#N/A"),
    ],
)
def test_text_that_a_spreadsheet_would_change_is_guarded(text):
    assert guard(text) == "'" + text


@pytest.mark.parametrize("text", ["", "Table 1", "7b", "3", "120", "May", "Marta 2", "1 m drop"])
def test_ordinary_names_stay_as_they_are(text):
    assert guard(text) == text
