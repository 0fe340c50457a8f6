"""Each method's figures for each trial, and how they fared over the trials."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import duckdb
import numpy as np
import pandas as pd
from numpy.random import Generator
from scipy import sparse

from roadtally.kernels.alcohol.imputation import Bacs, completed, fit, impute
from roadtally.kernels.alcohol.people import UNTESTED, People, with_reference
from roadtally.kernels.arrays import Floats, Ints, random_stream
from studies.alcohol.tasks import CATEGORIES, Task, Trial, dice_from
from studies.mice import MiceMethod, run_mice
from tests.python.macro_runner import macros

IMPUTATIONS = 10
CONFIDENCE = 0.95
BANDS = {".01+": 1, ".08+": 8, ".15+": 15}
FIGURE = ["breakdown", "category", "band"]

Method = Callable[[People, Generator], Bacs]


@dataclass(frozen=True)
class Results:
    figures: pd.DataFrame
    """A row for each method, repetition and figure, with its intervals and `true_share`."""
    scores: pd.DataFrame
    """A row for each method and repetition, with its `brier_score`."""


def roadtally(people: People, random: Generator, references: Sequence[People] = ()) -> Bacs:
    pooled, dice = with_reference(people, references), dice_from(random)
    return completed(people, impute(fit(pooled), pooled, IMPUTATIONS, dice))


def complete_cases(people: People, random: Generator) -> Bacs:
    """Two equal imputations that leave the gaps, which are then not counted."""
    return np.repeat(people.tested_bac.astype(np.int8)[:, None], 2, axis=1)


OWN_METHODS: dict[str, Method] = {"roadtally": roadtally, "complete_cases": complete_cases}


def mice_methods(rscript: str) -> dict[str, Method]:
    def method(kind: MiceMethod) -> Method:
        return lambda people, random: (
            run_mice(rscript, people, IMPUTATIONS, int(random.integers(2**31)), kind).bacs
        )

    return {"mice_pmm": method("pmm"), "mice_two_stage": method("two_stage")}


def repeat(
    task: Task, methods: Mapping[str, Method], repetitions: Iterable[int], seed: int
) -> Results:
    """A repetition's trial depends on its number and the seed alone, so methods are paired."""
    counts, truths, scores = [], [], []
    for repetition in repetitions:
        trial = task(random_stream(seed, "trial", repetition))
        truths.append(_counts(trial, trial.true_bac[:, None]).assign(repetition=repetition))
        for name, method in methods.items():
            bacs = method(trial.people, random_stream(seed, name, repetition))
            counts.append(_counts(trial, bacs).assign(method=name, repetition=repetition))
            scores.append((name, repetition, brier_score(trial, bacs)))
    truth = pd.concat(truths).eval("true_share = band_weight / total_weight")
    figures = _pooled(pd.concat(counts)).merge(truth[["repetition", *FIGURE, "true_share"]])
    return Results(figures, pd.DataFrame(scores, columns=["method", "repetition", "brier_score"]))


def brier_score(trial: Trial, bacs: Bacs) -> float:
    """For zero against positive in the gaps, less the part that is due to having few draws."""
    is_tested = trial.people.is_tested
    drank, drawn = trial.true_bac[~is_tested] > 0, bacs[~is_tested]
    if (drawn == UNTESTED).all():
        return float(np.mean((np.mean(trial.true_bac[is_tested] > 0) - drank) ** 2))
    chance = np.mean(drawn > 0, axis=1)
    return float(np.mean((chance - drank) ** 2 - chance * (1 - chance) / (bacs.shape[1] - 1)))


def judged(figures: pd.DataFrame, target: str) -> pd.DataFrame:
    """The figures with `error`, `width` and `is_covered`.

    The target `actual` is the share among a trial's own people; `process` is its mean over the
    trials. Complete cases have only one kind of interval.
    """
    truth, low, high = figures["true_share"], figures["low"], figures["high"]
    if target == "process":
        truth = figures.groupby(["method", *FIGURE])["true_share"].transform("mean")
    else:
        is_imputed = figures["method"] != "complete_cases"
        low = low.mask(is_imputed, figures["imputation_low"])
        high = high.mask(is_imputed, figures["imputation_high"])
    # The margin is for rounding, where every imputation equals the truth.
    is_covered = (low - 1e-12 <= truth) & (truth <= high + 1e-12)
    return figures.assign(error=figures["share"] - truth, width=high - low, is_covered=is_covered)


def summary(rows: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """Of judged figures, in percent. Categories count equally, whatever their size."""
    each = rows.groupby([*by, "repetition"])[["is_covered", "error", "width"]].mean() * 100
    return each.groupby(by).agg(
        repetitions=("error", "size"),
        coverage=("is_covered", "mean"),
        monte_carlo_se=("is_covered", "sem"),
        bias=("error", "mean"),
        width=("width", "mean"),
    )


def _counts(trial: Trial, bacs: Bacs | Ints) -> pd.DataFrame:
    """Drivers in total and by category, nonoccupants by type, and deaths by the highest BAC."""
    records, is_driver = trial.records, trial.records["role"] == "driver"
    firsts = np.flatnonzero(np.diff(records["crash"], prepend=-1))
    has_gap = np.minimum.reduceat(bacs, firsts) == UNTESTED
    highest = np.where(has_gap, UNTESTED, np.maximum.reduceat(bacs, firsts))
    drivers = {"drivers": _everyone(len(records))} | {n: records[n].array for n in CATEGORIES}
    nonoccupants = {"nonoccupants": records["person_type"].array}
    return pd.concat(
        [
            *_sums(drivers, is_driver.to_numpy(float), bacs),
            *_sums(nonoccupants, (records["role"] == "nonoccupant").to_numpy(float), bacs),
            *_sums(
                {"deaths": _everyone(len(firsts))},
                records["fatalities"].to_numpy(float)[firsts],
                highest,
            ),
        ]
    ).query("total_weight > 0")


def _everyone(count: int) -> pd.Categorical:
    return pd.Categorical.from_codes(np.zeros(count, int), ["all"])


def _sums(
    breakdowns: Mapping[str, pd.Categorical], weights: Floats, bacs: Bacs | Ints
) -> Iterator[pd.DataFrame]:
    """The sums that the marts pool, for each category, band and imputation."""
    rows = np.flatnonzero(weights * (bacs[:, 0] != UNTESTED))
    labels, columns = [], []
    for name, words in breakdowns.items():
        columns.append(len(labels) + words.codes[rows].astype(int))
        labels += [(name, category) for category in words.categories]
    ones = (
        np.tile(weights[rows], len(columns)),
        (np.concatenate(columns), np.tile(rows, len(columns))),
    )
    membership = sparse.csr_array(ones, (len(labels), len(bacs)))
    groups = pd.DataFrame(np.repeat(labels, bacs.shape[1], axis=0), columns=FIGURE[:2])
    for band, lowest in BANDS.items():
        sums = {}
        for name, matrix in {"weight": membership, "squares": membership.power(2)}.items():
            sums[f"total_{name}"] = np.repeat(matrix.sum(axis=1), bacs.shape[1])
            sums[f"band_{name}"] = (matrix @ (bacs >= lowest)).ravel()
        yield groups.assign(band=band, **sums)


def _pooled(counts: pd.DataFrame) -> pd.DataFrame:
    query = macros()._pool_shares("counts", ["method", "repetition", *FIGURE], CONFIDENCE)
    with duckdb.connect(config={"threads": 1}) as connection:
        return connection.register("counts", counts).sql(query).df()
