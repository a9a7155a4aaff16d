"""Random scenarios that mix all the rules, on a scale of a few steps so that they all bite."""

from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st

from solver.clock import DAY, format_clock
from tests.solver.builders import closure, document, running

STEPS = (60, 60, 1, 7, 45, 300, 1800, 3600)
LAYOUTS = ("AB", "ABC", "ABC", "ABCD", "ABCD", "ABC BD")
LONG_LAYOUTS = ("ABCDE", "ABCDEFG", "ABCDE CFG")


def seeded(examples):
    """The same examples on every run. Shrinking is left out: each try of it would be a solve."""
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


def documents(**shape):
    return st.randoms(use_true_random=True).map(lambda random: Mixture(random, **shape).document())


class Mixture:
    """`plain` leaves out every rule under which it could pay to run late.

    `ordered` is the percentage of scenarios that require an order of trains.
    """

    def __init__(self, random, trains=(2, 3), layouts=LAYOUTS, spread=6, plain=False, ordered=0):
        self.random, self.spread, self.plain, self.ordered = random, spread, plain, ordered
        self.count = random.randint(*trains)
        self.lines = random.choice(layouts)
        self.codes = sorted(set(self.lines) - {" "})
        self.links = [a + b for a, b in zip(self.lines, self.lines[1:], strict=False)]
        self.links = [link for link in self.links if " " not in link]
        self.step = random.choice(STEPS)
        self.daily = not plain and DAY % self.step == 0 and self.chance(30)
        self.start = (DAY // self.step - 4 if self.chance(60) else random.randint(0, 9)) * self.step

    def chance(self, percent):
        return self.random.randrange(100) < percent

    def some(self, percent, **keys):
        return {key: value for key, value in keys.items() if self.chance(percent)}

    def extras(self, percent, **keys):
        return {} if self.plain else self.some(percent, **keys)

    def duration(self, low, high):
        """Some steps, less now and then a part of one."""
        short = self.random.randrange(self.step) if self.chance(30) else 0
        return max(0, self.random.randint(low, high) * self.step - short)

    def moment(self, later=0):
        return self.start + self.duration(0, self.spread + later)

    def link(self):
        return self.random.choice(self.links)[:: self.random.choice((1, -1))]

    def document(self):
        delay = {"kind": "delay", "power": self.random.choice((1, 2))}
        return document(
            *(self.train(str(number)) for number in range(1, self.count + 1)),
            lines=self.lines,
            rooms=[code for code in self.codes if self.chance(75)],
            stations={code: self.station() for code in self.codes},
            sections={link: self.section() for link in self.links},
            types={code: self.kind() for code in "tu"},
            step_s=self.step,
            daily=self.daily,
            objective=delay if self.plain or self.chance(50) else {"kind": "travel_time"},
            **self.extras(40, headways=[self.headway() for _ in range(self.random.randint(1, 3))]),
            **self.extras(35, closures=[self.closure() for _ in range(self.random.randint(1, 2))]),
            **self.extras(65, prayer=self.prayer()),
            **self.some(self.ordered, order=self.order()),
        )

    def order(self):
        numbers = self.random.sample(range(1, self.count + 1), self.random.randint(0, self.count))
        return {"departures": list(map(str, numbers)), "overtaking": self.chance(30)}

    def station(self):
        tracks = self.extras(50, tracks=self.random.choice((1, 1, 2)))
        return tracks | self.some(20, prayer_stop_s=self.duration(1, 3))

    def section(self):
        return {
            "km": round(self.duration(1, 2) / 60, 3),
            "tracks": self.random.choice((1, 1, 2)),
            **self.some(40, headway_s=self.duration(0, 2)),
            **self.extras(30, following_s=self.duration(1, 2)),
            **self.some(15, max_speed_kmh=45),
        }

    def kind(self):
        return {
            "max_speed_kmh": self.random.choice((60, 60, 40, 120)),
            "prays": self.chance(85),
            **self.some(35, min_speed_kmh=30),
            **self.extras(30, start_loss_s=self.duration(1, 2), stop_loss_s=self.duration(1, 1)),
            **self.some(20, running=[self.running()]),
        }

    def running(self):
        least = self.duration(1, 3)
        return running(self.link(), least, least + self.duration(0, 2))

    def route(self, origin, destination):
        routes = [origin]
        while not (found := [route for route in routes if route[-1] == destination]):
            steps = self.links + [link[::-1] for link in self.links]
            routes = [r + b for r in routes for a, b in steps if a == r[-1] and b not in r]
        return found[0]

    def train(self, number):
        ends = self.random.sample(self.codes, 2)
        if self.chance(60):
            ends = self.random.sample([self.codes[0], self.codes[-1]], 2)
        route = self.route(*ends)
        day = DAY * (self.daily and self.chance(25))
        earliest = self.moment() + day
        latest = earliest + self.step - 1 + self.duration(0, self.spread)
        return {
            "number": number,
            "type": self.random.choice("tu"),
            "origin": route[0],
            "destination": route[-1],
            "earliest": format_clock(earliest),
            "stops": {code: self.duration(0, 2) for code in route[1:-1] if self.chance(25)},
            "not_before": {
                code: format_clock(self.moment(k) + day)
                for k, code in enumerate(route[:-1])
                if self.chance(12)
            },
            **self.some(55, latest=format_clock(latest)),
            **self.some(45, weight=self.random.choice((0, 0.5, 2, 3, 1.25))),
            **self.some(25, due=format_clock(earliest + self.duration(0, 9))),
            **self.some(15, running=[self.running()]),
        }

    def headway(self):
        row = {"leader": self.random.choice("tu"), "follower": self.random.choice("tu")}
        where = dict(zip(("from", "to"), self.link(), strict=True)) if self.chance(40) else {}
        return row | where | {"headway_s": self.duration(1, 4)}

    def closure(self):
        start = self.moment(3)
        return closure(self.link(), format_clock(start), format_clock(start + self.duration(1, 4)))

    def prayer(self):
        def setting(low, high):
            if self.chance(75):
                return self.duration(low, high)
            return {prayer: self.duration(low, high) for prayer in ("fajr", "dhuhr", "maghrib")}

        names = [("fajr", 0), ("dhuhr", 0), ("maghrib", 0), ("fajr", 1)]
        chosen = self.random.sample(names, self.random.choice((1, 1, 2, 2, 3)))
        return {
            "policy": self.random.choice(("window", "early")),
            "max_wait_s": setting(0, 4),
            "stop_s": setting(0 if self.chance(20) else 1, 2),
            "origin_s": setting(0, 6),
            "destination_s": setting(0, 8),
            "adds_to_stop": self.chance(40),
            **self.some(45, wait_weight=self.random.choice((0.25, 1, 4))),
            "windows": [{"prayer": name, "day": day, "at": self.spans()} for name, day in chosen],
        }

    def spans(self):
        adhan, length = self.moment(2), self.duration(1, 7)
        places = ["*", *(code for code in self.codes if self.chance(25))]
        starts = {place: adhan + self.duration(0, 2) for place in places}
        return {p: [format_clock(t), format_clock(t + length)] for p, t in starts.items()}
