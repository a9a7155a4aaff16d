"""How long a timetable holds, and a season in periods."""

from datetime import date, timedelta
from itertools import pairwise

import pytest

from solver.budget import Budget
from solver.errors import InvalidDocument
from solver.timetable import check, parse_scenario, studies
from tests.solver.builders import solved, window
from tests.solver.studies.seasons import evening

DAY = timedelta(1)


def on(day, until=None):
    return parse_scenario(evening(date=day.isoformat(), until=until and until.isoformat()))


def test_the_valid_dates_are_those_on_which_the_checker_passes_it():
    problem = on(date(2027, 3, 21), date(2027, 3, 30))
    result = solved(problem)
    question = studies.ValidityQuestion(date="2027-03-01", until="2027-04-20")
    *_, finding = studies.validity(studies.Answer(problem, result), question)
    report = finding.report
    verdicts = {
        day: check(on(day), result) for day in (date(2027, 3, 1) + n * DAY for n in range(51))
    }
    valid = [day for day, verdict in verdicts.items() if verdict.valid]
    assert valid[0] <= problem.date < problem.until <= valid[-1]
    assert [(s.date, s.until) for s in report.valid] == [(valid[0], valid[-1])]
    assert [count == 0 for count in report.broken_trains] == [v.valid for v in verdicts.values()]
    for broken, day in (
        (report.breaks_after, valid[-1] + DAY),
        (report.breaks_before, valid[0] - DAY),
    ):
        assert broken.date == day
        assert {r.message for r in broken.reasons} == set(map(str, verdicts[day].violations))


def test_one_timetable_serves_a_short_season():
    question = studies.SeasonQuestion(until="2027-03-30")
    *_, finding = studies.season(on(date(2027, 3, 21)), question)
    [period] = finding.report.periods
    assert (period.days, period.figures.status, finding.report.fewest) == (10, "optimal", True)


def test_a_long_season_is_split_into_periods_that_cannot_be_longer():
    question = studies.SeasonQuestion(until="2027-05-31")
    *_, finding = studies.season(on(date(2027, 3, 21)), question, Budget(600))
    periods = finding.report.periods
    assert len(periods) > 1
    assert finding.report.fewest
    assert (periods[0].date, periods[-1].until) == (date(2027, 3, 21), date(2027, 5, 31))
    for period, following in pairwise(periods):
        assert following.date == period.until + DAY
        assert solved(on(period.date, following.date)).status == "infeasible"
    for period in periods:
        result = finding.answers[period.figures.timetable].timetable
        assert all(check(on(period.date + n * DAY), result).valid for n in range(period.days))


def test_days_with_no_timetable_are_one_period_with_its_reason():
    hopeless = evening()
    hopeless["network"]["stations"][1]["prayer_room"] = False
    *_, finding = studies.season(
        parse_scenario(hopeless), studies.SeasonQuestion(until="2027-03-24")
    )
    [period] = finding.report.periods
    assert (period.days, period.figures.status, finding.report.covered) == (4, "infeasible", False)
    assert "reaches no prayer room" in period.figures.reasons[0].message


@pytest.mark.parametrize(
    ("keys", "until", "cause"),
    [
        ({"prayer": {"windows": [window("12:00", "17:00")]}}, None, "needs computed prayer times"),
        ({}, "2027-03-20", "until: The last day must be"),
        ({}, "2031-01-01", "until: The last day must be"),
    ],
)
def test_a_question_that_has_no_answer_is_refused(keys, until, cause):
    with pytest.raises(InvalidDocument, match=cause):
        studies.SeasonQuestion(until=until).check(parse_scenario(evening(**keys)))
