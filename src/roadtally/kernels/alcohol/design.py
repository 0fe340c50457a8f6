"""A design matrix X of indicators, never written out.

Terms that share covariates are bundled, so that a row is in exactly one category of each bundle.
Then X = Z A, where Z marks each row's category in each bundle and A each category's columns. Only
Z grows with the data, and it has a third as many ones as X.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise
from math import prod

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from roadtally.kernels.alcohol.covariates import Cells, Factor, Term
from roadtally.kernels.alcohol.dice import Keys, key_of
from roadtally.kernels.arrays import Floats, Ints

# Larger bundles make fewer passes over the rows, but larger tables. Results do not depend on it.
BUNDLE_CATEGORIES = 120


@dataclass(frozen=True)
class Design:
    categories: NDArray[np.integer]
    """Z, as bundles by rows: the row's category, counted from the bundle's first."""
    spans: list[slice]
    """Each bundle's rows of A."""
    columns: sparse.csr_array
    """A."""
    labels: list[tuple[str, str]]
    """Each column's term and category."""
    prior_mean: Floats
    prior_sd: Floats
    averaged: list[slice]
    """The columns of each term whose thin levels follow the others."""

    @cached_property
    def keys(self) -> Keys:
        return np.array([key_of(*label) for label in self.labels])

    def of_rows(self, rows: Ints) -> "Design":
        """For a fit: numpy indexes faster by wide integers, too large to keep for every cell."""
        return replace(self, categories=self.categories.take(rows, axis=1).astype(np.intp))

    def times(self, coefficients: Floats) -> Floats:
        """X b."""
        return self._gathered(self.columns @ coefficients)

    def column_sums(self, values: Floats) -> Floats:
        """X' v."""
        return self._category_sums(values) @ self.columns

    def cross_products(self, weights: Floats) -> Floats:
        """X' W X. Each block of Z' W Z is a two-way table of the weights."""
        upper = np.zeros((self.spans[-1].stop,) * 2)
        np.fill_diagonal(upper, self._category_sums(weights) / 2)
        for first, second, pair in self._pairs():
            table = np.bincount(pair, weights, _width(first) * _width(second))
            upper[first, second] = table.reshape(_width(first), -1)
        half = self.columns.T @ (self.columns.T @ upper).T
        return half + half.T

    def variances(self, half: Floats) -> Floats:
        """The diagonal of X (H + H') X'."""
        of_categories = self.columns @ (self.columns @ half).T
        total = self._gathered(np.diag(of_categories))
        for first, second, pair in self._pairs():
            total += (of_categories[first, second] + of_categories[second, first].T).take(pair)
        return 2 * total

    def _gathered(self, of_categories: Floats) -> Floats:
        total = np.zeros(self.categories.shape[1])
        for span, category in zip(self.spans, self.categories, strict=True):
            total += of_categories[span].take(category)
        return total

    def _category_sums(self, values: Floats) -> Floats:
        bundles = zip(self.spans, self.categories, strict=True)
        return np.concatenate([np.bincount(at, values, _width(span)) for span, at in bundles])

    def _pairs(self) -> Iterator[tuple[slice, slice, Ints]]:
        """Each two bundles, and each row's position in their table."""
        for later, second in enumerate(self.spans):
            for earlier, first in enumerate(self.spans[:later]):
                pair = np.multiply(self.categories[earlier], _width(second), dtype=np.intp)
                pair += self.categories[later]
                yield first, second, pair


def design_of(cells: Cells, terms: Sequence[Term]) -> Design:
    """A row for each cell. A covariate with one level tells nothing, so its terms are left out."""
    varied = {name for name, factor in cells.items() if len(factor.levels) > 1}
    used = [term for term in terms if varied.issuperset(term.covariates)]
    bundles = _bundles(cells, used)
    categories, examples = np.empty((len(bundles), len(cells["state"].codes)), np.int16), []
    for at, bundle in enumerate(bundles):
        categories[at], example = _crossed(cells, bundle)
        examples.append(example)
    spans = [slice(*ends) for ends in pairwise(accumulate(map(len, examples), initial=0))]
    samples = [{n: Factor(f.levels, f.codes[at]) for n, f in cells.items()} for at in examples]
    rows, columns, means, sds, averaged = [], [], [], [], []
    labels: list[tuple[str, str]] = []
    for term in used:
        home = next(at for at, bundle in enumerate(bundles) if {*term.covariates} <= {*bundle})
        column, named = _crossed(samples[home], term.covariates)
        rows.append(np.arange(spans[home].start, spans[home].stop))
        columns.append(len(labels) + column)
        if term.covariates and term.follows_average:
            averaged.append(slice(len(labels), len(labels) + len(named)))
        labels += [_label(samples[home], term.covariates, cell) for cell in named]
        means += [dict(term.centres).get(level, 0.0) for _, level in labels[-len(named) :]]
        sds += [term.prior_sd] * len(named)
    ones = np.concatenate(rows), np.concatenate(columns)
    matrix = sparse.csr_array((np.ones(len(ones[0])), ones), (spans[-1].stop, len(labels)))
    return Design(categories, spans, matrix, labels, np.array(means), np.array(sds), averaged)


def _bundles(cells: Cells, terms: Sequence[Term]) -> list[list[str]]:
    """Sets of covariates, such that each term lies within one."""

    def size(names: Sequence[str]) -> int:
        return prod(len(cells[name].levels) for name in {*names})

    bundles: list[list[str]] = []
    for names in sorted((term.covariates for term in terms), key=size, reverse=True):
        if any({*names} <= {*bundle} for bundle in bundles):
            continue
        with_room = [one for one in bundles if size([*one, *names]) <= BUNDLE_CATEGORIES]
        if with_room:
            with_room[0] += [name for name in names if name not in with_room[0]]
        else:
            bundles.append(list(names))
    return bundles


def _crossed(cells: Cells, covariates: Sequence[str]) -> tuple[Ints, Ints]:
    """Each cell's position among the combinations of levels that occur, and a cell of each."""
    codes = np.zeros(len(cells["state"].codes), np.intp)
    for name in covariates:
        codes *= len(cells[name].levels)
        codes += cells[name].codes
    example = np.full(codes.max() + 1, -1)
    example[codes] = np.arange(len(codes))
    return (np.cumsum(example >= 0) - 1)[codes], example[example >= 0]


def _label(cells: Cells, covariates: Sequence[str], cell: int) -> tuple[str, str]:
    levels = (cells[name].levels[cells[name].codes[cell]] for name in covariates)
    return "+".join(covariates) or "intercept", "+".join(levels) or "all"


def _width(span: slice) -> int:
    return int(span.stop - span.start)
