"""Margins as a design matrix X, with a row per unit and a column per category.

X is never formed. Margins are packed into a few crossed classifications, so that a product with X
costs one pass over the units for each pack, not for each margin.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, combinations
from math import prod

import numpy as np
from scipy.sparse import coo_array

from roadtally.kernels.arrays import Floats, Ints

_UNITS_PER_CELL, _FEWEST_CELLS, _MOST_CELLS = 16, 128, 8192
_MANY_CATEGORIES = 50


@dataclass(frozen=True)
class Margin:
    name: str
    categories: Sequence[str]
    codes: Ints
    """Each unit's position in `categories`."""
    targets: Floats


@dataclass(frozen=True)
class _Pack:
    cells: Ints
    """Each unit's cell in the crossing of the pack's margins."""
    indicators: Floats
    """The row of X for each cell."""
    columns: slice
    is_one_margin: bool
    """Its indicators are then the identity, by which there is no need to multiply."""

    def totals(self, weights: Floats) -> Floats:
        in_cells = np.asarray(np.bincount(self.cells, weights, len(self.indicators)), float)
        return in_cells if self.is_one_margin else in_cells @ self.indicators


class Margins:
    def __init__(self, margins: Sequence[Margin]) -> None:
        self.margins = list(margins)
        self.targets = np.concatenate([margin.targets for margin in margins])
        self.labels = [(margin.name, name) for margin in margins for name in margin.categories]
        groups = list(_packed(margins))
        ends = accumulate(sum(len(margin.targets) for margin in group) for group in groups)
        self._packs = [_crossed(group, end) for group, end in zip(groups, ends, strict=True)]

    def totals(self, weights: Floats) -> Floats:
        """X' w: the weight in each category."""
        return np.concatenate([pack.totals(weights) for pack in self._packs])

    def scaled(self, weights: Floats, log_factors: Floats) -> Floats:
        """w exp(X l): each weight times the factors of its categories."""
        for pack in self._packs:
            logs = log_factors[pack.columns]
            factors = np.exp(logs if pack.is_one_margin else pack.indicators @ logs).take(
                pack.cells
            )
            weights = np.multiply(factors, weights, out=factors)
        return weights

    def crossed(self, weights: Floats) -> Floats:
        """X' W X: the weight in each pair of categories."""
        table = np.zeros((len(self.targets), len(self.targets)))
        for pack in self._packs:
            in_cells = np.bincount(pack.cells, weights, len(pack.indicators))
            own = table[pack.columns, pack.columns]
            if pack.is_one_margin:
                np.fill_diagonal(own, in_cells)
            else:
                own[:] = (pack.indicators.T * in_cells) @ pack.indicators
        for narrow, wide, pairs in self._pairs:
            pairs.data = weights
            block = pairs @ narrow.indicators
            block = block if wide.is_one_margin else wide.indicators.T @ block
            table[wide.columns, narrow.columns] = block
            table[narrow.columns, wide.columns] = block.T
        return table

    def solve(self, weights: Floats, ridge: Floats, gaps: Floats) -> Floats:
        """The x for which (X' W X + diag(ridge)) x = gaps."""
        if self._split is None:
            return np.asarray(np.linalg.solve(self.crossed(weights) + np.diag(ridge), gaps))
        # A margin's categories are disjoint, so its own block is diagonal and is eliminated first.
        widest, wide, others, rest, pairs = self._split
        diagonal = np.bincount(widest.codes, weights, len(widest.targets)) + ridge[wide]
        for one in pairs:
            one.data = weights
        blocks = [one @ pack.indicators for one, pack in zip(pairs, others._packs, strict=True)]
        across = np.hstack(blocks).T
        scaled, solution = across / diagonal, np.empty(len(gaps))
        solution[rest] = np.linalg.solve(
            others.crossed(weights) + np.diag(ridge[rest]) - scaled @ across.T,
            gaps[rest] - scaled @ gaps[wide],
        )
        solution[wide] = (gaps[wide] - solution[rest] @ across) / diagonal
        return solution

    @cached_property
    def _split(self) -> tuple[Margin, slice, "Margins", Ints, list[coo_array]] | None:
        """A margin of many categories and its columns, the others and theirs, and their pairs."""
        sizes = [len(margin.targets) for margin in self.margins]
        at = int(np.argmax(sizes))
        if sizes[at] < _MANY_CATEGORIES or len(sizes) == 1:
            return None
        widest, wide = self.margins[at], slice(sum(sizes[:at]), sum(sizes[: at + 1]))
        others = Margins([*self.margins[:at], *self.margins[at + 1 :]])
        ones = np.ones(len(widest.codes))
        pairs = [
            coo_array((ones, (widest.codes, pack.cells)), (sizes[at], len(pack.indicators)))
            for pack in others._packs
        ]
        return widest, wide, others, np.delete(np.arange(sum(sizes)), wide), pairs

    @cached_property
    def _pairs(self) -> list[tuple[_Pack, _Pack, coo_array]]:
        """Each two packs, and a matrix with an entry per unit, which is slow to make anew."""
        by_width = sorted(self._packs, key=lambda pack: pack.indicators.shape[1])
        ones = np.ones(len(by_width[0].cells))
        return [
            (a, b, coo_array((ones, (b.cells, a.cells)), (len(b.indicators), len(a.indicators))))
            for a, b in combinations(by_width, 2)
        ]

    def ties(self) -> Floats:
        """An orthonormal basis of the v with X v = 0. Targets can be met only if v't = 0."""
        return ties_in(self.crossed(np.ones(len(self._packs[0].cells))))


def ties_in(crossed: Floats) -> Floats:
    values, vectors = np.linalg.eigh(crossed)
    # X'X holds counts, so a true eigenvalue is far above its rounding error.
    return vectors[:, values < 1e-11 * values[-1]]


def _packed(margins: Sequence[Margin]) -> Iterator[list[Margin]]:
    most = np.clip(len(margins[0].codes) // _UNITS_PER_CELL, _FEWEST_CELLS, _MOST_CELLS)
    group: list[Margin] = []
    for margin in margins:
        if group and prod(len(one.targets) for one in [*group, margin]) > most:
            yield group
            group = []
        group.append(margin)
    yield group


def _crossed(group: list[Margin], end: int) -> _Pack:
    sizes = [len(margin.targets) for margin in group]
    cells = group[0].codes.astype(np.intp)
    for margin, size in zip(group[1:], sizes[1:], strict=True):
        cells *= size
        cells += margin.codes
    codes_of_cells = np.unravel_index(np.arange(prod(sizes)), sizes)
    indicators = np.hstack(
        [np.eye(size)[codes] for size, codes in zip(sizes, codes_of_cells, strict=True)]
    )
    return _Pack(cells, indicators, slice(end - sum(sizes), end), len(group) == 1)
