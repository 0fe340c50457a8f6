"""From a diary's rows to its days, linked trips and tours.

This comes before most derived columns, so that they and the measures see whole trips.
"""
