"""`python -m tests.benchmarks [PART ...]`: speed, memory and growth, as Markdown tables."""

import argparse
import os
import platform
import time
from importlib import import_module
from importlib.metadata import version

from threadpoolctl import threadpool_limits

from tests.benchmarks import measuring, speed

# Each of these is a module with a `main()`.
MODULES = ["growth", "search", "reading", "folders", "writing", "projects", "window"]


def main():
    known = [*speed.RACES, *MODULES]
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"speed, {', '.join(known)}")
    parser.add_argument(
        "--one-thread",
        action="store_true",
        help="compare processor time with one thread and one job, for a busy machine",
    )
    options = parser.parse_args()
    parts = options.parts or known
    if unknown := set(parts) - {"speed", *known}:
        parser.error(f"there is no part {min(unknown)}; choose from speed, {', '.join(known)}")
    if options.one_thread:
        threadpool_limits(1)
        measuring.settings.update(clock=time.process_time, jobs=(1,))
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "ikpls", "scikit-learn"))
    print(f"{platform.platform()}, {os.cpu_count()} cores")
    print(f"Python {platform.python_version()}, {packages}")
    print("Processor time, one thread" if options.one_thread else "Elapsed time, all cores")
    if races := [name for name in speed.RACES if name in parts or "speed" in parts]:
        print(f"Matrix products: {speed.product_rate() / 1e9:.0f} GFLOP/s")
        measuring.heading(*speed.COLUMNS)
        for name in races:
            speed.run(name)
    for name in MODULES:
        if name in parts:
            print()
            import_module(f"{__package__}.{name}").main()


if __name__ == "__main__":
    main()
