"""Sequential hot-deck imputation, in classes that a tree chooses."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from roadtally.kernels.arrays import Bools, Ints
from roadtally.parallel import importing

MISSING, NOT_ASKED = -1, -2
_MOST_COVARIATES, _TREE_DEPTH, _LEAST_LEAF = 3, 4, 30
# Enough to rank covariates. The rows come in random order, so the first are a fair sample.
_TREE_ROWS, _TREE_CLASSES = 20_000, 30


@dataclass(frozen=True)
class Filled:
    recipients: Ints
    donors: Ints
    covariates: list[str]
    """Those whose crossing made the classes, strongest first."""


def hot_deck(columns: Mapping[str, Ints], to_fill: Sequence[str]) -> dict[str, Filled]:
    """Donors for the gaps of each variable, taken from fewest gaps to most.

    Columns are codes that keep their values' order, with MISSING for a gap and NOT_ASKED outside
    a universe; rows must be in a random order. A filled variable may define classes for the next.
    """
    codes = {name: np.maximum(column, MISSING) for name, column in columns.items()}
    gaps = {name: int((columns[name] == MISSING).sum()) for name in to_fill}
    filled = {}
    for name in sorted((name for name in to_fill if gaps[name]), key=lambda n: (gaps[n], n)):
        is_observed = codes[name] != MISSING
        others = {other: codes[other] for other in sorted(codes) if other != name}
        covariates = _predictive(codes[name], is_observed, others)
        donors = np.full(len(is_observed), MISSING)
        # A class with no donor drops its weakest covariate.
        for kept in range(len(covariates), -1, -1):
            classes = np.zeros(len(donors), np.intp)
            for covariate in covariates[:kept]:
                classes = classes * (codes[covariate].max() + 2) + codes[covariate] + 1
            donors = np.where(donors == MISSING, latest_donors(classes, is_observed), donors)
            if (donors != MISSING).all():
                break
        recipients = np.flatnonzero(columns[name] == MISSING)
        codes[name][recipients] = codes[name][donors[recipients]]
        filled[name] = Filled(recipients, donors[recipients], covariates)
    return filled


def latest_donors(classes: Ints, is_observed: Bools) -> Ints:
    """For each row, the latest observed row of its class; at a class's start, its last one."""
    order = np.argsort(classes, kind="stable")
    ordered = classes[order]
    starts, ends = np.searchsorted(ordered, ordered), np.searchsorted(ordered, ordered, "right")
    latest = np.maximum.accumulate(np.where(is_observed[order], np.arange(len(order)), -1))
    found = np.where(latest >= starts, latest, latest[ends - 1])
    donors = np.empty_like(order)
    donors[order] = np.where(found >= starts, order[found], MISSING)
    return donors


def _predictive(values: Ints, is_observed: Bools, others: Mapping[str, Ints]) -> list[str]:
    with importing:
        from sklearn.tree import DecisionTreeClassifier

    if not others:
        return []
    rows = np.flatnonzero(is_observed)[:_TREE_ROWS]
    indicators = [np.eye(_TREE_CLASSES + 1)[_coarse(codes)[rows]] for codes in others.values()]
    tree = DecisionTreeClassifier(
        max_depth=_TREE_DEPTH, min_samples_leaf=_LEAST_LEAF, random_state=0
    )
    tree.fit(np.hstack(indicators), _coarse(values)[rows])
    importances = tree.feature_importances_.reshape(len(others), -1).sum(axis=1)
    strongest = np.argsort(-importances, kind="stable")[:_MOST_COVARIATES]
    return [list(others)[one] for one in strongest if importances[one] > 0]


def _coarse(codes: Ints) -> Ints:
    """Neighbouring codes joined, if there are many. MISSING stays last as an index."""
    count = codes.max() + 1
    return codes if count <= _TREE_CLASSES else codes * _TREE_CLASSES // count
