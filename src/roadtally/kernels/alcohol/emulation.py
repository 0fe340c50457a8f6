"""What NHTSA's imputations will be, learned from those that it published for other years.

The ten imputations differ by the error of the fit and by NHTSA's drift between years, as well as by
each person's draws. Rubin's rules then carry both into every figure that is made from them.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.special import expit

from roadtally.kernels.alcohol.covariates import EMULATION_TERMS, is_child
from roadtally.kernels.alcohol.design import Design, design_of
from roadtally.kernels.alcohol.dice import Dice, Keys
from roadtally.kernels.alcohol.imputation import LEGAL_LIMIT, Bacs
from roadtally.kernels.alcohol.people import People, with_reference
from roadtally.kernels.alcohol.posterior import fit_logistic
from roadtally.kernels.arrays import Floats, Ints

IMPUTATIONS = 10
# A logistic stage for each: of the draws that reach one, which reach the next?
STAGES = (1, LEGAL_LIMIT, 10, 15, 20)
# How far NHTSA's fit for a year is from its fit for others: an SD, in everyone's log odds at once.
# It gives Puerto Rico's forecasts of 1986 to 2004 their right spread.
DRIFT = 0.22
# Between these gaps in years, its variance grows in step with the gap. Puerto Rico's grows no more.
_NEAR, _FAR = 3, 16
# The same for how much drinkers drink, by stage: as the odds at .01 rise, those at .15 fall.
TILT = 0.1 * np.interp(STAGES, [1, LEGAL_LIMIT, 15], [1, 0, -1])
_BACS = 95


@dataclass(frozen=True)
class Example:
    """The untested people of a year that NHTSA has published."""

    year: int
    people: People
    published: Bacs
    """NHTSA's draws, a row for each of them."""


@dataclass(frozen=True)
class Emulation:
    reaching: Floats
    """By untested person, imputation and stage, the chance of reaching the stage; and then 0."""
    places: Floats
    """For each BAC from 1: its stage's number, plus the part of that stage's draws below it."""
    dispersion: float
    """How much more NHTSA's draws for a person vary around the fit than independent ones would."""

    def chances(self, threshold: int) -> Floats:
        """Of a BAC at or over a positive threshold, by person and imputation."""
        place = self.places[threshold - 1]
        return self.reaching @ np.maximum(1 - np.abs(np.arange(len(STAGES) + 1) - place), 0)

    def draw(self, keys: Keys, dice: Dice) -> Bacs:
        """A person's uniforms are one from each tenth, which holds their draws' mean steady."""
        order = np.argsort([dice.of(n).uniform(keys) for n in range(IMPUTATIONS)], axis=0).T
        uniforms = (order + dice.uniform(keys)[:, None]) / IMPUTATIONS
        reached = (uniforms[..., None] < self.reaching).sum(axis=2)
        person, imputation = drank = np.nonzero(reached)
        stage = reached[drank] - 1
        top, bottom = (self.reaching[person, imputation, at] for at in (stage, stage + 1))
        place = stage + (top - uniforms[drank]) / (top - bottom)
        bacs = np.zeros(reached.shape, np.int8)
        bacs[drank] = np.searchsorted(self.places, place, "right")
        return bacs


def emulate(untested: People, examples: Sequence[Example], year: int, dice: Dice) -> Emulation:
    pooled = with_reference(untested, [example.people for example in examples])
    own, theirs = np.split(pooled.cell, [len(untested.cell)])
    children = is_child(pooled.cells)
    published = np.concatenate([example.published for example in examples])[~children[theirs]]
    design, theirs = design_of(pooled.cells, EMULATION_TERMS), theirs[~children[theirs]]
    drift, tilt, errors = _scores(year)
    gap = np.mean([abs(example.year - year) for example in examples])
    drift = drift * np.sqrt(np.clip(gap, _NEAR, _FAR) / _NEAR)
    counts = [(published >= low).sum(axis=1) for low in (0, *STAGES)]
    stages = [
        _stage(design, theirs, trials, successes, own, errors, dice.of(low))
        for low, (trials, successes) in zip(STAGES, pairwise(counts), strict=True)
    ]
    reaching: Floats = np.dstack([chances for chances, _ in stages]).cumprod(axis=2)
    reaching[children[own]] = 0
    # A shift of the log odds, to first order, which leaves the mean over the imputations as it is.
    shifts = np.clip(DRIFT * drift[:, None] + np.outer(tilt, TILT), -1, 1)
    reaching += reaching * (1 - reaching) * shifts
    # A higher BAC never has the greater chance, and it is the others that give way to .08.
    reaching[..., 0] = reaching[..., :2].max(axis=2)
    reaching = np.minimum.accumulate(np.dstack([reaching, 0 * reaching[..., 0]]), axis=2)
    return Emulation(reaching, _places(published), stages[0][1])


def _scores(year: int) -> tuple[Floats, Floats, Floats]:
    """For each imputation, the multiple of the drift, of the tilt, and of seven errors of the fit.

    They are cosine waves, so each has mean 0 and variance 1, and no two are correlated. Years that
    learn from the same examples share about half of their drift, and so one of its two waves.
    """
    halves = np.arange(IMPUTATIONS) + 0.5
    waves = np.cos(np.pi * np.outer(np.arange(1, IMPUTATIONS), halves) / IMPUTATIONS)
    shared, *others = waves / waves.std(axis=1, ddof=1, keepdims=True)
    own = others.pop(year % len(others))
    return (shared + own) / np.sqrt(2), (shared - own) / np.sqrt(2), np.array(others)


def _stage(
    design: Design,
    cells: Ints,
    trials: Ints,
    successes: Ints,
    own: Ints,
    errors: Floats,
    dice: Dice,
) -> tuple[Floats, float]:
    """The own people's chances in each imputation, and the examples' overdispersion."""
    cells, trials, successes = (one[trials > 0] for one in (cells, trials, successes))
    if not successes.any():
        return np.zeros((len(own), IMPUTATIONS)), 1
    seen, row = np.unique(cells, return_inverse=True)
    examples, wanted = design.of_rows(seen), design.of_rows(own)
    sums = (np.bincount(row, one).astype(float) for one in (trials, successes))
    posterior = fit_logistic(examples, *sums)
    expected = expit(examples.times(posterior.mean))[row]
    binomial = np.sum(trials * expected * (1 - expected))
    dispersion = max(float(np.sum((successes - trials * expected) ** 2) / binomial), 1)
    error = replace(posterior, mean=0 * posterior.mean, root=posterior.root / np.sqrt(dispersion))
    drawn = [wanted.times(error.draw(dice.of(n), design.keys)) for n in range(len(errors))]
    noise = np.transpose(drawn) @ errors / np.sqrt(len(errors))
    return expit(wanted.times(posterior.mean)[:, None] + noise), dispersion


def _places(published: Bacs) -> Floats:
    # A stage without draws is then flat.
    draws = np.bincount(published.ravel(), minlength=_BACS) + 1e-9
    bands = np.split(draws, STAGES)[1:]
    return np.concatenate([no + (one.cumsum() - one) / one.sum() for no, one in enumerate(bands)])
