"""Random valid timetables with idle stops, on which the checker says what slack is."""

from dataclasses import replace
from random import Random

from solver.clock import DAY
from solver.timetable import Journey, Rules, Timetable, parse_scenario
from solver.timetable.checker import judge
from solver.timetable.insight import explain_waits
from solver.timetable.runs import Run
from solver.timetable.timetable import Call, PrayerPlace
from tests.solver.mixtures import LONG_LAYOUTS, Mixture


def random_run(random, rules, train):
    trip = rules.trip(train)
    arrive, depart = [rules.rounded(train.earliest) + random.randint(0, 12) * rules.step], []
    for code, least in zip(trip.route, trip.least, strict=False):
        idle = random.choice((0, 0, 1, 3, 6)) * rules.step if depart else 0
        depart.append(arrive[-1] + trip.planned.get(code, 0) + idle)
        arrive.append(depart[-1] + least)
    windows = rules.windows(DAY) if rules.prays(train) and len(trip.route) > 2 else []
    prayers = {
        (window.prayer, window.day): random.choice(trip.route[1:-1])
        for window in windows
        if random.random() < 0.5
    }
    return Run(train, trip, arrive, [*depart, arrive[-1]], prayers)


def random_runs(random, rules):
    runs = []
    for train in rules.scenario.trains:
        tries = (random_run(random, rules, train) for _ in range(15))
        fits = next((run for run in tries if judge(rules, [*runs, run]).valid), None)
        runs += [fits] if fits else []
    return runs


def journey_of(run):
    calls = zip(run.trip.route, run.arrive, run.depart, strict=True)
    return Journey.model_construct(
        number=run.train.number,
        calls=[Call.model_construct(station=s, arrive=a, depart=d) for s, a, d in calls],
        prayers=[
            PrayerPlace(prayer=prayer, day=day, where="station", station=code)
            for (prayer, day), code in run.prayer_stops.items()
        ],
    )


def sooner(run, position, seconds):
    arrive = [t - seconds * (k > position or position == 0) for k, t in enumerate(run.arrive)]
    depart = [t - seconds * (k >= position) for k, t in enumerate(run.depart)]
    return replace(run, arrive=arrive, depart=depart)


def test_slack_is_exactly_as_much_sooner_as_the_checker_lets_a_train_leave():
    kinds = set()
    for random in map(Random, range(150)):
        document = Mixture(random, trains=(4, 6), layouts=LONG_LAYOUTS).document()
        for kind in document["train_types"]:  # with these, passing through is another run
            kind.update(start_loss_s=0, stop_loss_s=0)
        if random.random() < 0.3:
            numbers = [train["number"] for train in document["trains"]]
            document["order"] = {"departures": numbers, "overtaking": False}
        rules = Rules(parse_scenario(document))
        runs = {run.train.number: run for run in random_runs(random, rules)}
        result = Timetable.model_construct(trains=[journey_of(run) for run in runs.values()])
        for wait in explain_waits(rules.scenario, result):
            run = runs[wait.train]
            others = [other for other in runs.values() if other is not run]
            position = run.trip.route.index(wait.station)
            most = next(
                seconds
                for seconds in range(wait.end - wait.start, -1, -rules.step)
                if judge(rules, [*others, sooner(run, position, seconds)]).valid
            )
            assert sum(cause.seconds for cause in wait.causes) == wait.end - wait.start
            assert sum(c.seconds for c in wait.causes if c.kind == "slack") == most, document
            kinds |= {cause.kind for cause in wait.causes}
    assert kinds >= {"crossing", "overtaken", "following", "closure", "no_track", "adhan", "order"}
