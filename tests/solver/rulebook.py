"""The rules read a second time, straight from a document.

It imports nothing from the solver. Times are seconds. It is for a few trains on a few stations,
with typed prayer windows.
"""

import math
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise, product
from typing import NamedTuple

DAY = 86_400
DEFAULTS = {"max_wait_s": 2400, "stop_s": 1200, "origin_s": 3600, "destination_s": 3600}


@cache
def seconds(clock):
    return sum(
        int(part) * unit for part, unit in zip(clock.split(":"), (3600, 60, 1), strict=False)
    )


class Way(NamedTuple):
    """One way for one train to run: when it enters and leaves each section of its route."""

    cost: float
    passages: tuple


class Service:
    """One train, and the rules that it keeps by itself."""

    def __init__(self, document, request):
        self.document, self.request = document, request
        self.step = document.get("step_s", 60)
        self.kind = next(t for t in document["train_types"] if t["code"] == request["type"])
        self.stations = {station["code"]: station for station in document["network"]["stations"]}
        self.links = {frozenset((s["from"], s["to"])): s for s in document["network"]["sections"]}
        self.route = [request["origin"]]
        for goal in [*request.get("via", ()), request["destination"]]:
            self.route += min(self._walks([self.route[-1]], goal), key=self._km)[1:]
        self.legs = list(pairwise(self.route))
        self.sections = [self.links[frozenset(leg)] for leg in self.legs]
        self.running = [self._running(*leg) for leg in self.legs]
        self.stops = {code: self.up(s) for code, s in request.get("stops", {}).items()}
        self.losses = [self.up(self.kind.get(key, 0)) for key in ("start_loss_s", "stop_loss_s")]
        self.earliest = seconds(request["earliest"])
        self.shortest = sum(least for least, _ in self.running) + sum(self.stops.values())
        self.shortest += sum(self.losses) * (1 + len(self.stops))
        self.prayer = document.get("prayer", {}) if self.kind.get("prays", True) else {}
        self.days = range(-6 * DAY, 7 * DAY, DAY) if document.get("daily") else [0]
        self.allows = cache(self._allows)

    def up(self, duration):
        return math.ceil(Fraction(duration) / self.step) * self.step

    def _walks(self, walk, goal):
        if walk[-1] == goal:
            yield walk
        for code in self.stations.keys() - walk:
            if frozenset((walk[-1], code)) in self.links:
                yield from self._walks([*walk, code], goal)

    def _km(self, walk):
        return sum(self.links[frozenset(leg)]["km"] for leg in pairwise(walk))

    def _running(self, a, b):
        for row in self.request.get("running", []) + self.kind.get("running", []):
            if (row["from"], row["to"]) == (a, b):
                return self.up(row["min_s"]), self.up(row.get("max_s", row["min_s"]))
        section = self.links[frozenset((a, b))]
        length = Fraction(str(section["km"])) * 3600
        top_speed = min(self.kind["max_speed_kmh"], section.get("max_speed_kmh", 999))
        least = self.up(length / Fraction(top_speed))
        slowest = (
            length / Fraction(self.kind["min_speed_kmh"]) if "min_speed_kmh" in self.kind else 0
        )
        return least, max(least, slowest // self.step * self.step)

    def track(self, k):
        return self.legs[k] if self.sections[k].get("tracks", 1) == 2 else frozenset(self.legs[k])

    def _allows(self, k, enter, leave):
        """Rules 2 and 6 for one passage, and rule 5 against the train's own other days."""
        if enter < seconds(self.request.get("not_before", {}).get(self.route[k], "0:00")):
            return False
        for row, day in product(self.document.get("closures", ()), self.days):
            if self.track(k) in ((row["from"], row["to"]), frozenset((row["from"], row["to"]))):
                start, end = seconds(row["start"]) + day, seconds(row["end"]) + day
                if leave > start and enter < end:
                    return False
        return self.apart(k, (enter, leave), self, k, (enter, leave))

    def apart(self, k, mine, other, j, theirs):
        """Rule 5 for two passages, on every pair of days."""
        if self.track(k) != other.track(j):
            return True
        moved = [
            (theirs[0] + day, theirs[1] + day) for day in self.days if day or other is not self
        ]
        return all(
            self._leads(k, mine, other, j, times) or other._leads(j, times, self, k, mine)
            for times in moved
        )

    def marks(self, passages):
        """Each passage by position, with the next departure where overtaking is forbidden."""
        if self.document.get("order", {}).get("overtaking", True):
            return list(enumerate(passages))
        onward = [(enter,) for enter, _ in passages[1:]] + [()]
        return list(enumerate(map(tuple.__add__, passages, onward)))

    def agrees(self, k, mine, other, j, theirs):
        """Rule 5 and the required order, for two trains' marks."""
        queue = self.document.get("order", {}).get("departures", [])
        numbers = self.request["number"], other.request["number"]
        if k == j == 0 and self.route[0] == other.route[0] and set(numbers) <= set(queue):
            places = [queue.index(number) for number in numbers]
            if (places[0] - places[1]) * (mine[0] - theirs[0]) < 0:
                return False
        if len(mine) == 3 and self.route[k : k + 3] == other.route[j : j + 3]:
            comes, goes = theirs[1] - mine[1], theirs[2] - mine[2]
            if any((comes + day) * (goes + day) < 0 for day in self.days):
                return False
        return self.apart(k, mine, other, j, theirs)

    def _leads(self, k, mine, follower, j, theirs):
        section, pair = self.sections[k], (self.kind["code"], follower.kind["code"])
        rows = [
            row["headway_s"]
            for row in self.document.get("headways", ())
            if (row["leader"], row["follower"]) == pair
            and ("from" not in row or {row["from"], row["to"]} == set(self.legs[k]))
        ]
        if "following_s" in section and self.legs[k] == follower.legs[j]:
            gap = self.up(max([section["following_s"], *rows]))
            return theirs[0] >= mine[0] + gap and theirs[1] >= mine[1] + gap
        return theirs[0] >= mine[1] + self.up(max([section.get("headway_s", 0), *rows]))

    def held(self, passages):
        """Rule 7: each station and step at which the train holds one of a limited set of tracks."""
        return [
            (code, time % DAY if self.document.get("daily") else time)
            for code, (before, after) in zip(self.route[1:], pairwise(passages), strict=False)
            if "tracks" in self.stations[code]
            for time in range(before[1], after[0] + self.step, self.step)
        ]

    def cost(self, passages, prayer_stops=None):
        """The objective of these times, or None if they break a rule that the train keeps alone."""
        departure, arrival = passages[0][0], passages[-1][1]
        latest = seconds(self.request["latest"]) if "latest" in self.request else math.inf
        stood = [after[0] - before[1] for before, after in pairwise(passages)]
        between = list(zip(self.route[1:], stood, strict=False))
        stands = [True, *(time > 0 or code in self.stops for code, time in between), True]
        for k, ((enter, leave), (least, most)) in enumerate(
            zip(passages, self.running, strict=True)
        ):
            net = leave - enter - self.losses[0] * stands[k] - self.losses[1] * stands[k + 1]
            if enter % self.step or leave % self.step or not least <= net <= most:
                return None
            if not self.allows(k, enter, leave):
                return None
        if not self.earliest <= departure <= latest:
            return None
        if any(time < self.stops.get(code, 0) for code, time in between):
            return None
        waited = min(self._waits(passages, prayer_stops), default=None)
        if waited is None:
            return None
        goal = self.document.get("objective", {})
        if goal.get("kind") == "delay":
            due = self.request.get("due")
            late = max(0, arrival - (seconds(due) if due else self.earliest + self.shortest))
            minutes = (late / 60) ** goal.get("power", 1)
        else:
            minutes = (arrival - (self.earliest if latest == math.inf else departure)) / 60
        waiting = self.prayer.get("wait_weight", 0) * waited / 60
        return self.request.get("weight", 1) * minutes + waiting

    def _waits(self, passages, prayer_stops):
        """Rule 8: the seconds waited past the adhans, for each way to make all the prayers."""
        windows = self.prayer.get("windows", ())
        for choice in product(*(list(self._places(w, passages, prayer_stops)) for w in windows)):
            lengths = Counter()
            for k, length, _ in filter(None, choice):
                lengths[k] += length
            planned = self.stops if self.prayer.get("adds_to_stop") else {}
            if all(
                passages[k][0] - passages[k - 1][1] >= length + planned.get(self.route[k], 0)
                for k, length in lengths.items()
            ):
                yield sum(waited for _, _, waited in filter(None, choice))

    def _places(self, window, passages, prayer_stops):
        """None for the origin or the destination; else position, length and seconds waited."""

        def setting(key):
            value = self.prayer.get(key, DEFAULTS[key])
            return value.get(window["prayer"], DEFAULTS[key]) if isinstance(value, dict) else value

        def times(code):
            adhan, close = map(seconds, window["at"].get(code) or window["at"]["*"])
            return adhan, close, min(close, adhan + setting("max_wait_s")) if early else close

        early = self.prayer.get("policy") == "early"
        stated = (prayer_stops or {}).get((window["prayer"], window.get("day", 0)))
        adhan, close, _ = times(self.route[0])
        before = passages[0][0] >= adhan + setting("origin_s") or passages[0][0] >= close
        adhan, _, deadline = times(self.route[-1])
        after = passages[-1][1] <= max(adhan, deadline - (0 if early else setting("destination_s")))
        if (before or after) and stated is None:
            yield None
        for k, code in enumerate(self.route[1:-1], start=1):
            if self.stations[code].get("prayer_room") and (prayer_stops is None or code == stated):
                adhan, _, deadline = times(code)
                length = self.up(
                    max(setting("stop_s"), self.stations[code].get("prayer_stop_s", 0))
                )
                arrive, depart = passages[k - 1][1], passages[k][0]
                if arrive <= deadline and depart >= max(arrive, adhan) + length:
                    yield k, length, max(0, arrive - adhan)

    def ways(self, spare):
        """Every valid way that ends at most `spare` steps after the soonest, cheapest first."""

        def extend(passages, ready, left):
            k = len(passages)
            if k == len(self.legs):
                yield passages
                return
            least, most = self.running[k]
            halts = self.route[k + 1] in self.stops or k + 1 == len(self.legs)
            for wait in range(0, left + 1, self.step):
                enter = ready + wait
                if not k and enter > seconds(self.request.get("latest", "9999:00")):
                    break
                planned = not k or self.route[k] in self.stops
                quickest = least + self.losses[0] * planned + self.losses[1] * halts
                spread = most + sum(self.losses) - quickest
                for slower in range(0, min(spread, left - wait) + 1, self.step):
                    leave = enter + quickest + slower
                    if self.allows(k, enter, leave):
                        onward = leave + self.stops.get(self.route[k + 1], 0)
                        yield from extend((*passages, (enter, leave)), onward, left - wait - slower)

        tried = extend((), self.up(self.earliest), spare * self.step)
        priced = ((self.cost(passages), passages) for passages in tried)
        return sorted(Way(*way) for way in priced if way[0] is not None)


def services(document):
    return [Service(document, request) for request in document["trains"]]


def passages_of(journey):
    return tuple(
        (seconds(a["depart"]), seconds(b["arrive"])) for a, b in pairwise(journey["calls"])
    )


def value(document, timetable):
    """The objective of a timetable document, or None if it breaks a rule."""
    journeys = {journey["number"]: journey for journey in timetable["trains"]}
    runs, total = [], 0
    for service in services(document):
        journey = journeys[service.request["number"]]
        places = [p for p in journey.get("prayers", ()) if p["where"] == "station"]
        stops = {(p["prayer"], p.get("day", 0)): p["station"] for p in places}
        on_route = [call["station"] for call in journey["calls"]] == service.route
        cost = service.cost(passages_of(journey), stops) if on_route else None
        if cost is None:
            return None
        total += cost
        runs.append((service, passages_of(journey)))
    for (one, mine), (other, theirs) in combinations(runs, 2):
        pairs = product(one.marks(mine), other.marks(theirs))
        if not all(one.agrees(k, p, other, j, q) for (k, p), (j, q) in pairs):
            return None
    held = Counter(slot for service, passages in runs for slot in service.held(passages))
    fits = all(count <= runs[0][0].stations[code]["tracks"] for (code, _), count in held.items())
    return total if fits else None
