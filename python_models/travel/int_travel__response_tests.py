import pyarrow as pa
from scipy.special import chdtrc

from roadtally.dbt_models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pa.Table:
    """The chi-square statistics with their p-values, which SQL cannot give."""
    statistics = dbt.ref("int_travel__response_statistics")
    tests = statistics.select("variable, chi_square, df, rank, direction").to_arrow_table()
    p_values = chdtrc(tests["df"].to_numpy(), tests["chi_square"].to_numpy())
    return tests.add_column(3, "p_value", pa.array(p_values, pa.float64()))
