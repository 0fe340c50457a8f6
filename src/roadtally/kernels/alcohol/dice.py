"""Random numbers that belong to things, such as a person or a coefficient, and not to a stream.

A record that is added, removed or corrected then changes nobody else's numbers.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from roadtally.kernels.arrays import Floats, hash_of

Keys = NDArray[np.uint64]


def key_of(*words: object) -> np.uint64:
    return np.uint64(hash_of(words, 8))


def mixed(keys: Keys) -> Keys:
    """SplitMix64's step (Steele, Lea and Flood 2014): near keys give unrelated bits."""
    keys = keys + np.uint64(0x9E3779B97F4A7C15)
    keys = (keys ^ (keys >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    keys = (keys ^ (keys >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return keys ^ (keys >> np.uint64(31))


@dataclass(frozen=True)
class Dice:
    """The same purpose and key always give the same number."""

    purpose: tuple[object, ...]
    """The seed, and then words such as the year and the imputation."""

    def of(self, *words: object) -> "Dice":
        return Dice((*self.purpose, *words))

    def uniform(self, keys: Keys) -> Floats:
        """Never 0 or 1."""
        bits = mixed(mixed(keys) ^ key_of(*self.purpose)) >> np.uint64(12)
        return (bits + 0.5) / 2**52

    def normal(self, keys: Keys) -> Floats:
        return np.asarray(ndtri(self.uniform(keys)))
