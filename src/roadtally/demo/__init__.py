"""Synthetic inputs with a known truth."""

from pathlib import Path

# A build that finds this file beside or above an input labels its results as synthetic.
SYNTHETIC_MARKER = "SYNTHETIC.txt"
SYNTHETIC_NOTICE = "Roadtally made these records up. Do not publish them.\n"


def write_demo(folder: Path, product: str, scale: float = 1, seed: int = 1) -> Path:
    """Write `fars` or `survey` inputs under the folder, and their truth in `truth` beside them."""
    inputs, truth = folder / product, folder / "truth"
    inputs.mkdir(parents=True, exist_ok=True)
    truth.mkdir(exist_ok=True)
    (inputs / SYNTHETIC_MARKER).write_text(SYNTHETIC_NOTICE)
    if product == "fars":
        from roadtally.demo.fars import write_fars

        write_fars(inputs, truth, scale, seed)
    else:
        from roadtally.demo.survey import write_survey

        write_survey(inputs, truth, scale, seed)
    return inputs
