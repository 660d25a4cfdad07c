"""`python -m benchmarks [NAME...]` runs every benchmark, or those named."""

import importlib
import sys
import traceback
from pathlib import Path

from benchmarks.harness import show


def run(name: str) -> bool:
    """Whether every target is met. A benchmark that fails does not hide the others."""
    try:
        return show(importlib.import_module(f"benchmarks.bench_{name}").measure())
    except Exception as error:
        traceback.print_exc()
        print(f"| {name} | not measured | | FAILED | {type(error).__name__} |", flush=True)
        return False


def main(wanted: list[str]) -> int:
    names = sorted(p.stem.removeprefix("bench_") for p in Path(__file__).parent.glob("bench_*.py"))
    if unknown := set(wanted) - set(names):
        print(f"Unknown: {', '.join(unknown)}. Choose from {', '.join(names)}.", file=sys.stderr)
        return 2
    print("| Benchmark | Measured | Target | | Detail |\n|---|---|---|---|---|")
    outcomes = [run(name) for name in wanted or names]
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
