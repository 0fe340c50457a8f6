"""A shallow tree of response rates, whose leaves suggest raking margins."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from roadtally.kernels.arrays import Bools, Floats
from roadtally.parallel import importing

DEPTH = 3


@dataclass(frozen=True)
class Node:
    number: int
    """The children of node k are 2k and 2k + 1."""
    rules: tuple[str, ...]
    addresses: int
    respondents: int
    split_on: str | None


def response_tree(
    covariates: pd.DataFrame,
    responded: Floats,
    least_leaf: int,
    number: int = 1,
    rules: tuple[str, ...] = (),
) -> Iterator[Node]:
    """Every node, parents first. Float columns are ordered; any other is a set of categories."""
    split = _best_split(covariates, responded, least_leaf) if len(rules) < DEPTH else None
    yield Node(number, rules, len(responded), int(responded.sum()), split[0] if split else None)
    if split:
        name, is_left, threshold = split
        for child, rows in enumerate([is_left, ~is_left]):
            rule = _in_words(covariates[name][rows], threshold, is_left=child == 0)
            yield from response_tree(
                covariates[rows], responded[rows], least_leaf, 2 * number + child, (*rules, rule)
            )


def _best_split(
    covariates: pd.DataFrame, responded: Floats, least_leaf: int
) -> tuple[str, Bools, float] | None:
    with importing:
        from sklearn.tree import DecisionTreeClassifier

    if covariates.empty:
        return None
    # With two outcomes, the best division of categories is a cut in their order by response rate
    # (Breiman and others 1984, theorem 4.5). That order differs from node to node.
    ordered = np.column_stack(
        [
            column
            if pd.api.types.is_float_dtype(column)
            else pd.Series(responded).groupby(pd.factorize(column)[0]).transform("mean")
            for _, column in covariates.items()
        ]
    )
    stump = DecisionTreeClassifier(max_depth=1, min_samples_leaf=least_leaf, random_state=0)
    tree = stump.fit(ordered, responded).tree_
    if tree.node_count == 1:
        return None
    is_left = stump.apply(ordered) == tree.children_left[0]
    return covariates.columns[tree.feature[0]], is_left, tree.threshold[0]


def _in_words(values: pd.Series, threshold: float, is_left: bool) -> str:
    known = values.dropna()
    if known.empty:
        return f"{values.name} is missing"
    if not pd.api.types.is_float_dtype(values):
        described = " or ".join(sorted(known.unique()))
    elif np.isinf(threshold):
        described = "known"
    else:
        described = f"{'up to' if is_left else 'over'} {threshold:,.7g}"
    return f"{values.name} is {described}{' or missing' if len(known) < len(values) else ''}"
