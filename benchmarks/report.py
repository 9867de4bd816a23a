"""How long a report takes and how large it is. The limits are 5 s and 2 MB.

    python3 benchmarks/report.py

Each run is a new process, timed from reading the design to the finished file, with the import of matplotlib.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
LIMIT_S, LIMIT_MB = 5.0, 2.0
RUNS = 3


def seconds(design: Path, report: Path) -> tuple[float, float]:
    """By the clock, and on the processor, which a busy machine disturbs less."""
    command = [sys.executable, "-m", "freecad_bearings", "select", str(design), "--report", str(report)]
    start, used = time.perf_counter(), sum(os.times()[2:4])
    subprocess.run(command, cwd=CHECKOUT, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start, sum(os.times()[2:4]) - used


def main() -> int:
    within_limits = True
    with tempfile.TemporaryDirectory() as folder:
        for name in ("gear-shaft", "gearbox", "vertical-shaft"):
            for suffix in (".html", ".pdf"):
                design, report = CHECKOUT / "examples" / f"{name}.json", Path(folder, name + suffix)
                runs = [seconds(design, report) for _ in range(RUNS)]
                median, processor = map(statistics.median, zip(*runs, strict=True))
                megabytes = report.stat().st_size / 1e6
                print(f"{report.name:22}{median:5.1f} s ({processor:.1f} s on the processor){megabytes:6.2f} MB")
                within_limits &= median < LIMIT_S and megabytes < LIMIT_MB
    return 0 if within_limits else 1


if __name__ == "__main__":
    sys.exit(main())
