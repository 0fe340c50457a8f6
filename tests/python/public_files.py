"""Checks and writes a quick build's public files, as `roadtally build` does."""

import pandas as pd
from support import SECRET

from roadtally.outputs.exports.public import export_public
from roadtally.settings import load_settings


def written(build, folder):
    """The files by level, whatever the checks would say."""
    build.ref("int_travel__public_values")
    settings = load_settings(build.settings)
    export_public(build.connection, settings, SECRET.encode(), folder)
    return {one: pd.read_csv(folder / f"public/{one}s.csv") for one in settings.public_columns}


def released(build, folder):
    """The files by level, or an InputError."""
    build.ref("check_travel__notes")
    return written(build, folder)
