"""Rao-Wu bootstrap replicates, each raked and trimmed as the full sample is."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from roadtally.errors import InputError
from roadtally.kernels.arrays import Floats, Ints
from roadtally.kernels.travel.levels import Scheme, Targets, weigh_levels
from roadtally.kernels.travel.margins import Margins
from roadtally.kernels.travel.weighting import Weighted

_MOST_DRAWS = 20


@dataclass(frozen=True)
class Run:
    """One set of weights: of 7, 5 or 2 days."""

    members: Ints
    """The run's households, as positions in the whole sample."""
    start: Floats
    scheme: Scheme
    target_errors: Mapping[str, Floats | None]
    """For each level, what `perturbation` returns."""


@dataclass(frozen=True)
class Replicates:
    weights: list[dict[str, Floats]]
    """For each run and level, a row per unit and a column per replicate."""
    restored: int
    """Replicates that lost a whole category, whose households were then put back once each."""
    redrawn: int
    """Draws that could not be raked, and were replaced."""
    softened: int
    """Replicates that could not meet their hard targets, and came as near as they could."""


def rao_wu(strata: Ints, random: np.random.Generator) -> tuple[Ints, Floats]:
    """Draw n - 1 of each stratum's n households: the copies of each, and its weight's factor.

    A stratum's only household is always drawn, and so adds no variance.
    """
    sizes = np.bincount(strata)
    draws = np.where(sizes > 1, sizes - 1, sizes)
    picks = random.integers(sizes.repeat(draws)) + (np.cumsum(sizes) - sizes).repeat(draws)
    copies = np.bincount(np.argsort(strata, kind="stable")[picks], minlength=len(strata))
    return copies, copies * (sizes / np.maximum(draws, 1))[strata]


def perturbation(margins: Margins, errors: Floats) -> Floats | None:
    """The matrix that turns standard normal draws into a change of targets that can be met.

    Targets with an error move by it. The other categories of their margin, and of margins that
    cross it with more, make up the difference; the total and all other margins stay if they can.
    """
    if not (has_error := errors > 0).any():
        return None
    columns = [set(name.split("+")) for name, _ in margins.labels]
    uncertain = [columns[one] for one in np.flatnonzero(has_error)]
    may_move = np.array([any(some <= these for some in uncertain) for these in columns])
    freedom = np.where(has_error, 1e-4, np.where(may_move, 1.0, 1e-9)) * margins.targets
    is_first = np.array([name == margins.labels[0][0] for name, _ in margins.labels])
    ties = np.column_stack([margins.ties(), is_first])
    wanted = np.diag(errors)[:, has_error]
    root = np.sqrt(freedom)[:, None]
    change = wanted - root * np.linalg.lstsq((root * ties).T, ties.T @ wanted)[0]
    # Errors on all of a margin's categories partly cancel in keeping its total; restore their size.
    kept = np.linalg.norm(change[has_error])
    if kept < 0.01 * np.linalg.norm(errors):
        raise InputError(
            "targets: the targets that have an se are fixed by other margins, or by the total, "
            "which have none. Give those an se too, or remove it."
        )
    return np.asarray(change * np.linalg.norm(errors) / kept)


def replicate(
    runs: Sequence[Run],
    strata: Ints,
    count: int,
    random: np.random.Generator,
    clusters: Ints | None = None,
    on_done: Callable[[int], None] = lambda _: None,
) -> Replicates:
    """Final weights for `count` replicates. The runs share each draw of clusters."""
    numbers = np.arange(len(strata)) if clusters is None else clusters
    _, firsts, cluster_of = np.unique(numbers, return_index=True, return_inverse=True)
    weights: list[dict[str, Floats]] = [{} for _ in runs]
    restored = redrawn = softened = 0
    for column in range(count):
        for attempt in range(1, _MOST_DRAWS + 1):
            copies, factors = rao_wu(strata[firsts], random)
            copies, factors = copies[cluster_of], factors[cluster_of]
            try:
                results = [_weigh_replicate(run, copies, factors, random) for run in runs]
                break
            except InputError as error:
                if attempt == _MOST_DRAWS:
                    raise InputError(
                        f"{_MOST_DRAWS} bootstrap samples in a row could not be weighted, so the "
                        f"margins are too thin for replicates. {error}"
                    ) from None
                redrawn += 1
        restored += any(was_restored for _, was_restored in results)
        softened += any(fit.is_softened for fits, _ in results for fit in fits.values())
        for arrays, (fits, _) in zip(weights, results, strict=True):
            for level, fit in fits.items():
                if not column:
                    arrays[level] = np.empty((len(fit.final), count))
                arrays[level][:, column] = fit.final
        on_done(column + 1)
    return Replicates(weights, restored, redrawn, softened)


def _weigh_replicate(
    run: Run, copies: Ints, factors: Floats, random: np.random.Generator
) -> tuple[dict[str, Weighted], bool]:
    copies, factors = copies[run.members], factors[run.members]
    lost = _households_of_lost_categories(run.scheme, copies)
    copies[lost], factors[lost] = 1, 1
    targets: Targets = dict.fromkeys(run.scheme.units)
    for level, units in run.scheme.units.items():
        if units.margins is not None and (errors := run.target_errors.get(level)) is not None:
            moved = units.margins.targets + errors @ random.standard_normal(errors.shape[1])
            if (moved <= 0).any():
                raise InputError("An se in targets is so large that a target fell below zero.")
            targets[level] = moved
    return weigh_levels(run.scheme, run.start * factors, copies, targets), len(lost) > 0


def _households_of_lost_categories(scheme: Scheme, copies: Ints) -> Ints:
    levels = [(units.households, units.margins) for units in scheme.units.values()]
    if scheme.has_diary is not None and scheme.has_diary.any():
        levels.append(
            (scheme.units["person"].households[scheme.has_diary], scheme.diary_margins[2])
        )
    lost = [np.empty(0, np.intp)]
    for households, margins in levels:
        if margins is not None:
            is_empty = margins.totals(copies[households].astype(float)) == 0
            if is_empty.any():
                lost.append(
                    households[margins.scaled(np.ones(len(households)), 1.0 * is_empty) > 1]
                )
    return np.concatenate(lost)
