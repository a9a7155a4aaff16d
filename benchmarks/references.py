"""Figures from outside the run, all in minutes of time lost."""

# Optima that the plain model has proved, given time.
PROVED: dict[str, float] = {
    "worked-example-a": 50,
    "worked-example-b": 50,
    "every-rule-a": 523.75,
    "every-rule-b": 40441.75,
    "every-rule-c": 105,
    "single-track-squared": 4400,
    "mashhad-10-window": 129,
    "mashhad-16-window": 187,
} | {
    f"single-track-{number:02}": lost
    for number, lost in enumerate(
        (60, 120, 160, 205, 275, 450, 420, 120, 275, 580, 180, 325, 220), start=1
    )
}

# The snapshots of github.com/luteberget/maxsattrainscheduling, whose authors give seconds.
PUBLISHED_OPTIMA = {
    "dispatch-track-A1": 9621 / 60,
    "dispatch-track-A4": 2069 / 60,
    "dispatch-track-A8": 24441 / 60,
    "dispatch-track-B12": 15182 / 60,
    "dispatch-station-A2": 9193 / 60,
    "dispatch-station-B3": 674 / 60,
    "dispatch-station-B11": 72973 / 60,
}

# The marks to beat. The unproved ones come from a simpler annealing followed by CP-SAT
# neighbourhoods, at up to 85 seconds a run; the last is the best that its authors published.
BEST_KNOWN = {
    **PROVED,
    **PUBLISHED_OPTIMA,
    "single-track-14": 1315,
    "mashhad-20-window": 265,
    "mashhad-30-window": 461,
    "mashhad-24-early-20": 545,
    "mashhad-24-early-30": 534,
    "mashhad-24-early-40": 500,
    "mashhad-24-early-50": 490,
    "mashhad-24-early-60": 482,
    "mashhad-48-daily": 1133,
    "desert-16": 795,
    "desert-30": 3230,
    "desert-300": 27610,
    "dispatch-track-A12": 26121 / 60,
}

# Jamili and Kianfar's annealing. For problem 11 they print 120, which is below the optimum; 180
# is what their own branch and bound found.
PAPER_ANNEALING = {
    f"single-track-{number:02}": lost
    for number, lost in enumerate(
        (60, 120, 160, 210, 280, 525, 460, 120, 280, 605, 180, 335, 220, 1750), start=1
    )
}
