"""One set of weights from start to end: households, their people, and those who kept a diary."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array, hstack

from roadtally.errors import InputError
from roadtally.kernels.arrays import Bools, Floats, Ints
from roadtally.kernels.travel.calibration import NO_BOUNDS, Constraints, calibrate, member_counts
from roadtally.kernels.travel.conflicts import why_unmet
from roadtally.kernels.travel.margins import Margin, Margins
from roadtally.kernels.travel.raking import rake
from roadtally.kernels.travel.unmet import all_soft, why_not_calibrated
from roadtally.kernels.travel.weighting import Units, Weighted, weigh

Targets = dict[str, Floats | None]
# Standard errors; many, since they take the members of a household as independent.
_SIZE_MATTERS = 3.3


@dataclass(frozen=True)
class Scheme:
    units: dict[str, Units]
    """The households, and the people if there are any."""
    is_integrated: bool = False
    bounds: tuple[float, float] | None = None
    soft_margins: frozenset[str] = frozenset()
    has_diary: Bools | None = None
    """For each person, if diaries are not one for each."""
    is_asked: Bools | bool = True
    """Nobody stands in for those who were not asked for a diary."""

    @property
    def is_plain(self) -> bool:
        """Whether it is the plan's own: rake and trim, one level after the other."""
        return not (self.is_integrated or self.bounds or self.soft_margins)

    @cached_property
    def constraints(self) -> dict[str, Constraints]:
        """For each level that has weights of its own to find, and margins."""
        found: dict[str, list[tuple[str, Margins, csr_array]]] = {}
        for level, units in self.units.items():
            if units.margins:
                holder = "household" if self.is_integrated else level
                holders = units.households if self.is_integrated else np.arange(len(units.strata))
                rows = member_counts(units.margins.margins, holders, len(self.units[holder].strata))
                found.setdefault(holder, []).append((level, units.margins, rows))
        return {holder: self._joined(parts) for holder, parts in found.items()}

    def _joined(self, parts: list[tuple[str, Margins, csr_array]]) -> Constraints:
        labels = [(level, *label) for level, margins, _ in parts for label in margins.labels]
        return Constraints(
            csr_array(hstack([rows for _, _, rows in parts])),
            np.concatenate([margins.targets for _, margins, _ in parts]),
            [(f'the {level} margin "{margin}"', category) for level, margin, category in labels],
            np.array([margin in self.soft_margins for _, margin, _ in labels]),
        )

    @cached_property
    def diary_margins(self) -> tuple[Bools, Margins, Margins]:
        """The people whom diaries can stand for; their margins; and those of the diarists.

        Nobody can stand for a category in which nobody has a diary, as small children may not.
        """
        assert self.has_diary is not None
        people = self.units["person"]
        everyone = Margin("total", ["all"], np.zeros(len(people.strata), np.intp), np.ones(1))
        margins = people.margins.margins if people.margins else [everyone]
        kept = [
            np.bincount(one.codes[self.has_diary], None, len(one.targets)) > 0 for one in margins
        ]
        is_covered = self.is_asked & np.all(
            [has[one.codes] for one, has in zip(margins, kept, strict=True)], axis=0
        )

        def among(members: Bools) -> Margins:
            return Margins(
                [
                    Margin(
                        one.name,
                        list(np.array(one.categories)[has]),
                        (np.cumsum(has) - 1)[one.codes[members]],
                        one.targets[has],
                    )
                    for one, has in zip(margins, kept, strict=True)
                ]
            )

        return is_covered, among(is_covered), among(self.has_diary)

    @cached_property
    def diary_classes(self) -> Ints | None:
        """Each person's household size, up to four, if the margins leave the sizes out of balance.

        Otherwise those who live alone would stand in for members of large households, and seem to
        make more trips than they do.
        """
        assert self.has_diary is not None
        homes, (is_covered, covered, margins) = self.units["person"].households, self.diary_margins
        sizes = np.minimum(np.bincount(homes)[homes], 4)
        ones, stands_for = np.ones(len(homes)), np.zeros(len(homes))
        targets = covered.totals(ones[is_covered])
        stands_for[self.has_diary] = rake(ones[self.has_diary], margins, targets).weights
        gaps = np.bincount(sizes, stands_for - is_covered)
        variances = np.bincount(sizes, np.abs(stands_for * (stands_for - 1))) + 1
        return sizes if (gaps**2 > _SIZE_MATTERS**2 * variances).any() else None


def weigh_levels(
    scheme: Scheme, design: Floats, copies: Ints | None = None, targets: Targets | None = None
) -> dict[str, Weighted]:
    """`copies` and `targets` are a bootstrap replicate's, as in `weigh`."""
    targets = targets or dict.fromkeys(scheme.units)
    fits: dict[str, Weighted] = {}
    for level, units in scheme.units.items():
        start = design if level == "household" else fits["household"].final[units.households]
        if scheme.is_plain:
            drawn = None if copies is None else copies[units.households]
            fits[level] = weigh(start, units, drawn, targets[level])
        elif level in scheme.constraints:
            own = design[units.households]
            fits[level] = _calibrated(scheme, level, own, start, targets, copies is not None)
        else:
            fits[level] = Weighted(start, start)
    if scheme.has_diary is not None and scheme.has_diary.any():
        fits["diarist"] = _diarists(scheme, fits["person"].final)
    return fits


def _calibrated(
    scheme: Scheme, level: str, design: Floats, start: Floats, given: Targets, is_replicate: bool
) -> Weighted:
    goals = [
        units.margins.targets if (own := given[name]) is None else own
        for name, units in scheme.units.items()
        if units.margins and (scheme.is_integrated or name == level)
    ]
    constraints = replace(scheme.constraints[level], targets=np.concatenate(goals))
    bounds = scheme.bounds or NO_BOUNDS
    fit = calibrate(design, constraints, bounds, start)
    # Drawing such a replicate again would keep only the mild ones, and shrink the errors.
    if is_softened := is_replicate and not fit.has_converged:
        fit = calibrate(design, all_soft(constraints), bounds, start)
    if not fit.has_converged:
        within = " within weight_bounds" if scheme.bounds else ""
        raise InputError(
            f"The targets of {scheme.units[level].name} cannot be met{within}. "
            + ("" if is_replicate else why_not_calibrated(design, constraints, bounds))
        )
    misses = {"raking": fit.misses}
    return Weighted(fit.weights, fit.weights, misses=misses, is_softened=is_softened)


def _diarists(scheme: Scheme, people: Floats) -> Weighted:
    """Those with a diary, raked to the totals that all people's weights have reached."""
    assert scheme.has_diary is not None
    start = people[scheme.has_diary]
    if scheme.has_diary.all():
        return Weighted(start, start)
    is_covered, covered, margins = scheme.diary_margins
    targets = covered.totals(people[is_covered])
    if (sizes := scheme.diary_classes) is not None:
        asked, kept = (np.bincount(sizes, people * one) for one in (is_covered, scheme.has_diary))
        start = start * (asked / np.where(kept > 0, kept, 1))[sizes[scheme.has_diary]]
    fit = rake(start, margins, targets)
    if not fit.has_converged:
        name = scheme.units["person"].name.replace("person", "diary")
        raise InputError(
            f"Raking {name} does not converge. {why_unmet(margins, start, fit.weights)}"
        )
    return Weighted(fit.weights, fit.weights, misses={"raking": fit.misses})
