"""Write macros/t_coefficients.sql: a polynomial for the logarithm of Student's t quantile."""

from pathlib import Path

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray
from scipy import stats

LEAST_CONFIDENCE, MOST_CONFIDENCE = 0.5, 0.999
DF_TERMS, CONFIDENCE_TERMS = 21, 17
TEMPLATE = """\
{{# Written by scripts/fit_t_quantile.py. Row i, column j multiplies x^i y^j in ln t, where
   x = 2 / df - 1 and y = (sqrt(-ln(1 - confidence)) - centre) / half_width. #}}
{{% macro _t_coefficients() %}}
    {{{{ return({{
        'least': {least}, 'most': {most}, 'centre': {centre!r}, 'half_width': {half_width!r},
        'rows': [
{rows}
        ]
    }}) }}}}
{{% endmacro %}}
"""


def to_powers(terms: int) -> NDArray[np.float64]:
    """The matrix that turns Chebyshev coefficients into those of plain powers."""
    columns = [chebyshev.cheb2poly(unit) for unit in np.eye(terms)]
    return np.column_stack([np.pad(column, (0, terms - len(column))) for column in columns])


def main() -> None:
    low, high = np.sqrt(-np.log1p(-np.array([LEAST_CONFIDENCE, MOST_CONFIDENCE])))
    centre, half_width = float(high + low) / 2, float(high - low) / 2
    nodes = chebyshev.chebpts1(120)
    tails = np.exp(-((centre + half_width * nodes) ** 2))
    log_t = np.log(stats.t.isf(tails[None, :] / 2, 2 / (nodes[:, None] + 1)))
    by_df = chebyshev.chebfit(nodes, log_t, DF_TERMS - 1)
    by_both = chebyshev.chebfit(nodes, by_df.T, CONFIDENCE_TERMS - 1).T
    powers = to_powers(DF_TERMS) @ by_both @ to_powers(CONFIDENCE_TERMS).T
    rows = ",\n".join(
        " " * 12 + "[" + ", ".join(f"{value:.13f}" for value in row) + "]" for row in powers
    )
    (Path(__file__).parents[1] / "macros/t_coefficients.sql").write_text(
        TEMPLATE.format(
            least=LEAST_CONFIDENCE,
            most=MOST_CONFIDENCE,
            centre=centre,
            half_width=half_width,
            rows=rows,
        )
    )


if __name__ == "__main__":
    main()
