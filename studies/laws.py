"""python -m studies.laws: is a law's effect recovered, and held by its interval?"""

import argparse
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np
import pandas as pd
from scipy.stats import t
from threadpoolctl import threadpool_limits

from roadtally.kernels.alcohol.formula import (
    EXPOSURE,
    LAW_YEAR,
    STATE,
    TREATED,
    YEAR,
    parse_formula,
)
from roadtally.kernels.alcohol.regression import fit_imputations
from roadtally.kernels.arrays import Floats, Ints, random_stream
from roadtally.project import PROJECT_DIR

YEARS, IMPUTATIONS = 10, 5
# By family: a law's effect, and the SD by which a state wanders. A share, or the log of a rate.
EFFECTS = {"linear": -0.02, "poisson": -0.1}
_WANDER = {"linear": 0.015, "poisson": 0.07}
_FORMULA = parse_formula("outcome ~ treated + category(state) + category(year)")
_STATES = pd.read_csv(PROJECT_DIR / "seeds/fars/fars_state_sizes.csv").query("state != 'PR'")
# In each state's quietest year.
_CRASHES = _STATES["fewest_crashes"].to_numpy()[:, None]
_STATE, _YEAR = np.indices((len(_STATES), YEARS))


@dataclass(frozen=True)
class Case:
    family: str
    treated: int
    grows: bool = False
    by_year: bool = False
    diverges: float = 0
    """The part of the effect by which the treated states fall each year, law or no law."""


def _counts(case: Case, effects: Floats, rng: np.random.Generator) -> tuple[Ints, Ints, Floats]:
    """People at .08+, all people, and how much each state's year weighs in the true effect."""
    wander = rng.normal(0, _WANDER[case.family], _YEAR.shape)
    for no in range(1, YEARS):
        wander[:, no] = 0.8 * wander[:, no - 1] + 0.6 * wander[:, no]
    if case.family == "linear":
        shares = rng.uniform(0.16, 0.28, _CRASHES.shape) - 0.003 * _YEAR + wander + effects
        people = rng.poisson(1.6 * _CRASHES, _YEAR.shape)
        return rng.binomial(people, shares.clip(0)), people, people.astype(float)
    usual = _CRASHES * rng.uniform(0.25, 0.45, _CRASHES.shape) * np.exp(wander - 0.015 * _YEAR)
    over = rng.poisson(usual * np.exp(effects))
    return over, over + rng.poisson(0.75 * _CRASHES, _YEAR.shape), usual


def _imputed(over: Ints, people: Ints, rng: np.random.Generator) -> Ints:
    """With 40% of the results hidden, and drawn from each state's year's own posterior."""
    known_over, known_under = rng.binomial([over, people - over], 0.6)
    chances = rng.beta(known_over + 0.5, known_under + 0.5, (IMPUTATIONS, *over.shape))
    return np.asarray(known_over + rng.binomial(people - known_over - known_under, chances))


def _fits(case: Case, seed: int, repetition: int) -> pd.DataFrame:
    rng = random_stream(seed, case.family, case.treated, case.grows, repetition)
    first = np.full(_CRASHES.shape, 9999)
    first[rng.choice(len(first), case.treated, replace=False), 0] = rng.integers(
        3, YEARS - 2, case.treated
    )
    since, effect = _YEAR - first, EFFECTS[case.family]
    effects = effect * (since >= 0) * ((since + 1) / 3 if case.grows else 1)
    falls = effect * case.diverges * _YEAR * (first < YEARS)
    over, people, weights = _counts(case, effects + falls, rng)
    over = _imputed(over, people, rng)
    if case.family == "linear":
        counts = np.stack([people - over, over])
        outcome, imputation, state, year = (one[counts > 0] for one in np.indices(counts.shape))
        counts, values = counts[counts > 0], {}
    else:
        imputation, state, year = np.indices(over.shape).reshape(3, -1)
        outcome, counts, values = over.ravel(), 1 + 0 * state, {EXPOSURE: _CRASHES[state, 0]}
    values |= {_FORMULA.outcome: outcome, STATE: state, YEAR: year}
    values |= {TREATED: since[state, year] >= 0, LAW_YEAR: first[state, 0]}

    def truth(years_since: int | None) -> float:
        chosen = weights * (since >= 0 if years_since is None else since == years_since)
        if case.family == "linear":
            return float(np.average(effects, weights=chosen))
        return float(np.log(np.average(np.exp(effects), weights=chosen)))

    fits = fit_imputations(_FORMULA, case.family, values, imputation, counts, None, case.by_year)
    return pd.DataFrame(
        one.as_row() | {"truth": truth(one.years_since), "repetition": repetition}
        for one in fits
        if one.treated_states
    )


def summary(case: Case, repetitions: int, seed: int = 1) -> dict[str, float]:
    with threadpool_limits(1):
        pooled = pd.concat((_fits(case, seed, no) for no in range(repetitions)), ignore_index=True)
    pooled["gap"] = pooled["estimate"] - pooled["truth"]
    se, df = np.sqrt(pooled["variance"]), pooled["complete_df"]
    pooled["is_covered"] = pooled["gap"].abs() <= t.ppf(0.975, df) * se
    pooled["p_value"] = 2 * t.sf(pooled["estimate"].abs() / se, df)
    whole = pooled.query("term == 'treated'")
    error = whole["gap"]
    figures = {
        "effect": whole["truth"].mean(),
        "bias": error.mean(),
        "its_error": error.std() / np.sqrt(repetitions),
        "coverage": whole["is_covered"].mean(),
    }
    if not case.by_year:
        return figures
    years = pooled.dropna(subset="years_since")
    # As alcohol_regressions tests them.
    signs = pooled.query(
        "(term == 'before_law' and p_value < 0.025) or (-5 <= years_since < 0 and p_value < 0.005)"
    )
    return figures | {
        "coverage_before": years.query("years_since < 0")["is_covered"].mean(),
        "coverage_since": years.query("years_since >= 0")["is_covered"].mean(),
        "warned": signs["repetition"].nunique() / repetitions,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repetitions", type=int, default=1000)
    repetitions = parser.parse_args().repetitions
    main_cases = [Case(*one) for one in product(EFFECTS, [1, 10, 25, 40], [False, True])]
    others = [Case(family, 10, True, True, part) for family in EFFECTS for part in (0, 0.25)]
    # Under ten states are left without a law, so these take the jackknife.
    others += [Case(family, treated, True) for family in EFFECTS for treated in (45, 49)]
    with ProcessPoolExecutor() as pool:
        for cases, count in [(main_cases, repetitions), (others, repetitions * 3 // 10)]:
            results = pool.map(partial(summary, repetitions=count), cases)
            for case, figures in zip(cases, results, strict=True):
                shown = {name: round(float(value), 4) for name, value in figures.items()}
                print(case, count, shown, flush=True)


if __name__ == "__main__":
    main()
