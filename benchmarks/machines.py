"""The wall time of each machine's example, from the command line to the report.

usage: machines.py [--release] [--out DIR] [EXAMPLE ...]

With --release, the first release runs its own example of each too. That asks only 15 % of its
frames. "Worst estimate" is the largest estimated error of a part's peak stress, and "Parts at once"
is the time of all the parts over that of the run.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from commands import fresh_run, release, result_of, timed, warm_up

MACHINES = [
    "quartz-jaw-crusher",
    "copper-ore-crusher",
    "tyre-shredder",
    "clay-hammer-mill",
    "aggregate-plant",
]


def row(name, out, with_release):
    if Path(out, "results", name).exists():
        sys.exit(f"{out} holds an earlier run of {name}, which would be used again")
    seconds = timed("run", name, "--out", out, exits=(0, 1, 3))
    machine = result_of(out, name)
    parts = [result_of(out, f"{name}/{part['name']}") for part in machine["parts"]]
    worst = max(part["peak"]["error_estimate"] for part in parts if part["peak"])
    at_once = sum(part["timings_s"]["total"] for part in parts) / seconds
    cells = [f"`{name}`", machine["verdict"], len(parts), f"{worst:.1%}", f"{at_once:.2f}"]
    cells.append(f"{seconds:.0f}")
    if with_release:
        then = fresh_run(name, source=release())[0]
        cells += [f"{then:.0f}", f"{then / seconds:.2f}"]
    return cells


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("examples", nargs="*", default=MACHINES)
    parser.add_argument("--release", action="store_true")
    parser.add_argument("--out")
    asked = parser.parse_args()
    warm_up()
    header = ["Example", "Verdict", "Parts", "Worst estimate", "Parts at once", "Seconds"]
    header += ["Release, s", "Times as fast"] * asked.release
    print("|", " | ".join(header), "|\n" + "|---" * len(header) + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for name in asked.examples:
            cells = row(name, asked.out or scratch, asked.release)
            print("|", " | ".join(map(str, cells)), "|", flush=True)
