"""Compiled search: one train's cheapest path among the others, and annealing built on it."""
