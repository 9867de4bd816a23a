"""How long a report takes and how large it is. The limits are 5 s and 2 MB.

    python3 benchmarks/report.py

Each run is a new process, timed from reading the design to the finished file, with the import of matplotlib.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
LIMIT_S, LIMIT_MB = 5.0, 2.0
RUNS = 3


def seconds(design: Path, report: Path) -> float:
    command = [sys.executable, "-m", "freecad_bearings", "select", str(design), "--report", str(report)]
    start = time.perf_counter()
    subprocess.run(command, cwd=CHECKOUT, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def main() -> int:
    within_limits = True
    with tempfile.TemporaryDirectory() as folder:
        for name in ("gear-shaft", "gearbox", "vertical-shaft"):
            for suffix in (".html", ".pdf"):
                design, report = CHECKOUT / "examples" / f"{name}.json", Path(folder, name + suffix)
                median = statistics.median(seconds(design, report) for _ in range(RUNS))
                megabytes = report.stat().st_size / 1e6
                print(f"{report.name:22}{median:5.1f} s{megabytes:6.2f} MB")
                within_limits &= median < LIMIT_S and megabytes < LIMIT_MB
    return 0 if within_limits else 1


if __name__ == "__main__":
    sys.exit(main())
