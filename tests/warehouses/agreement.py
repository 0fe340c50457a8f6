"""How far two engines' answers are apart."""

import numpy as np
from pandas.api.types import is_float_dtype


def largest_difference(ours, theirs):
    """Relative, over the columns of floats. Any other difference, or no rows, is an error."""
    assert list(ours.columns) == list(theirs.columns)
    assert len(ours) == len(theirs) > 0
    floats = [name for name in ours if is_float_dtype(ours[name])]
    exact = [name for name in ours if name not in floats]
    ours, theirs = (
        table.sort_values(exact + floats, ignore_index=True) for table in (ours, theirs)
    )
    assert ours[exact].equals(theirs[exact])
    ours, theirs = ours[floats].to_numpy(float), theirs[floats].to_numpy(float)
    differs = (ours != theirs) & ~(np.isnan(ours) & np.isnan(theirs))
    ours, theirs = ours[differs], theirs[differs]
    assert np.isfinite([ours, theirs]).all()
    return np.max(abs(ours - theirs) / np.maximum(abs(ours), abs(theirs)), initial=0)
