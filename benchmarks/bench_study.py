"""Collection: its growth with the number of returns, its memory, and its use of two cores.

Each figure times the whole command in a new process with an empty cache and no earlier report.
Writing the report is included.
"""

import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.harness import Figure
from xlec.study.jobs.workers import Workers
from xlec.study.returns.forms import write_samples

# The command, then its own peak memory and its largest worker's, in kilobytes (Linux only).
COMMAND = """
import resource, sys
from xlec.cli.main import main
try:
    main(sys.argv[1:])
finally:
    own = open("/proc/self/status").read().split("VmHWM:")[1].split()[0]
    print(own, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def collect(folder: Path, workers: int, fresh: bool = True) -> tuple[float, float]:
    """Seconds, and megabytes with every process taken to be at its peak at once."""
    cache = folder.with_suffix(".cache")
    if fresh:
        shutil.rmtree(cache, ignore_errors=True)
        folder.with_suffix(".xlsx").unlink(missing_ok=True)  # or only later runs would read it
    options = ["-o", folder.with_suffix(".xlsx"), "--cache", cache, "--workers", str(workers)]
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", COMMAND, "study", "collect", folder, *options],
        capture_output=True,
        text=True,
        check=True,
    )
    own, worker = map(int, done.stdout.split()[-2:])
    return time.perf_counter() - start, (own + workers * worker) * 1024 / 1e6


def measure(returns: int = 28) -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as temporary:
        few, many = Path(temporary, "few"), Path(temporary, "many")
        with Workers() as workers:
            paths = write_samples(many, 10 * returns, workers=workers)
        few.mkdir()
        for path in paths[:returns]:
            shutil.copy(path, few)
        small, _ = collect(few, workers=2)
        alone, _ = collect(many, workers=1)
        large, megabytes = collect(many, workers=2)
        detail = f"{large:.1f} s against {small:.1f} s"
        label = f"Collecting {len(paths)} returns against {returns}"
        yield Figure(label, large / small, "at most", 11, "×", detail)
        detail = "the command and its two workers"
        yield Figure(
            f"Memory to collect {len(paths)} returns", megabytes, "at most", 1000, "MB", detail
        )
        again, _ = collect(many, workers=2, fresh=False)
        detail = f"{large:.1f} s against {alone:.1f} s; {again:.1f} s once nothing has changed"
        yield Figure(
            "Collecting on two workers against one", alone / large, "at least", 1.6, "×", detail
        )
