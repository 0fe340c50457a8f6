"""What the Python workers share. It needs only numpy, as the peers have their own environment."""

import json
import sys
import time
from collections.abc import Callable, Mapping
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

TOLERANCE = 1e-8
Work = Callable[[], ArrayLike]


def serve(preparers: Mapping[str, Callable[[Path], Work]]) -> None:
    """Arguments: the work's name, its folder, and the number of runs."""
    name, folder, runs = sys.argv[1], Path(sys.argv[2]), int(sys.argv[3])
    work, seconds = preparers[name](folder), []
    for _ in range(runs):
        started = time.perf_counter()
        answer = work()
        seconds.append(time.perf_counter() - started)
    (folder / "seconds.json").write_text(json.dumps(seconds))
    np.asarray(answer, float).tofile(folder / "answer.bin")
