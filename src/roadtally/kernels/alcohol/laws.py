"""A law's effect by the imputation estimator (Borusyak, Jaravel and Spiess 2024; Gardner 2022).

The model is fitted without the years in question, and predicts them. The effect is the shift of
the predictions, on the model's scale, that makes them add up to what was observed.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.linalg import pinvh
from scipy.sparse import csr_array

from roadtally.kernels.alcohol.clustering import effective_clusters
from roadtally.kernels.alcohol.formula import TREATED
from roadtally.kernels.alcohol.inference import LEAST_DF, Error, TooFewStates, Unfittable
from roadtally.kernels.alcohol.placebo import Trial, placebo_error
from roadtally.kernels.arrays import Bools, Floats, Ints

FEWEST_PLACEBOS = 10
# With fewer treated states than this, the jackknife's error is far too small.
FEWEST_TREATED = 10
_MOST_STEPS = 25
_TOLERANCE = 1e-8


@dataclass(frozen=True)
class Panel:
    """One imputation's cells, with the fit to the untreated ones."""

    family: Any
    """Of statsmodels, with its canonical link."""
    matrix: Floats
    """The design without `treated`, turned so that the untreated cells' X'WX is the identity."""
    predictor: Floats
    outcome: Floats
    counts: Ints
    state: Ints
    year: Ints
    years_since: Floats
    """0 in the law's first year. NaN in a state whose law does not start within the years."""

    def summed(self, values: Floats) -> Floats:
        """Over the people of each state and year."""
        shape = self.state.max() + 1, self.year.max() + 1
        place = np.ravel_multi_index((self.state, self.year), shape)
        return np.bincount(place, values * self.counts, shape[0] * shape[1]).reshape(shape)


@dataclass(frozen=True)
class Effect:
    """One imputation's, with the makings of its error. Arrays have a row for each state."""

    estimate: float
    n: int
    treated_states: int
    observed: float
    predicted: float
    scores: Floats
    """What the state's residuals add to the estimate."""
    trial: Trial | None
    left_out: Floats | None
    """Without enough placebos: the estimate when the state is left out."""
    effective_states: float
    years_since: int | None = None


@dataclass(frozen=True)
class _Prediction:
    is_used: Bools
    predictor: Floats
    covariance: Floats
    is_known: Bools
    """False where the fit says nothing, as of a state that has no year in it."""


def law_effects(panel: Panel, by_year: bool = True) -> dict[str, Effect]:
    """By term: the whole effect, and then those of `before_law` and of each year."""
    is_treated = panel.years_since >= 0
    untreated = _predicted(panel, ~is_treated)
    whole = _effect(panel, untreated, is_treated)
    if whole is None:
        raise Unfittable("the outcome never varies under the law")
    if whole.trial is None and whole.left_out is None:
        raise TooFewStates(
            f"a law's effect is judged against at least {FEWEST_PLACEBOS} states that never have "
            f"it and have records in every year, and there are {_placebos(panel).sum()}. Failing "
            f"that, it needs {FEWEST_TREATED} "
            "states whose law starts within the years, and two to compare them with"
        )
    effects = {TREATED.label: whole}
    for term, since, is_then in _periods(panel) if by_year else []:
        is_used = ~is_treated & ~is_then
        prediction = _predicted(panel, is_used) if is_then[~is_treated].any() else untreated
        if effect := _effect(panel, prediction, is_then):
            effects[term] = replace(effect, years_since=since)
    return effects


def _periods(panel: Panel) -> Iterator[tuple[str, int | None, Bools]]:
    """The later half of each state's years before its law, and then each year."""
    since = panel.years_since
    earliest = np.zeros(panel.state.max() + 1)
    np.fmin.at(earliest, panel.state, since)
    # A slow divergence shows in no single year.
    yield "before_law", None, (since < 0) & (since >= earliest[panel.state] / 2)
    for one in np.unique(since[~np.isnan(since)]).astype(int).tolist():
        yield f"years_since={one}", one, since == one


def error_of_mean(effects: Sequence[Effect]) -> Error:
    """The error of the imputations' mean effect.

    Other states are imputed too, so the spread of their mean residuals holds the imputation's error
    already. Rubin's rules would add it again, and the intervals would cover 99% of the time.
    """
    clustered = float(np.sum(np.mean([one.scores for one in effects], axis=0) ** 2))
    trials = [one.trial for one in effects if one.trial]
    left_out = [one.left_out for one in effects if one.left_out is not None]
    if trials:
        inference, (variance, df) = "placebo", placebo_error(trials)
    elif len(left_out) == len(effects):
        shifts = np.mean(left_out, axis=0)
        inference, variance = "jackknife", float((len(shifts) - 1) * shifts.var())
        df = float(np.mean([one.effective_states for one in effects])) - 1
    else:
        return Error(clustered, LEAST_DF, "clustered by state", clustered, has_few_states=True)
    # A treated state may have had far fewer tests than the others.
    imputed = (1 + 1 / len(effects)) * np.var([one.estimate for one in effects], ddof=1)
    return Error(max(variance, float(imputed)), max(df, LEAST_DF), inference, clustered)


