"""Which test results to hide, so that imputing them is like imputing the real gaps."""

import numpy as np
from scipy.optimize import brentq
from scipy.special import expit

from roadtally.kernels.alcohol.covariates import DRINKING_TERMS, Term
from roadtally.kernels.alcohol.design import design_of
from roadtally.kernels.alcohol.dice import Dice
from roadtally.kernels.alcohol.imputation import fit_stage
from roadtally.kernels.alcohol.people import People
from roadtally.kernels.arrays import Bools, Floats


def hiding_chances(people: People, share: float) -> Floats:
    """For each tested person: the fitted odds of having no test, scaled to hide that share."""
    everyone = np.ones(len(people.cell), bool)
    # What is known beforehand of drinking says nothing of who is tested.
    terms = [Term(one.covariates, 2.5) if one.centres else one for one in DRINKING_TERMS]
    design = design_of(people.cells, terms)
    gaps = fit_stage(design, people, everyone, ~people.is_tested)
    log_odds = design.times(gaps.posterior.mean)[people.cell[people.is_tested]]
    shift = brentq(lambda shift: expit(log_odds + shift).mean() - share, -50, 50)
    return expit(log_odds + shift)


def choose_hidden(tested: People, chances: Floats, dice: Dice) -> Bools:
    is_hidden = dice.of("hidden").uniform(tested.keys) < chances
    # However few the tests, the model needs one at or above the legal limit.
    is_hidden[np.argmax(tested.tested_bac)] = False
    return is_hidden
