"""A release's inputs and the builds of them. Each is made once, whichever worker asks first."""

import json
import os
import re
import secrets
from dataclasses import dataclass
from pathlib import Path

import pytest
import yaml
from breaks import BREAKS
from filelock import FileLock
from releases import TODAY, Version
from results import Results

CASES = ["synthetic", "own_survey", "real"]


def build(version, settings, out):
    config = out.with_suffix(".yml")
    config.write_text(json.dumps(settings))
    version.roadtally("build", "--config", config, "--out", out)
    return Results(out)


@dataclass(frozen=True)
class Builds:
    release: Version
    folder: Path

    def by_release(self, case):
        return self._build(self.release, case)

    def by_today(self, case):
        return self._build(TODAY, case)

    def upgraded_settings(self, case):
        """With the changelog's upgrade steps."""
        steps = [one.settings for one in BREAKS if case == "synthetic"]
        return self.settings(case) | {name: one for step in steps for name, one in step.items()}

    def settings(self, case):
        """The release writes the made-up inputs, so that both versions read the same files."""
        settings = getattr(self, f"_{case}")()
        return json.loads(json.dumps(settings, default=str))

    def raw_settings(self, case):
        """Those that read the release's schema `raw` in place of its files."""
        settings = self.upgraded_settings(case)
        settings |= {"raw_schema": "raw", "raw_database": str(self.by_release(case).database)}
        del settings["survey_path"]
        return settings | ({} if settings.pop("fars_path", None) else {"raw_product": "travel"})

    def defaults(self):
        """Each setting but survey_path, from the commented config that the release writes."""
        config = (self._starter() / "roadtally.yml").read_text()
        listed = re.findall(r"^#(\w+): (.*)$", config, re.MULTILINE)
        assert listed
        return {name: json.loads(default) for name, default in listed}

    def _synthetic(self):
        """Every product, the optional steps, and every setting by name. The layout is NHTS's."""

        def write(folder):
            self.release.roadtally("demo-data", "--to", folder, "--scale", 0.5)
            (folder / "ids.secret").write_text(secrets.token_hex())

        folder = self._once("demo-data", write)
        return {
            **self.defaults(),
            **yaml.safe_load((self.release.checkout / "examples/demo.yml").read_text()),
            "fars_path": folder / "fars",
            "survey_path": folder / "survey",
            "vmt_path": folder / "fars/vehicle_miles.csv",
            "yields_path": folder / "survey/yields.csv",
            "public_secret_path": folder / "ids.secret",
        }

    def _own_survey(self):
        """The worked example, with every setting left at its default."""
        return {"survey_path": self._starter() / "survey"}

    def _real(self):
        """Unlike the synthetic files, these have NHTSA's imputations and FHWA's weights."""
        if not os.environ.get("ROADTALLY_TEST_DATA"):
            pytest.skip("ROADTALLY_TEST_DATA is not set")
        data = Path(os.environ["ROADTALLY_TEST_DATA"]).resolve() / "data"
        return {
            "fars_path": data / "fars/national/2001.zip",
            "survey_path": data / "nhts/2022",
            "risk_year": 2001,
        }

    def _starter(self):
        return self._once("init", lambda to: self.release.roadtally("init", "--example", to))

    def _build(self, version, case):
        settings = self.upgraded_settings(case) if version is TODAY else self.settings(case)
        return Results(
            self._once(f"{version.name}-{case}", lambda to: build(version, settings, to))
        )

    def _once(self, name, fill):
        """The folder of that name. A failure is kept too, so that no other test repeats it."""
        folder, failure = self.folder / name, self.folder / f"{name}.failure"
        with FileLock(self.folder / f"{name}.lock"):
            if not folder.exists():
                folder.mkdir()
                try:
                    fill(folder)
                except Exception as error:
                    failure.write_text(f"{type(error).__name__}: {error}")
        if failure.exists():
            pytest.fail(failure.read_text(), pytrace=False)
        return folder
