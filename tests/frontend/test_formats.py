import datetime

import pytest
from django.utils.translation import override
from hypothesis import given, settings
from hypothesis import strategies as st

from frontend import formats, reading

LANGUAGES = st.sampled_from(["en", "fa"])
quick = settings(max_examples=100, derandomize=True, deadline=None)


@pytest.mark.parametrize(
    ("typed", "seconds"),
    [
        ("25:10", 90_600),
        ("100:35:00", 362_100),
        ("7:05", 25_500),
        ("۰۷:۰۵", 25_500),
        ("\u200f٠٧:٠٥ ", 25_500),
        ("01:10 +1", 90_600),
    ],
)
def test_clocks_are_read_as_people_type_them(typed, seconds):
    assert reading.clock(typed) == seconds


@pytest.mark.parametrize("typed", ["7", "7:65", "7.05", "-1:00", "07:05+", "07:05+-1", "noon"])
def test_other_text_is_no_clock(typed):
    with pytest.raises(ValueError, match="such as 07:05"):
        reading.clock(typed)


@pytest.mark.parametrize(
    ("typed", "gregorian"),
    [
        ("1403/12/30", "2025-03-20"),
        ("۱۴۰۴/۰۱/۰۱", "2025-03-21"),
        ("1404-1-1", "2025-03-21"),
        ("2025/3/21", "2025-03-21"),
        ("۲۰۲۵-۰۳-۲۱", "2025-03-21"),
    ],
)
def test_the_year_tells_the_calendar(typed, gregorian):
    assert reading.date(typed).isoformat() == gregorian


@pytest.mark.parametrize("typed", ["1404/12/30", "1404/07/31", "1404/13/01", "2027-02-29"])
def test_a_day_that_does_not_exist_is_refused(typed):
    with pytest.raises(ValueError, match="no such day"):
        reading.date(typed)


@pytest.mark.parametrize("typed", ["04/01/01", "21/03/2027", "0001-01-01"])
def test_an_unclear_date_is_not_guessed(typed):
    with pytest.raises(ValueError, match="year, month and day"):
        reading.date(typed)


def test_dates_are_shown_in_the_readers_calendar():
    assert formats.date(datetime.date(2025, 3, 21)) == "Fri 21 Mar 2025"
    with override("fa"):
        assert formats.date(datetime.date(2025, 3, 21)) == "جمعه ۱ فروردین ۱۴۰۴"


def test_moments_follow_irans_clock_changes():
    assert formats.moment(datetime.datetime(2018, 7, 1, tzinfo=datetime.UTC)).endswith("04:30")
    assert formats.moment(datetime.datetime(2026, 7, 1, tzinfo=datetime.UTC)).endswith("03:30")


@pytest.mark.parametrize(
    ("typed", "value"), [("۲٫۵", 2.5), ("2,5", 2.5), ("۱٬۲۰۰", 1200), (".5", 0.5)]
)
def test_numbers_are_read_with_either_decimal_mark(typed, value):
    assert reading.number(typed) == value


@pytest.mark.parametrize("typed", ["1,200", "nan", "inf", "1e9", "9" * 400])
def test_an_unclear_number_is_refused(typed):
    with pytest.raises(ValueError, match=r"comma|Enter a number"):
        reading.number(typed)


def test_persian_digits_leave_latin_codes_alone():
    with override("fa"):
        assert (
            formats.digits("302 at S1, 07:05, 2.5, trains[3]") == "۳۰۲ at S1, ۰۷:۰۵, ۲٫۵, trains[3]"
        )
        assert formats.number(12345.678) == "۱۲٬۳۴۵٫۶۸"
        assert formats.number(100) == "۱۰۰"


@quick
@given(
    LANGUAGES,
    st.integers(0, 10**6),
    st.dates(datetime.date(1922, 1, 1), datetime.date(2120, 1, 1)),
    st.floats(0, 1e5),
)
def test_what_a_form_shows_is_read_back_the_same(language, seconds, day, weight):
    with override(language):
        assert reading.minutes(formats.typed_minutes(seconds)) == seconds
        assert reading.clock(" ".join(formats.time_of_day(seconds))) == seconds
        assert reading.date(formats.typed_date(day)) == day
        assert reading.number(formats.typed_number(weight)) == weight
