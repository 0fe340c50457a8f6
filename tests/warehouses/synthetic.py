"""Seeded records of any number, for the models in consumer/models/scale."""

import numpy as np
import pandas as pd


def records(count, part=0):
    """Two records to a household, in 20 strata and 5 domains. Parts share no household."""
    random = np.random.default_rng(part)
    household = (part * count + np.arange(count)) // 2
    weight = random.lognormal(5, 0.6, count)
    x = random.integers(1, 6, count)
    columns = {
        "household": household,
        "stratum": household % 20,
        "domain": random.integers(0, 5, count),
        "weight": weight,
        "x": x,
        "y": x * random.gamma(2, 5, count),
    }
    is_tested = random.random(count) < 0.4
    draws = random.integers(1, 30, (11, count), np.int8) * (random.random((11, count)) < 0.3)
    for number in range(1, 11):
        columns[f"p{number}"] = np.where(is_tested, draws[0], draws[number])
        columns[f"r{number}"] = weight * random.poisson(1, count)
    return pd.DataFrame(columns)
