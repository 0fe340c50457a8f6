"""Whether a column that was coarsened is a sum or difference of others, such as end less start."""

import numpy as np

from roadtally.kernels.arrays import Bools, Floats, Ints, random_stream

_TRIES = 50
_RECORDS_PER_TERM = 3
_FEWEST_RECORDS = 5
_RESTORED_SHARE = 0.8


def restoring_columns(truth: Floats, group: Ints, clues: Floats) -> Bools:
    """Which columns of `clues` add up to the true values. None, unless they give most of those that
    the released `group` does not already give as its most common value."""
    terms = np.column_stack([clues, np.ones(len(truth))])
    is_telling, size = truth != _most_common(truth, group), _RECORDS_PER_TERM * terms.shape[1]
    if is_telling.sum() >= _FEWEST_RECORDS and len(truth) >= size:
        half_step = np.diff(np.unique(truth)).min() / 2
        random = random_stream(0, "restoring")
        # A trip past midnight breaks the rule and would spoil a fit to all, so each is to a few.
        for _ in range(_TRIES):
            some = random.choice(len(truth), size, replace=False)
            factors = np.linalg.lstsq(terms[some], truth[some])[0]
            is_restored = np.abs(terms @ factors - truth) < half_step
            if min(is_restored.mean(), is_restored[is_telling].mean()) >= _RESTORED_SHARE:
                return np.abs(factors[:-1]) * clues.std(axis=0) > 0.01 * truth.std()
    return np.zeros(clues.shape[1], bool)


def _most_common(truth: Floats, group: Ints) -> Floats:
    usual = np.empty_like(truth)
    for one in np.unique(group):
        values, counts = np.unique(truth[group == one], return_counts=True)
        usual[group == one] = values[counts.argmax()]
    return usual
