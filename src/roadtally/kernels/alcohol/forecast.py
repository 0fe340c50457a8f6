"""What NHTSA's imputations will be, learned from those that it published for other years."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import expit

from roadtally.kernels.alcohol.covariates import FORECAST_TERMS, is_child
from roadtally.kernels.alcohol.design import Design, design_of
from roadtally.kernels.alcohol.dice import Dice
from roadtally.kernels.alcohol.imputation import LEGAL_LIMIT, Bacs
from roadtally.kernels.alcohol.people import People, with_reference
from roadtally.kernels.alcohol.posterior import fit_logistic
from roadtally.kernels.arrays import Bools, Floats, Ints

# How far NHTSA's fit for a year is from its fit for others: an SD, in everyone's log odds at once.
# It gives Puerto Rico's forecasts of 1986 to 2004 their right spread.
DRIFT = 0.22
# The same for how much drinkers drink: the log odds at .01 rise by this, and those at .15 fall.
TILT = 0.1
FITS = 40


@dataclass(frozen=True)
class Example:
    """The untested people of a reference year."""

    people: People
    published: Bacs
    """NHTSA's draws, a row for each of them."""


@dataclass(frozen=True)
class Chances:
    """That one of NHTSA's draws reaches a threshold, for each untested person."""

    fitted: Floats
    drifted: Floats
    """If NHTSA's fit drifts up by DRIFT."""
    tilted: Floats
    """If it tilts by TILT, about the legal limit."""
    drawn: Floats
    """A column for each of FITS draws of the coefficients."""
    dispersion: float
    """How much more a person's draws vary around the fit than independent ones would."""


def forecast(
    untested: People, examples: Sequence[Example], thresholds: Sequence[int], dice: Dice
) -> Mapping[int, Chances]:
    """A logistic regression for each threshold. A higher one never has the greater chance."""
    pooled = with_reference(untested, [example.people for example in examples])
    own, theirs = np.split(pooled.cell, [len(untested.cell)])
    children = is_child(pooled.cells)
    published = np.concatenate([example.published for example in examples])[~children[theirs]]
    design, theirs = design_of(pooled.cells, FORECAST_TERMS), theirs[~children[theirs]]
    found = {
        threshold: _chances(design, theirs, published, threshold, own, children, dice)
        for threshold in {*thresholds, LEGAL_LIMIT}
    }
    # Outward from the legal limit, so that its forecast is the same whatever the other thresholds.
    for is_above, bounded in [(True, np.minimum), (False, np.maximum)]:
        side = [one for one in found if one != LEGAL_LIMIT and (one > LEGAL_LIMIT) == is_above]
        nearer = found[LEGAL_LIMIT]
        for threshold in sorted(side, reverse=not is_above):
            fitted = bounded(found[threshold].fitted, nearer.fitted)
            nearer = found[threshold] = replace(found[threshold], fitted=fitted)
    return found


def _chances(
    design: Design,
    theirs: Ints,
    published: Bacs,
    threshold: int,
    own: Ints,
    children: Bools,
    dice: Dice,
) -> Chances:
    draws, reached = published.shape[1], (published >= threshold).sum(axis=1)
    seen, row, people = np.unique(theirs, return_inverse=True, return_counts=True)
    examples, wanted = design.of_rows(seen), design.of_rows(own)
    successes = np.bincount(row, reached).astype(float)
    posterior = fit_logistic(examples, draws * people.astype(float), successes)
    expected = expit(examples.times(posterior.mean))[row]
    binomial = np.sum(draws * expected * (1 - expected))
    dispersion = max(float(np.sum((reached - draws * expected) ** 2) / binomial), 1)
    widened = replace(posterior, root=posterior.root / np.sqrt(dispersion))
    drawn = np.transpose([wanted.times(widened.draw(dice.of(n), design.keys)) for n in range(FITS)])
    log_odds, can_drink = wanted.times(posterior.mean), ~children[own]
    tilt = TILT * max((LEGAL_LIMIT - threshold) / (LEGAL_LIMIT - 1), -1)
    return Chances(
        can_drink * expit(log_odds),
        can_drink * expit(log_odds + DRIFT),
        can_drink * expit(log_odds + tilt),
        can_drink[:, None] * expit(drawn),
        dispersion,
    )
