"""Where the dbt project is: inside the installed package, or the checkout around it."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
PROJECT_DIR = _PACKAGE / "dbt" if (_PACKAGE / "dbt").is_dir() else _PACKAGE.parents[1]
# The name under which the Python models write to dbt's log.
MODEL_LOGGER = "Roadtally"
