"""python -m studies.alcohol.one_state: borrowing, forecasts and revisions, against NHTSA.

It needs the real data, under ROADTALLY_TEST_DATA. Distances are of the share of deaths with a
driver at .08+, in points.
"""

import os
import re
import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from threadpoolctl import threadpool_limits

from roadtally.demo.fars import POSTAL_CODES, STATE_CODES
from roadtally.kernels.alcohol.imputation import Bacs
from roadtally.kernels.arrays import Floats, random_stream
from studies.alcohol.scoring import roadtally
from studies.alcohol.tasks import CHOSEN_ON, NATION, SEED, VIRGINIA, built, people_of, records_of

# isort: split
from fars_damage import Files, real
from quick_build import QuickBuild

FOLDS = 5
FIGURE = ["population", "band"]


def _shares(records: pa.Table, bacs: Bacs) -> Floats:
    """In each imputation."""
    firsts = np.flatnonzero(np.diff(records["crash"], prepend=-1))
    is_driver = pc.equal(records["role"], "driver").to_numpy()
    deaths = records["fatalities"].to_numpy()[firsts]
    is_over = np.maximum.reduceat((bacs >= 8) & is_driver[:, None], firsts)
    return np.asarray(100 * deaths @ is_over / deaths.sum())


def _published(records: pa.Table) -> float:
    return float(_shares(records, np.stack(records["published_bacs"].to_numpy())).mean())


def borrowing(nation: pa.Table) -> Iterator[dict[str, object]]:
    """Each state, alone and with the others as its reference."""
    everyone, states = people_of(nation), nation["state"].to_numpy()
    for state in sorted(set(states)):
        records = nation.filter(states == state)
        others = everyone.where(everyone.is_tested & (states != state))
        for fit, references in {"alone": [], "with the others": [others]}.items():
            bacs = roadtally(people_of(records), random_stream(SEED, state), references)
            miss = _shares(records, bacs).mean() - _published(records)
            yield {"state": state, "fit": fit, "miss": miss}


def virginia(records: pa.Table, nation: pa.Table, seeds: int) -> Iterator[dict[str, object]]:
    everyone, deaths = people_of(nation), records.to_pandas().groupby("crash")["fatalities"].max()
    for fit, references in {"alone": [], "with 2001": [everyone.where(everyone.is_tested)]}.items():
        for seed in range(seeds):
            bacs = roadtally(people_of(records), random_stream(SEED, seed), references)
            shares = _shares(records, bacs)
            se = np.sqrt(1 + 1 / len(shares)) * shares.std(ddof=1)
            yield {"fit": fit, "deaths": shares.mean() * deaths.sum() / 100, "imputation_se": se}


def backtests(folder: Path, reference_years: Sequence[int]) -> pd.DataFrame:
    """Of the years in the folder that are no reference years."""
    found: pd.DataFrame = QuickBuild(fars_path=folder, reference_years=reference_years).table(f"""
        select year, state, population, band, 100 * miss / total as miss, is_covered,
            100 * (high - low) / total as width
        from marts.alcohol_forecast_backtests where year not in {list(reference_years)}
    """)
    return found


def held_out(nation: Files, states: Sequence[str], folder: Path) -> pd.DataFrame:
    """These states' crashes are given the next year, so that the others can be their reference."""
    codes = [code for code, name in zip(STATE_CODES, POSTAL_CODES, strict=True) if name in states]
    nation.crashes(f"STATE not in {list(map(int, codes))}").write(folder / "2001")
    later = nation.crashes(f"STATE in {list(map(int, codes))}")
    later.changed("accident", "YEAR", 2002).write(folder / "2002")
    return backtests(folder, [2001])


