"""From a STEP file to a peak stress within 2 %: partproof against Netgen and NGSolve.

usage: adaptive.py [--rounds N] [PART ...]

Both are timed as whole processes on all cores, as the median of three rounds or of N. partproof
also judges the part, draws it and writes its report, but is told to take the case as stated. The
script runs at orders 3 and 4, and its quicker that comes within 2 % counts. The converged value is
the same script's at order 4, asked for 1 %.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import cadquery as cq
from commands import fresh_run, warm_up

ACCURACY, TARGET = 0.02, 3
SCRIPT = Path(__file__).with_name("ngsolve_adaptive.py")
CLEAR = 25  # mm from the clamp, which on each part is much less stressed than the notch
CASE = """\
format = 1
part = {{ kind = "step", file = "{name}.step" }}
material = {{ name = "AISI 1045 CD", youngs_modulus = "200 GPa", poisson_ratio = 0.29 }}
regions = {{ held = {{ faces = "<X" }}, loaded = {{ faces = ">X" }} }}
supports = [{{ kind = "fixed", on = "held" }}]
loads = [{{ kind = "force", on = "loaded", force = ["{0} N", "{1} N", "{2} N"] }}]
check = {{ accuracy = "2 %", as_stated = true }}
"""


def plate():
    """With a hole, in tension."""
    solid = cq.Workplane().box(180, 60, 10).faces(">Z").workplane().hole(20)
    return solid, (20e3, 0, 0)


def beam():
    """Notched on both edges, in bending."""
    notches = (
        cq.Workplane().pushPoints([(-20, -20), (-20, 20)]).slot2D(20, 8, 90).extrude(9, both=True)
    )
    return cq.Workplane().box(160, 40, 12).cut(notches), (0, 500, 0)


def lever():
    """Cranked, and so bent and twisted at its fillets."""
    outline = [(0, -25), (50, -25), (50, -10), (110, -10), (110, 50), (160, 50), (160, 70)]
    outline += [(90, 70), (90, 10), (50, 10), (50, 25), (0, 25)]
    solid = cq.Workplane().polyline(outline).close().extrude(16)
    for corner in ((50, -10), (50, 10), (90, 10), (110, 50)):
        solid = solid.edges("|Z").edges(cq.NearestToPointSelector((*corner, 8))).fillet(5)
    return solid, (0, 300, -400)


PARTS = {draw.__name__: draw for draw in (plate, beam, lever)}


def ngsolve(step, force, order, accuracy):
    """The seconds, the unknowns and the peak."""
    command = [sys.executable, SCRIPT, step, *map(str, (*force, CLEAR, order, accuracy))]
    start = time.perf_counter()
    unknowns, peak = subprocess.check_output(command, text=True).split()[-2:]
    return time.perf_counter() - start, int(unknowns), float(peak)


def partproof(case):
    seconds, result = fresh_run(case)
    return seconds, result["mesh"]["dofs"], result["peak"]["von_mises_mpa"]


def compare(name, folder, rounds):
    solid, force = PARTS[name]()
    cq.exporters.export(solid, step := str(folder / f"{name}.step"))
    (case := folder / f"{name}.toml").write_text(CASE.format(*force, name=name))
    converged, times = ngsolve(step, force, 4, ACCURACY / 2)[2], {}
    for solver, (run, *arguments) in {
        "partproof": (partproof, case),
        "NGSolve, order 4": (ngsolve, step, force, 4, ACCURACY),
        "NGSolve, order 3": (ngsolve, step, force, 3, ACCURACY),
    }.items():
        runs = [run(*arguments) for _ in range(rounds)]
        seconds, (_, unknowns, peak) = statistics.median(each[0] for each in runs), runs[-1]
        if abs(error := peak / converged - 1) <= ACCURACY:
            times[solver] = seconds
        cells = f"{unknowns:,} | {peak:.1f} | {error:+.1%} | {seconds:.1f}"
        print(f"| {name}, {converged:.1f} MPa | {solver} | {cells} |", flush=True)
    if "partproof" not in times:
        return f"{name}: partproof is not within {ACCURACY:.0%}, so its time means nothing."
    ours = times.pop("partproof")
    if not times:
        return f"{name}: only partproof is within {ACCURACY:.0%}."
    return (
        f"{name}: partproof is {min(times.values()) / ours:.2f} times as fast, of {TARGET} sought."
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("parts", nargs="*", default=list(PARTS))
    parser.add_argument("--rounds", type=int, default=3)
    asked = parser.parse_args()
    warm_up()
    print("| Part and converged peak | Solver | Unknowns | Peak, MPa | Error | Seconds |")
    print("|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        print("", *[compare(name, Path(scratch), asked.rounds) for name in asked.parts], sep="\n")
