"""Solver sessions in a database: the problem, the options and the moves as made."""
