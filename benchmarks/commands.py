"""The wall time of whole commands, and of two of them against the first release in the same run.

usage: commands.py [--rounds N] [ROW ...]

The rows are `everyday`, `shaft` and `chassis`. A time is the median of three rounds, or of N.
"""

import argparse
import compileall
import functools
import io
import json
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).parent.parent
RELEASE = "fa5dbfd"
VERDICTS = (0, 1, 3)  # their exit codes
TARGETS = {"shaft": 2.5, "chassis": 4}  # times as fast as the release


def timed(*arguments, exits=(0,), source=None):
    """Of this partproof, or of the one in the folder `source`."""
    environment = os.environ | ({"PYTHONPATH": str(source)} if source else {})
    command, start = [sys.executable, "-m", "partproof", *arguments], time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, env=environment)
    if done.returncode not in exits:
        sys.exit(f"partproof {arguments} ended with {done.returncode}:\n{done.stdout}{done.stderr}")
    return time.perf_counter() - start


def fresh_run(case, *arguments, source=None):
    """The seconds of a run that finds no earlier one, and its result."""
    with tempfile.TemporaryDirectory() as out:
        seconds = timed("run", case, *arguments, "--out", out, exits=VERDICTS, source=source)
        return seconds, result_of(out, Path(case).stem)


def result_of(out, name):
    return json.loads(Path(out, "results", name, "result.json").read_text(encoding="utf-8"))


@functools.cache
def warm_up(source=None):
    """Runs on one mesh, of a solid part and of a thin one, which compile the loops."""
    compileall.compile_dir(source or ROOT / "src", quiet=1)
    for example in ("shaft", "chassis"):
        fresh_run(example, "--set", "mesh.refine=false", source=source)


@functools.cache
def release():
    """Its source, taken from git. It is kept with its compiled loops for the next benchmark."""
    folder = ROOT / ".release_cache" / RELEASE
    if not (folder / "warm").exists():
        archive = subprocess.check_output(["git", "archive", RELEASE, "src"], cwd=ROOT)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
        warm_up(folder / "src")
        (folder / "warm").touch()
    return folder / "src"


def everyday():
    with tempfile.TemporaryDirectory() as out:
        run = "run", "shaft", "--out", out
        return {
            "`partproof --help`": timed("--help"),
            "`partproof check shaft`": timed("check", "shaft"),
            "`partproof run shaft`": timed(*run),
            "The same again": timed(*run),
            "The same with `--pdf --lang es`": timed(*run, "--pdf", "--lang", "es"),
            "The same with another load": timed(*run, "--set", "loads[2].force[2]=-5.9 kN"),
        }


def against_release(name):
    """Both are given the release's case. Today's example of that name may ask for more."""
    case = release() / "partproof" / "examples" / f"{name}.toml"
    return {"release": fresh_run(case, source=release())[0], "now": fresh_run(case)[0]}


def medians(measure, rounds):
    found = [measure() for _ in range(rounds)]
    return {name: statistics.median(each[name] for each in found) for name in found[0]}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("rows", nargs="*", default=["everyday", *TARGETS])
    parser.add_argument("--rounds", type=int, default=3)
    asked = parser.parse_args()
    warm_up()
    if "everyday" in asked.rows:
        print("| Command | Seconds |\n|---|---|")
        for command, seconds in medians(everyday, asked.rounds).items():
            print(f"| {command} | {seconds:.2f} |", flush=True)
    if compared := [row for row in asked.rows if row != "everyday"]:
        print("\n| The release's case | Release, s | Now, s | Times as fast | Target |")
        print("|---|---|---|---|---|")
    for name in compared:
        then, now = medians(functools.partial(against_release, name), asked.rounds).values()
        ratio = f"{then / now:.2f} | {TARGETS.get(name, '')}"
        print(f"| `{name}` | {then:.1f} | {now:.1f} | {ratio} |", flush=True)
