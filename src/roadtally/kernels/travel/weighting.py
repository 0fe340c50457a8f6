"""One run of the plan: rake and trim households, then people."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from roadtally.errors import InputError, quoted
from roadtally.kernels.arrays import Bools, Floats, Ints
from roadtally.kernels.travel.conflicts import why_unmet
from roadtally.kernels.travel.margins import Margins
from roadtally.kernels.travel.raking import Raked, rake
from roadtally.kernels.travel.trimming import ROUNDING, overfull_strata, trim, upper_fences

_LOOSENING_STEP = 1.25


@dataclass(frozen=True)
class Trimming:
    iqr_multiple: float
    rerake: Margins | None
    """The margins that are raked after trimming."""
    holds_caps: bool
    """Whether that raking must stay under the caps."""
    may_loosen: bool


@dataclass(frozen=True)
class Units:
    """The households, or the people, of one run."""

    name: str
    households: Ints
    """Each unit's position among the run's households."""
    strata: Ints
    stratum_names: Sequence[str]
    margins: Margins | None
    trimming: Trimming | None


@dataclass(frozen=True)
class Weighted:
    raked: Floats
    final: Floats
    caps: Floats | None = None
    is_capped: Bools | None = None
    loosening: float = 1
    """The factor by which the caps had to be raised."""
    misses: dict[str, list[float]] = field(default_factory=dict)


def weigh(
    start: Floats, units: Units, copies: Ints | None = None, targets: Floats | None = None
) -> Weighted:
    """Rake, trim and rake again.

    In a bootstrap replicate, `copies` says how many times each unit was drawn: quartiles and caps
    are those of the copies. `targets` replace the margins' own.
    """
    raked = Raked(start, [], True)
    if units.margins is not None:
        raked = rake(start, units.margins, targets)
        if not raked.has_converged:
            reason = why_unmet(units.margins, start, raked.weights)
            raise InputError(f"Raking {units.name} does not converge. {reason}")
    if units.trimming is None:
        return Weighted(raked.weights, raked.weights, misses={"raking": raked.misses})

    caps = _caps(raked.weights, units, units.trimming.iqr_multiple, copies)
    rerake_targets = _targets_within(units.trimming.rerake, units.margins, targets)
    loosening = 1.0
    while True:
        try:
            final, is_capped, misses = _trimmed(
                raked.weights, units, caps * loosening, rerake_targets
            )
        except InputError:
            if not units.trimming.may_loosen or (raked.weights <= caps * loosening).all():
                raise
            loosening *= _LOOSENING_STEP
        else:
            steps = {"raking": raked.misses, "reraking": misses}
            return Weighted(raked.weights, final, caps * loosening, is_capped, loosening, steps)


def _caps(weights: Floats, units: Units, iqr_multiple: float, copies: Ints | None) -> Floats:
    times = np.ones(len(weights), np.intp) if copies is None else copies
    each = np.repeat(weights / np.maximum(times, 1), times)
    fences = upper_fences(each, units.strata.repeat(times), len(units.stratum_names), iqr_multiple)
    return np.where(times > 0, fences[units.strata], 0) * times


def _targets_within(
    some: Margins | None, every: Margins | None, targets: Floats | None
) -> Floats | None:
    if some is None or every is None or targets is None:
        return None
    by_label = dict(zip(every.labels, targets, strict=True))
    return np.array([by_label[label] for label in some.labels])


def _trimmed(
    raked: Floats, units: Units, caps: Floats, targets: Floats | None
) -> tuple[Floats, Bools, list[float]]:
    assert units.trimming is not None
    remedy = "Raise trim_iqr_multiple, or set trim_loosen_cap to true."
    if len(overfull := overfull_strata(raked, units.strata, caps)):
        raise InputError(
            f"Trimming {units.name} has no solution: the total of stratum "
            f"{quoted(units.stratum_names[one] for one in overfull)} is more than its count times "
            f"its cap. {remedy}"
        )
    trimmed = trim(raked, units.strata, caps)
    if units.trimming.rerake is None:
        return trimmed, trimmed * ROUNDING >= caps, []
    fit = rake(trimmed, units.trimming.rerake, targets, caps if units.trimming.holds_caps else None)
    if not fit.has_converged:
        raise InputError(f"The caps and the margins of {units.name} cannot both hold. {remedy}")
    last_trimmed = fit.weights if units.trimming.holds_caps else trimmed
    return fit.weights, last_trimmed * ROUNDING >= caps, fit.misses