def _predicted(panel: Panel, is_used: Bools) -> _Prediction:
    """Newton's method from the fit to all the untreated, which takes a few steps at most."""
    matrix, counts, predictor = panel.matrix[is_used], panel.counts[is_used], panel.predictor
    for _ in range(_MOST_STEPS):
        expected = panel.family.fitted(predictor[is_used])
        information = matrix.T * (counts * panel.family.variance(expected)) @ matrix
        covariance = pinvh(information, atol=_TOLERANCE)
        step = covariance @ (counts * (panel.outcome[is_used] - expected) @ matrix)
        predictor = predictor + panel.matrix @ step
        if step @ information @ step < _TOLERANCE:
            break
    else:
        raise Unfittable("a fit without one of its states or years does not converge")
    unexplained = panel.matrix - panel.matrix @ (covariance @ information)
    is_known = (unexplained**2).sum(axis=1) <= 1e-6 * (panel.matrix**2).sum(axis=1)
    return _Prediction(is_used, predictor, covariance, is_known)


def _shift(panel: Panel, prediction: _Prediction, is_target: Bools) -> float | None:
    """None if it is infinite, as where nobody died."""
    family, counts = panel.family, panel.counts[is_target]
    if not len(counts):
        return None
    predictor = prediction.predictor[is_target]
    observed = np.average(panel.outcome[is_target], weights=counts)
    if family.variance(observed) < _TOLERANCE:
        return None
    shift = 0.0
    # The first step is exact, but for a logistic model.
    for _ in range(_MOST_STEPS):
        expected = np.average(family.fitted(predictor + shift), weights=counts)
        shift += (step := float(family.link(observed) - family.link(expected)))
        if abs(step) < 1e-12:
            break
    return shift


def _effect(panel: Panel, prediction: _Prediction, is_wanted: Bools) -> Effect | None:
    is_target = is_wanted & prediction.is_known
    shift = _shift(panel, prediction, is_target)
    if shift is None:
        return None
    counts, states = panel.counts * is_target, len(np.unique(panel.state[is_target]))
    expected = panel.family.fitted(prediction.predictor + shift * is_target)
    weights, residuals = panel.family.variance(expected), panel.outcome - expected
    # What a person's residual adds to the effect: directly, or through the prediction.
    through_fit = panel.matrix @ (prediction.covariance @ (counts * weights @ panel.matrix))
    influence = (is_target - prediction.is_used * through_fit) / (counts @ weights)
    is_placebo, sizes, trial, left_out = _placebos(panel), panel.summed(weights), None, None
    if is_placebo.sum() >= FEWEST_PLACEBOS:
        trial = Trial(
            panel.summed(influence * weights),
            sizes,
            sizes[is_placebo],
            panel.summed(residuals)[is_placebo] / sizes[is_placebo],
            sizes[is_placebo] / panel.summed(weights * prediction.is_used).sum(axis=0),
        )
    elif states >= FEWEST_TREATED:
        left_out = _left_out(panel, prediction, is_target)
    members = csr_array((panel.counts, (panel.state, np.arange(len(weights)))))
    return Effect(
        shift,
        int(counts.sum()),
        states,
        float(counts @ panel.outcome),
        float(counts @ panel.family.fitted(prediction.predictor)),
        members @ (influence * residuals),
        trial,
        left_out,
        effective_clusters(influence[:, None], weights, members).item(),
    )


def _placebos(panel: Panel) -> Bools:
    """The states that never have the law, and have people in every year."""
    return np.asarray(panel.summed(np.isnan(panel.years_since).astype(float)).all(axis=1))


def _left_out(panel: Panel, whole: _Prediction, is_target: Bools) -> Floats | None:
    """Each state is left out in turn. None if one of them is all that there is to compare with."""
    shifts = []
    for state in np.unique(panel.state):
        is_kept = panel.state != state
        prediction = _predicted(panel, whole.is_used & is_kept)
        shift = _shift(panel, prediction, is_target & is_kept & prediction.is_known)
        if shift is None:
            return None
        shifts.append(shift)
    return np.array(shifts)
