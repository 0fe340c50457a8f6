"""svy and rimpy, run by the Python of their own environment."""

from pathlib import Path

import polars as pl

from benchmarks.worker import TOLERANCE, Work, serve


def _raking(folder: Path) -> tuple[pl.DataFrame, dict[str, dict[int, float]]]:
    targets: dict[str, dict[int, float]] = {}
    for margin, category, target in pl.read_csv(folder / "targets.csv").rows():
        targets.setdefault(margin, {})[category] = target
    return pl.read_csv(folder / "units.csv"), targets


def svy_rake(folder: Path) -> Work:
    import svy

    units, targets = _raking(folder)
    sample = svy.Sample(units, svy.Design(wgt="start"))
    return lambda: (
        sample.weighting.rake(controls=targets, tol=TOLERANCE, max_iter=5000)
        .data["rk_wgt"]
        .to_numpy()
    )


def rimpy_rake(folder: Path) -> Work:
    """It takes shares, and always starts from equal weights."""
    import rimpy

    units, targets = _raking(folder)
    total = sum(next(iter(targets.values())).values())
    shares = {name: {k: v / total for k, v in found.items()} for name, found in targets.items()}
    options = {"convergence_threshold": TOLERANCE, "total": total}
    return lambda: rimpy.rake(units, shares, **options)["weight"].to_numpy()


def svy_means(folder: Path) -> Work:
    import svy

    design = svy.Design(stratum="variance_stratum", psu="household_id", wgt="weight")
    sample = svy.Sample(pl.read_csv(folder / "households.csv"), design)
    return lambda: (
        sample.estimation.mean("vehicles", by="state")
        .to_polars()
        .sort("state")
        .select("est", "se")
        .to_numpy()
    )


serve({work.__name__: work for work in [svy_rake, rimpy_rake, svy_means]})
