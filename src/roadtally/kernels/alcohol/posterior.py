"""Bayesian logistic and Box-Cox regression, with normal priors."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.polynomial.hermite_e import hermegauss
from scipy import sparse
from scipy.linalg import cho_solve, cholesky, lapack, solve_triangular
from scipy.optimize import minimize, minimize_scalar
from scipy.special import boxcox, chdtri, expit

from roadtally.kernels.alcohol.design import Design
from roadtally.kernels.alcohol.dice import Dice, Keys
from roadtally.kernels.arrays import Floats, Ints

# How far from its optimum a coefficient may end, in standard errors.
TOLERANCE = 0.005
QUADRATURE_NODES = 5
POWERS = (-1.0, 2.0)


@dataclass(frozen=True)
class Posterior:
    """Of a design's coefficients: normal, or Student's t if a residual variance was estimated."""

    mean: Floats
    root: Floats
    """Upper triangular: root' root is the precision."""
    df: int | None = None

    def draw(self, dice: Dice, keys: Keys) -> Floats:
        """`keys` has one for each coefficient."""
        noise = solve_triangular(self.root, dice.normal(keys), check_finite=False)
        if self.df is None:
            return self.mean + noise
        [chance] = dice.of("variance").uniform(np.zeros(1, np.uint64))
        return self.mean + np.sqrt(self.df / chdtri(self.df, chance)) * noise

    def standard_errors(self) -> Floats:
        inverse, _ = lapack.dtrtri(self.root)
        return np.sqrt(np.einsum("ij,ij->i", inverse, inverse))


def prior_precision(design: Design, counts: Floats) -> sparse.csr_array:
    """Given how many people each row has.

    A level that n of them have keeps the part w = (n + 1) / (n + 4) of its prior SD, and is centred
    on 1 - w of the average person's coefficient. Else someone whose age, sex and licence are all
    unknown, like nobody who was tested, would be drawn from the sum of several wide priors.
    """
    people = design.column_sums(counts)
    blocks, done = [], 0
    for term in design.averaged:
        own = (people[term] + 1) / (people[term] + 4)
        average = people[term] / people[term].sum()
        deviations = (np.eye(len(own)) - np.outer(1 - own, average)) / own[:, None]
        blocks += [sparse.eye_array(term.start - done), deviations]
        done = term.stop
    blocks.append(sparse.eye_array(len(people) - done))
    root = sparse.diags_array(1 / design.prior_sd) @ sparse.block_diag(blocks)
    return sparse.csr_array(root.T @ root)


def fit_logistic(design: Design, trials: Floats, successes: Floats) -> Posterior:
    """A normal approximation, centred so that its draws reproduce the observed counts.

    Draws around the mode would overstate rare outcomes, since the inverse logit is convex there.
    So the centre maximises the log posterior density averaged over the draws, as in Gaussian
    variational inference, with the covariance held at Laplace's.
    """
    prior = prior_precision(design, trials)
    maximise = partial(_maximise, design, prior, trials, successes)
    # The variance of a trial is about this, which is near enough to guide the first search.
    rough = Posterior(np.zeros(len(design.labels)), _precision_root(design, prior, 0.1 * trials))
    mode = maximise(rough, np.zeros(len(trials)), 0.1)
    chances = expit(design.times(mode))
    laplace = Posterior(mode, _precision_root(design, prior, trials * chances * (1 - chances)))
    spreads = np.sqrt(design.variances(_half_covariance(laplace.root)))
    return replace(laplace, mean=maximise(laplace, spreads, TOLERANCE))


def _maximise(
    design: Design,
    prior: sparse.csr_array,
    trials: Floats,
    successes: Floats,
    guess: Posterior,
    spreads: Floats,
    tolerance: float,
) -> Floats:
    """The coefficients of greatest log posterior density, averaged over normal noise in each
    row's log odds. Steps are in the guess's standard errors, where the density is round."""
    nodes, weights = hermegauss(QUADRATURE_NODES if spreads.any() else 1)
    noise, weights = np.outer(nodes, spreads), weights / weights.sum()

    def moved(step: Floats) -> Floats:
        return guess.mean + solve_triangular(guess.root, step, check_finite=False)

    def loss(step: Floats) -> tuple[float, Floats]:
        coefficients = moved(step)
        log_odds = design.times(coefficients)
        noisy = log_odds + noise
        # scipy's log_expit takes four times as long.
        log_chances = np.minimum(noisy, 0) - np.log1p(np.exp(-np.abs(noisy)))
        density = trials @ (weights @ log_chances) - (trials - successes) @ log_odds
        residuals = trials * (weights @ np.exp(log_chances)) - successes
        away = coefficients - design.prior_mean
        pull = prior @ away
        slope = design.column_sums(residuals) + pull
        value = pull @ away / 2 - density
        return value, solve_triangular(guess.root, slope, trans="T", check_finite=False)

    options = {"gtol": tolerance, "ftol": 0}
    found = minimize(loss, np.zeros_like(guess.mean), jac=True, method="L-BFGS-B", options=options)
    if not np.abs(found.jac).max() <= tolerance:
        raise ArithmeticError(
            f"A logistic regression of the imputation did not converge: {found.message}"
        )
    return moved(found.x)


def fit_box_cox(design: Design, values: Ints) -> tuple[float, Posterior]:
    """The power of greatest marginal likelihood, and the regression on that scale.

    The priors are in units of the residual SD, whose own prior is one observation of SD 1 on a
    scale where the values have mean 0 and SD 1.
    """
    ones = np.ones(len(values))
    root = _precision_root(design, prior_precision(design, ones), ones)
    relative = values / np.exp(np.log(values).mean())

    def regress(response: Floats) -> tuple[Floats, float]:
        sums = design.column_sums(response)
        coefficients = cho_solve((root, False), sums, check_finite=False)
        return coefficients, float(response @ response - sums @ coefficients)

    def centred(power: float) -> Floats:
        # Relative to the geometric mean, the transformation's Jacobian is 1 for every power.
        transformed = boxcox(relative, power)
        return transformed - transformed.mean()

    if np.ptp(values) == 0:
        return 1.0, Posterior(np.zeros(len(root)), root)
    best = minimize_scalar(
        lambda power: regress(centred(power))[1], bounds=POWERS, options={"xatol": 0.002}
    )
    power = round(float(best.x), 2)
    response = centred(power)
    coefficients, residual_squares = regress(response / response.std())
    df = len(values) + 1
    return power, Posterior(coefficients, root / np.sqrt((residual_squares + 1) / df), df)


def _precision_root(design: Design, prior: sparse.csr_array, weights: Floats) -> Floats:
    precision = design.cross_products(weights)
    precision[prior.tocoo().coords] += prior.data
    # The transpose is the same matrix in LAPACK's order, which saves a copy.
    return cholesky(precision.T, overwrite_a=True, check_finite=False)


def _half_covariance(root: Floats) -> Floats:
    """A triangle that, added to its transpose, is the covariance."""
    upper, _ = lapack.dpotri(root)
    upper[np.diag_indices_from(upper)] /= 2
    return upper.T