def puerto_rico(fars: Path, scratch: Path, is_distant: bool = False) -> Iterator[pd.DataFrame]:
    """Each year from the three on file before it; or years at any distance, from five such sets."""
    paths = [*fars.glob("puerto_rico/*.zip"), *fars.glob("puerto_rico_original/*")]
    by_year = {int(re.findall(r"\d{4}", path.name)[0]): path for path in paths}
    years = sorted(by_year)
    for at in range(3, len(years) + is_distant, 5 if is_distant else 1):
        references, others = years[at - 3 : at], years[: at - 3] + years[at:]
        for wanted in [others[first::5] for first in (0, 2, 4)] if is_distant else [[years[at]]]:
            folder = scratch / f"{is_distant} {at} {wanted[0]}"
            folder.mkdir()
            for path in (by_year[year] for year in references + wanted):
                (shutil.copytree if path.is_dir() else shutil.copy)(path, folder / path.name)
            found = backtests(folder, references)
            yield found.assign(gap=np.abs(found[["year"]].to_numpy() - references).mean(axis=1))


def revision(nation: Files, crashes: Sequence[int], scratch: Path) -> Iterator[dict[str, object]]:
    """How far the other states' deaths move, in each band, when one crash is removed."""

    def counts(files: Files, name: object) -> pd.Series:
        rows = files.but(miper=None).build(scratch / str(name)).table("""
            select state, band, count from marts.alcohol_estimates
            where method = 'glom' and breakdown = 'state' and band in ('.01+', '.08+', '.15+')
                and population = 'fatalities_by_driver_bac'
        """)  # fmt: skip
        return pd.Series(rows.set_index(["state", "band"])["count"])

    whole, names = counts(nation, "whole"), dict(zip(STATE_CODES, POSTAL_CODES, strict=True))
    for crash in crashes:
        moves = counts(nation.crashes(f"ST_CASE != {crash}"), crash) - whole
        for band, others in moves.drop(names[crash // 10000]).abs().groupby("band"):
            yield {"crash": crash, "band": band, "most": others.max(), "all": others.sum()}


def _summary(rows: pd.DataFrame, by: list[str]) -> str:
    measures = {
        "count": ("miss", "size"),
        "rms": ("miss", lambda miss: np.sqrt(np.mean(miss**2))),
        "worst": ("miss", lambda miss: miss.abs().max()),
    }
    if "width" in rows:
        measures |= {"covered": ("is_covered", "sum"), "median_width": ("width", "median")}
    both = pd.concat([rows, rows.assign(half="all")])
    return str(both.groupby([*by, "half"]).agg(**measures).round(2).to_string())


def _in_halves(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(half=np.where(rows["state"].isin(CHOSEN_ON), "chosen on", "other"))


def main() -> None:
    threadpool_limits(1)
    data = Path(os.environ["ROADTALLY_TEST_DATA"])
    nation, files = records_of(built(data / NATION)), real(data / NATION)
    print(_summary(_in_halves(pd.DataFrame(borrowing(nation))), ["fit"]), flush=True)
    seeds = pd.DataFrame(virginia(records_of(built(data / VIRGINIA)), nation, 20))
    print(seeds.groupby("fit").agg(["min", "median", "max"]).round(2), flush=True)
    with TemporaryDirectory() as name:
        scratch, states = Path(name), sorted(POSTAL_CODES)
        folds = [held_out(files, states[n::FOLDS], scratch / f"fold {n}") for n in range(FOLDS)]
        print(_summary(_in_halves(pd.concat(folds)), FIGURE), flush=True)
        years = pd.concat(puerto_rico(data / "data/fars", scratch))
        print(
            _summary(
                years.assign(half=np.where(years["year"] < 2005, "chosen on", "other")), FIGURE
            )
        )
        years = pd.concat(puerto_rico(data / "data/fars", scratch, is_distant=True))
        print(_summary(years.assign(half=np.where(years["gap"] > 8, "far", "near")), FIGURE))
        crashes = random_stream(SEED).choice(files["accident"]["ST_CASE"], 10, replace=False)
        moves = pd.DataFrame(revision(files, crashes.tolist(), scratch))
        print(moves.groupby("band")[["most", "all"]].agg(["median", "max"]).round(1))


if __name__ == "__main__":
    main()
