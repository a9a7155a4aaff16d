"""The arrays of the branch and bound. A passage is one train's run over one leg."""

from typing import NamedTuple

from solver.compiling import Table, row

# `length` includes the track's own headway; `onward` is the least time to the next departure.
# `twin` is the same passage of the next train that is just like this one, or -1. The last
# passage of each train stands for its arrival, and has no track.
PASSAGE = row("train last length onward rest latest twin guide free first_arc queued")
TRAIN = row("last due claimed", "weight")
# At each depth: the clash branched on, how many of its two orders are left to try, and the next
# arc that leaves the same passage.
FRAME = row("leader follower left next_arc")
# Passages that overlap on a track (`order[start:end]`), and the least cost of parting them.
CLASH = row("start end", "cost")


class Tree(NamedTuple):
    passages: Table
    trains: Table
    order: Table  # the passages, track by track, and by time within each
    track_ends: Table
    times: Table  # by depth and passage
    frames: Table
    clashes: Table
    work: Table  # three rows of working space
    depth: Table
    best_times: Table
    best_cost: Table
    root_bound: Table
    tick: int
    power: int
