"""Array types that the kernels share, and their random streams."""

import hashlib
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]


def hash_of(words: Iterable[object], size: int) -> int:
    """A number of `size` bytes that is the same in every process, as Python's own hash is not."""
    digest = hashlib.sha256(repr([str(word) for word in words]).encode()).digest()
    return int.from_bytes(digest[:size], "big")


def random_stream(seed: int, *keys: object) -> np.random.Generator:
    """A generator that depends on the seed and the keys alone, not on what was drawn before."""
    return np.random.default_rng([seed, hash_of(keys, 16)])
