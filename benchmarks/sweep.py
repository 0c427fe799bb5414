"""Studies: `workers` times a sweep on two workers against one, and `size` holds the sizing of the
shaft example against a fine grid. With no argument it does both."""

import csv
import math
import sys
import tempfile
from itertools import product
from pathlib import Path

import numpy as np
from commands import timed

import partproof as pp
from partproof.handcalc.solutions import solve_by_hand
from partproof.workflows.studies.margins import hand_values

JOURNAL, BODY = "part.segments[0].diameter", "part.segments[1].diameter"
RANGES = {JOURNAL: (25, 40), BODY: (36, 55)}
PITCH, NEAR = 0.25, 0.94


def workers():
    seconds, tables = {}, {}
    for count in (1, 2):
        with tempfile.TemporaryDirectory() as out:
            vary = "part.thickness=10mm..29mm:20"
            seconds[count] = timed(
                "sweep", "hammer", "--vary", vary, f"--workers={count}", "--out", out
            )
            with Path(out, "results/hammer/sweep.csv").open(encoding="utf-8-sig") as table:
                tables[count] = list(csv.DictReader(table))
    if tables[1] != tables[2] or sum(bool(row["mass_kg"]) for row in tables[1]) != 20:
        sys.exit("the two sweeps did not both solve the same 20 designs")
    print("| `partproof sweep`, 20 hammers | Seconds |\n|---|---|")
    print(f"| One worker | {seconds[1]:.1f} |\n| Two workers | {seconds[2]:.1f} |")
    print(f"\nTwo are {seconds[1] / seconds[2]:.2f} times as fast.")


def size():
    """The grid is too dear to solve whole. A point is solved if it is at most 1 % heavier than
    the answer, and within 6 % of passing by hand or by hand as scaled to the answer's run."""
    with tempfile.TemporaryDirectory() as out:
        vary = {key: f"{low}mm..{high}mm" for key, (low, high) in RANGES.items()}
        found = pp.size("shaft", vary, out=out)
        if found.verdict != "pass":
            sys.exit(f"no size was found: {found.reasons}")
        answer = pp.load(found.case_file)
        scale = max(1, found.result.safety_factor / by_hand(answer))
        grid = list(product(*(np.arange(a, b + PITCH / 2, PITCH) for a, b in RANGES.values())))
        heaviest = 1.01 * volume(*(each.diameter for each in answer.part.segments[:2]))
        light = [case for point in grid if volume(*point) <= heaviest and (case := shaft(*point))]
        near = [case for case in light if scale * by_hand(case) >= NEAR * case.check.safety_factor]
        lines = [",".join(f"{s.diameter:g}" for s in case.part.segments[:2]) for case in near]
        (table := Path(out, "grid.csv")).write_text("\n".join([f"{JOURNAL} mm,{BODY} mm", *lines]))
        rows = pp.sweep("shaft", table=table, out=None).rows
    for row in rows:
        print(*(row[key] for key in (*RANGES, "verdict", "safety_factor", "mass_kg")), sep="\t")
    best = min((row for row in rows if row["verdict"] == "pass"), key=lambda row: row["mass_kg"])
    print("\n| Shaft example | Journal | Body | Mass, kg | Runs |\n|---|---|---|---|---|")
    for title, values, mass, runs in (
        ("`partproof size`", found.values, found.mass_kg, found.runs),
        (f"Best of a {PITCH} mm grid", best, best["mass_kg"], len(rows)),
    ):
        print(f"| {title} | {values[JOURNAL]} | {values[BODY]} | {mass:.3f} | {runs} |")
    excess = found.mass_kg / best["mass_kg"] - 1
    print(f"\nThe answer is {excess:+.1%} from the grid's best. Of its {len(grid)} points,")
    print(f"{len(light)} can be built and are light enough, and {len(near)} are also near passing.")
    if found.runs > 8 or excess > 0.03:
        sys.exit("that is over 8 runs or 3 %")


def shaft(journal, body):
    try:
        return pp.load("shaft", {JOURNAL: f"{journal:g} mm", BODY: f"{body:g} mm"})
    except pp.InputError:
        return None


def volume(journal, body):
    """Of the example's three cylinders."""
    return math.pi / 4 * (150 * journal**2 + 260 * body**2 + 50 * 35**2)


def by_hand(case):
    return hand_values(case, solve_by_hand(case, []))["safety_factor"]


if __name__ == "__main__":
    for name in sys.argv[1:] or ("workers", "size"):
        {"workers": workers, "size": size}[name]()
