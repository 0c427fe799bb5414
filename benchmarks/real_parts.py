"""Each case in a folder, from the command line to the report, against the targets for real parts.

usage: real_parts.py [--out DIR] FOLDER [CASE ...]

A TOML file with no [part] is passed over. Memory is the peak of the sum over all the command's
processes, in which a library that several have loaded counts for each.
"""

import argparse
import contextlib
import statistics
import subprocess
import sys
import tempfile
import time
import tomllib
from pathlib import Path

import psutil
from commands import VERDICTS, result_of, warm_up

MEDIAN_SECONDS, MOST_SECONDS, MOST_GB = 20, 120, 6
PATIENCE = "10 min"


def is_case(file):
    with contextlib.suppress(tomllib.TOMLDecodeError, UnicodeDecodeError):
        return "part" in tomllib.loads(file.read_text(encoding="utf-8-sig"))
    return False


def held_by(process):
    held = 0
    with contextlib.suppress(psutil.Error):
        for each in (process, *process.children(recursive=True)):
            with contextlib.suppress(psutil.Error):
                held += each.memory_info().rss
    return held


def measure(case, out):
    """The exit code, the seconds and the gigabytes."""
    if Path(out, "results", case.stem).exists():
        sys.exit(f"{out} holds an earlier run of {case.stem}, which would be used again")
    command = [sys.executable, "-m", "partproof", "run", case, "--time-limit", PATIENCE]
    start, most = time.perf_counter(), 0
    with tempfile.TemporaryFile("w+") as log:
        run = subprocess.Popen([*command, "--out", out], stdout=log, stderr=log)
        watched = psutil.Process(run.pid)
        while run.poll() is None:
            most = max(most, held_by(watched))
            time.sleep(0.1)
        if run.returncode not in VERDICTS:
            log.seek(0)
            print(*log.readlines()[-1:], end="", file=sys.stderr)
    return run.returncode, time.perf_counter() - start, most / 1e9


def figures(result):
    peak = result["peak"]
    stress = f"{peak['von_mises_mpa']:.4g} ± {peak['error_estimate']:.1%}" if peak else ""
    return f"{result['mesh']['dofs']:,} | {result['max_deflection_mm'] or 0:.4g} | {stress}"


def main(cases, out):
    print("| Case | Verdict | Seconds | GB | Unknowns | Deflection, mm | Peak stress, MPa |")
    print("|---|---|---|---|---|---|---|")
    rows = []
    for case in cases:
        code, seconds, gigabytes = measure(case, out)
        result = result_of(out, case.stem) if code in VERDICTS else None
        verdict = result["verdict"] if result else f"none, exit {code}"
        cells = f"{seconds:.1f} | {gigabytes:.2f} | {figures(result) if result else '| |'}"
        print(f"| `{case.stem}` | {verdict} | {cells} |", flush=True)
        rows.append((verdict in ("pass", "fail"), seconds, gigabytes))
    decided, seconds, gigabytes = zip(*rows, strict=True)
    print("\n| | Measured | Target | Met |\n|---|---|---|---|")
    for title, value, target in (
        ("Cases with neither a pass nor a fail", decided.count(False), 0),
        ("Median, s", statistics.median(seconds), MEDIAN_SECONDS),
        ("Longest, s", max(seconds), MOST_SECONDS),
        ("Most memory, GB", max(gigabytes), MOST_GB),
    ):
        print(f"| {title} | {value:.3g} | {target} | {'yes' if value <= target else 'NO'} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("cases", nargs="*")
    parser.add_argument("--out")
    asked = parser.parse_args()
    files = filter(is_case, sorted(asked.folder.glob("*.toml")))
    if not (cases := [file for file in files if not asked.cases or file.stem in asked.cases]):
        sys.exit(f"there is no such case in {asked.folder}")
    warm_up()
    with tempfile.TemporaryDirectory() as scratch:
        main(cases, asked.out or scratch)
