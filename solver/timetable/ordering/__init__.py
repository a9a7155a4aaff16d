"""Branch and bound on who goes first, for problems in which nothing else is to be decided.

Where delay is all that costs, and no prayer, station or closure makes it worth running late, each
train is best off leaving as early as the order of trains lets it. A node of the search is then
those earliest times, and it branches on two trains that are on one track at once.
"""
