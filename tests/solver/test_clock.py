import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.clock import format_clock, parse_clock
from tests.solver.mixtures import seeded


@pytest.mark.parametrize(
    ("text", "seconds"),
    [
        ("25:10", 90_600),
        ("100:35:00", 362_100),
        ("7:05", 25_500),
        ("۰۷:۰۵", 25_500),
        ("٠٧:٠٥:٠٩", 25_509),
        (" \u200f07:05\u200e ", 25_500),
    ],
)
def test_clocks_are_read_as_people_type_them(text, seconds):
    assert parse_clock(text) == seconds


@pytest.mark.parametrize("text", ["", "7", "7:5", "07:60", "07:05:60", "-1:00", "7.05", "7:05 pm"])
def test_other_text_is_refused(text):
    with pytest.raises(ValueError, match="is not a clock time"):
        parse_clock(text)


def test_seconds_are_written_only_where_there_are_some():
    assert [*map(format_clock, (0, 25_509, 362_100))] == ["00:00", "07:05:09", "100:35"]


@seeded(50)
@given(st.integers(0, 10**7))
def test_a_written_clock_reads_back(seconds):
    assert parse_clock(format_clock(seconds)) == seconds
