"""Array types that the kernels share, and their random streams."""

import hashlib

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]


def random_stream(seed: int, *keys: object) -> np.random.Generator:
    """A generator that depends on the seed and the keys alone, not on what was drawn before."""
    digest = hashlib.sha256(repr([str(key) for key in keys]).encode()).digest()
    return np.random.default_rng([seed, int.from_bytes(digest[:16], "big")])
