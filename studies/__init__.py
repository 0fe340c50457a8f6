"""Simulation studies of the intervals: `python -m studies.<name>`."""
