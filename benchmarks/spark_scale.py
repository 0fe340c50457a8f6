"""Time the estimators that read records on Spark, and compare them with DuckDB.

Run it with `make benchmark-spark`.
"""

import os
import sys
from pathlib import Path

import engines
import psutil
import synthetic
from agreement import largest_difference
from project import install

PART = 250_000
# The first size only warms Java up.
SIZES = [PART, 1_000_000, 10_000_000]
MACROS = {
    "scale_shares": "alcohol_shares",
    "scale_taylor": "taylor_ratio",
    "scale_replicates": "replicate_estimate",
    "scale_weights": "weight_summary",
}
SETTINGS = {"spark.driver.memory": "4g", "spark.sql.shuffle.partitions": "8"}


def write_records(folder: Path, size: int) -> None:
    folder.mkdir()
    for part in range(size // PART):
        synthetic.records(PART, part).to_parquet(folder / f"{part}.parquet", use_dictionary=False)


def cpu_seconds(spark: engines.Spark) -> float:
    times = psutil.Process(spark.process_id).cpu_times()
    return times.user + times.system


def main() -> None:
    largest = 0.0
    with engines.temporary_folder() as folder, engines.start_spark(SETTINGS) as spark:
        project = install(folder)
        print("records | macro | seconds | Spark's CPU seconds | load | difference from DuckDB")
        for size in SIZES:
            records = folder / str(size)
            write_records(records, size)
            spark.run_script("drop table if exists raw.records")
            spark.load("records", records)
            with engines.start_duckdb() as duckdb:
                duckdb.run_script(f"create view raw.records as from '{records}/*.parquet'")
                project.build(duckdb, "--select", *MACROS)
                for model, macro in MACROS.items():
                    before = cpu_seconds(spark)
                    seconds = project.build(spark, "--select", model)[model].execution_time
                    cpu = cpu_seconds(spark) - before
                    query = f"select * from results.{model}"
                    difference = largest_difference(spark.query(query), duckdb.query(query))
                    largest = max(largest, difference)
                    print(
                        f"{size:,} | {macro} | {seconds:.1f} | {cpu:.1f}"
                        f" | {os.getloadavg()[0]:.1f} | {difference:.0e}",
                        flush=True,
                    )
    if largest > 1e-9:
        sys.exit(f"Spark and DuckDB differ by {largest:.0e}, more than 1e-9.")


if __name__ == "__main__":
    main()
