"""What the imputation conditions on: its covariates, its terms and their priors."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from roadtally.kernels.arrays import Bools, Ints

CIRCUMSTANCES = (
    "model_age",
    "sex",
    "restraint",
    "survival",
    "licence",
    "roadway",
    "prior_incidents",
    "model_day",
    "model_hour",
    "vehicle_part",
)
COVARIATES = ("police_drinking", *CIRCUMSTANCES)
# Published groups that the covariates do not tell apart. Left out, their figures would be pulled
# toward their neighbours'.
REPORTED = ("age_group", "time_of_day", "week_part", "person_type", "prior_record")
CELL_COLUMNS = ("model_class", "state", *COVARIATES, *REPORTED, "prior_dwi", "fine_age")
# Whether a person is of the year being fitted, or of a reference year.
PERIOD = "period"


@dataclass(frozen=True)
class Term:
    """One coefficient for each combination of the covariates' levels, each with a normal prior."""

    covariates: tuple[str, ...]
    prior_sd: float
    centres: tuple[tuple[str, float], ...] = ()
    """The levels whose prior is not centred on zero."""

    @property
    def follows_average(self) -> bool:
        """Whether a level with few tests follows the others. A state may differ, tested or not."""
        return {"state", PERIOD}.isdisjoint(self.covariates)


@dataclass(frozen=True)
class Factor:
    """A covariate: its levels, sorted, and each cell's position among them."""

    levels: list[str]
    codes: NDArray[np.integer]


Cells = Mapping[str, Factor]


def _of_period(scale: float) -> Iterator[Term]:
    """How a year may differ from its reference years, as a whole and in each state."""
    yield Term((PERIOD,), 0.3 * scale)
    yield Term((PERIOD, "police_drinking"), 0.3 * scale)
    yield from (Term((PERIOD, name), 0.1 * scale) for name in ("model_class", *CIRCUMSTANCES))
    yield Term((PERIOD, "state", "police_drinking"), 0.3 * scale)


_OTHERS = tuple(name for name in CIRCUMSTANCES if name != "survival")
# Priors are in log odds.
DRINKING_TERMS = (
    Term((), 2.5),
    Term(("police_drinking",), 2.5),
    # Some places test almost no survivor, or only those whom the police judged.
    Term(("survival",), 0.25, centres=(("survived", -0.9),)),
    *(Term((name,), 1.0) for name in ("model_class", *_OTHERS)),
    *(Term((name,), 0.5) for name in ("prior_dwi", *REPORTED)),
    Term(("fine_age",), 0.3),
    *(Term(("model_class", name), 0.1) for name in COVARIATES if name != "roadway"),
    *(Term(("police_drinking", name), 0.12) for name in (*_OTHERS, "age_group")),
    Term(("police_drinking", "survival"), 0.3),
    Term(("model_class", "roadway"), 0.3),
    Term(("person_type", "roadway"), 0.3),
    Term(("person_type", "model_day"), 0.2),
    Term(("model_age", "model_hour"), 0.2),
    Term(("model_day", "model_hour"), 0.2),
    Term(("sex", "licence"), 0.2),
    Term(("survival", "licence"), 0.2),
    Term(("survival", "vehicle_part"), 0.2),
    Term(("state",), 0.3),
    # States differ most in what their police record, and in whom they test.
    Term(("state", "police_drinking"), 0.55),
    Term(("state", "survival"), 0.15),
    Term(("state", "police_drinking", "survival"), 0.3),
    *_of_period(1.0),
)
LIMIT_TERMS = (
    Term((), 2.5),
    Term(("police_drinking",), 1.0),
    Term(("survival",), 0.2, centres=(("survived", -0.9),)),
    *(Term((name,), 0.5) for name in ("model_class", "prior_dwi", *_OTHERS)),
    *(Term((name,), 0.3) for name in ("fine_age", *REPORTED)),
    *(Term(("model_class", name), 0.15) for name in ("roadway", "restraint", "licence")),
    Term(("police_drinking", "survival"), 0.2),
    Term(("police_drinking", "age_group"), 0.15),
    Term(("model_day", "model_hour"), 0.2),
    Term(("survival", "vehicle_part"), 0.2),
    Term(("state",), 0.15),
    Term(("state", "police_drinking"), 0.15),
    Term(("state", "police_drinking", "survival"), 0.2),
    *_of_period(0.4),
)
# Priors are in residual standard deviations.
LEVEL_TERMS = (
    Term((), 2.5),
    *(Term((name,), 0.3) for name in ("model_class", "prior_dwi", *COVARIATES)),
    *(Term((name,), 0.15) for name in ("fine_age", *REPORTED)),
    *(Term(("model_class", name), 0.08) for name in ("roadway", "model_hour")),
    Term(("state",), 0.06),
    Term((PERIOD,), 0.1),
)
# For NHTSA's draws, in log odds. NHTSA fits each class by itself, and leaves the state out.
EMULATION_TERMS = (
    Term((), 2.5),
    Term(("police_drinking",), 2.5),
    *(Term((name,), 1.0) for name in ("model_class", *CIRCUMSTANCES)),
    *(Term((name,), 0.3) for name in ("time_of_day", "week_part")),
    *(Term(("model_class", name), 0.3) for name in COVARIATES),
    *(Term(("police_drinking", name), 0.15) for name in CIRCUMSTANCES),
)


def own_terms(cells: Cells, prior_sd: float) -> list[Term]:
    """For the covariates that only some files have, or that the user added. One that never varies
    has none. Police may tell more in some places than others."""
    others = [name for name in cells if name not in (*CELL_COLUMNS, PERIOD)]
    added = [name for name in others if len(cells[name].levels) > 1]
    return [
        term
        for name in added
        for term in (Term((name,), prior_sd), Term(("police_drinking", name), prior_sd / 5))
    ]


def is_child(cells: Cells) -> Bools:
    """Under 12. As at NHTSA, a child without a test result is taken not to have drunk."""
    ages = cells["model_age"]
    return (np.array(ages.levels) == "under_12")[ages.codes]


def distinct_cells(covariates: Cells) -> tuple[Cells, Ints]:
    """The combinations of covariates that occur, sorted, and each person's row among them."""
    codes = np.array([factor.codes for factor in covariates.values()])
    order = np.lexsort(codes[::-1])
    ranked = codes[:, order]
    is_first = np.append(True, (ranked[:, 1:] != ranked[:, :-1]).any(axis=0))
    cell = np.empty_like(order)
    cell[order] = np.cumsum(is_first) - 1
    return {
        name: Factor(covariates[name].levels, row[is_first])
        for name, row in zip(covariates, ranked, strict=True)
    }, cell
