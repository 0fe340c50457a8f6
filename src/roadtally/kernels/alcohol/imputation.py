"""The imputation of BAC, after DOT HS 809 403: whether a person drank, and then how much.

How much is drawn in two steps, the side of the legal limit and then the value, because one
regression cannot give every group both its mean and its share at .08+.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isqrt

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit, logit

from roadtally.kernels.alcohol.covariates import (
    DRINKING_TERMS,
    LEVEL_TERMS,
    LIMIT_TERMS,
    Term,
    is_child,
    own_terms,
)
from roadtally.kernels.alcohol.design import Design, design_of
from roadtally.kernels.alcohol.dice import Dice
from roadtally.kernels.alcohol.people import People
from roadtally.kernels.alcohol.posterior import Posterior, fit_box_cox, fit_logistic
from roadtally.kernels.arrays import Bools, Floats, Ints

# Fixed, so that the thresholds a user reports change no draw.
LEGAL_LIMIT = 8
Bacs = NDArray[np.int8]


@dataclass(frozen=True)
class Stage:
    design: Design
    posterior: Posterior

    def draw(self, dice: Dice) -> Floats:
        """Each cell's linear predictor, under one draw of the coefficients."""
        return self.design.times(self.posterior.draw(dice, self.design.keys))


@dataclass(frozen=True)
class Model:
    drinking: Stage
    """The log odds of a positive BAC."""
    limit: Stage
    """A drinker's log odds of being at or above the legal limit."""
    level: Stage
    """The BAC of those who are, on the Box-Cox scale of `power`."""
    power: float


@dataclass(frozen=True)
class Draws:
    """A row for each untested person, and a column for each imputation."""

    levels: Bacs
    """The BAC, if the person drank. Zero for a child, who never does."""
    odds_needed: NDArray[np.float32]
    """The person drank if the model's odds are multiplied by at least this."""
    probability: Floats
    """Of having drunk, averaged over the imputations."""

    @property
    def bacs(self) -> Bacs:
        return self.levels * (self.odds_needed <= 1)


def fit(people: People, state_effects: bool = True) -> Model:
    """Each stage's posterior. Someone must have tested at or above the legal limit."""

    def design(terms: Sequence[Term], own_sd: float) -> Design:
        kept = [term for term in terms if state_effects or "state" not in term.covariates]
        return design_of(people.cells, [*kept, *own_terms(people.cells, own_sd)])

    drank = people.tested_bac > 0
    drinking = fit_stage(design(DRINKING_TERMS, 1.0), people, people.is_tested, drank)
    is_over = people.tested_bac >= LEGAL_LIMIT
    limit = fit_stage(design(LIMIT_TERMS, 0.5), people, drank, is_over)
    level, over = design(LEVEL_TERMS, 0.2), people.where(is_over)
    power, posterior = fit_box_cox(level.of_rows(over.cell), over.tested_bac)
    return Model(drinking, limit, Stage(level, posterior), power)


def fit_stage(design: Design, people: People, among: Bools, outcome: Bools) -> Stage:
    """A logistic regression among some of the people, on the counts of their cells."""
    trials = np.bincount(people.cell[among]).astype(float)
    successes = np.bincount(people.cell[among], outcome[among]).astype(float)
    seen = np.flatnonzero(trials)
    return Stage(design, fit_logistic(design.of_rows(seen), trials[seen], successes[seen]))


def impute(model: Model, people: People, count: int, dice: Dice) -> Draws:
    """Proper imputations: each draws its own coefficients and its own donors."""
    untested = people.where(~people.is_tested)
    cell = untested.cell
    under = people.where((people.tested_bac > 0) & (people.tested_bac < LEGAL_LIMIT))
    over = people.where(people.tested_bac >= LEGAL_LIMIT)
    levels = np.empty((len(cell), count), np.int8)
    odds_needed = np.empty((len(cell), count), np.float32)
    probability = np.zeros(len(cell))
    for imputation in range(count):
        own = dice.of(imputation)
        log_odds = model.drinking.draw(own.of("drinking"))[cell]
        threshold = logit(own.of("drank").uniform(untested.keys))
        odds_needed[:, imputation] = np.exp(threshold - log_odds)
        probability += expit(log_odds) / count
        levels[:, imputation] = _levels(model, under, over, untested, own)
    children = is_child(people.cells)[cell]
    levels[children], odds_needed[children], probability[children] = 0, np.inf, 0
    return Draws(levels, odds_needed, probability)


def completed(people: People, draws: Draws) -> Bacs:
    """Everyone's BAC in each imputation; a test result is repeated."""
    bacs = np.repeat(people.tested_bac.astype(np.int8)[:, None], draws.levels.shape[1], axis=1)
    bacs[~people.is_tested] = draws.bacs
    return bacs


def _levels(model: Model, under: People, over: People, untested: People, dice: Dice) -> Ints:
    log_odds = model.limit.draw(dice.of("limit"))
    is_over = dice.of("side").uniform(untested.keys) < expit(log_odds[untested.cell])
    high, low = untested.where(is_over), untested.where(~is_over)
    levels = np.empty_like(untested.cell)
    levels[is_over] = _matched(model.level.draw(dice.of("level")), over, high, dice)
    if len(under.cell):
        # Those more likely to be over the limit are nearer to it when they are not.
        levels[~is_over] = _matched(log_odds, under, low, dice)
    else:
        levels[~is_over] = 1 + (LEGAL_LIMIT - 1) * dice.of("rank").uniform(low.keys)
    return levels


def _matched(predicted: Floats, donors: People, takers: People, dice: Dice) -> Ints:
    """Predictive mean matching: a donor's result, from one of about sqrt(n) classes of prediction.

    The donors show the distribution of results only up to sampling error, so they are weighted as
    in the Bayesian bootstrap (Rubin 1981). A taker draws a quantile of the class's results, which
    one donor more or less hardly moves.
    """
    ranked, wanted = predicted[donors.cell], predicted[takers.cell]
    # A power of two, since another number of classes would give every taker other donors.
    classes = 2 ** (isqrt(len(ranked)).bit_length() - 1)
    cuts = np.unique(np.sort(ranked)[np.arange(classes) * len(ranked) // classes])[1:]
    own_class, taken_class = (np.searchsorted(cuts, one, "right") for one in (ranked, wanted))
    weights = -np.log(dice.of("weight").uniform(donors.keys))
    results = int(donors.tested_bac.max()) + 1
    ends = np.cumsum(
        np.bincount(own_class * results + donors.tested_bac, weights, (len(cuts) + 1) * results)
    )
    edges = np.append(0, ends[results - 1 :: results])
    within = dice.of("rank").uniform(takers.keys) * np.diff(edges)[taken_class]
    return np.searchsorted(ends, edges[taken_class] + within) % results
