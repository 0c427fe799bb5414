"""Assembly plus solve, by partproof and its peers, on the same meshes in the same run.

usage: solve.py [PROBLEM ...]

Each solver has a process of its own, whose peak memory is reported. A time is the median of three
runs, or of as many as start within 40 seconds. It fails unless the deflections agree.
"""

import multiprocessing
import os
import pickle
import resource
import shutil
import statistics
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import problems
from solvers import SOLVERS

BDDC, CHOLESKY = "NGSolve, BDDC", "NGSolve, Cholesky"
REFERENCE = "partproof, scikit-fem engine"
# A direct solver is left out where it is known to be several times slower than the same peer's
# iterative one.
PEERS = {
    "shaft-50k": [REFERENCE, BDDC, CHOLESKY, "scikit-fem"],
    "shaft-200k": [REFERENCE],
    "shaft-330k": ["partproof with six modes", BDDC, "CalculiX, SPOOLES", "CalculiX, iterative"],
    "shaft-2M": [BDDC],
    "chassis-160k": [BDDC, CHOLESKY],
}
RUNS, PATIENCE = 3, 40
AGREEMENT = 1e-5
OF_CALCULIX = 1e-3  # its iteration stops early, and that cannot be changed


def measure(solver, folder):
    os.chdir(folder)
    if solver.startswith("partproof"):  # loads the compiled loops, and what is imported late
        SOLVERS[solver](pickle.loads(Path("warm-up").read_bytes()))[0]()
    solve, deflection = SOLVERS[solver](pickle.loads(Path("problem").read_bytes()))
    seconds = []
    while len(seconds) < RUNS and sum(seconds) < PATIENCE:
        start = time.perf_counter()
        answer = solve()
        seconds.append(time.perf_counter() - start)
    whose = resource.RUSAGE_CHILDREN if solver.startswith("CalculiX") else resource.RUSAGE_SELF
    return statistics.median(seconds), resource.getrusage(whose).ru_maxrss, deflection(answer)


def save(name, file):
    problem = problems.make(name)
    file.write_bytes(pickle.dumps(problem))
    return problem.mesh.dofs


def apart(function, *arguments):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def compare(name, folder):
    unknowns = apart(save, name, folder / "problem")
    ours = None
    for solver in ("partproof", *PEERS[name]):
        if solver.startswith("CalculiX") and not shutil.which("ccx"):
            print(f"| {name} | {unknowns:,} | {solver} | not installed |")
            continue
        seconds, kibibytes, deflection = found = apart(measure, solver, folder)
        ours = ours or found
        times = f"{seconds:.2f} | {seconds / ours[0]:.1f}"
        memory = f"{kibibytes * 1024e-9:.2f} | {kibibytes * 1.024 / unknowns:.1f}"
        print(f"| {name} | {unknowns:,} | {solver} | {times} | {memory} |", flush=True)
        allowed = OF_CALCULIX if solver == "CalculiX, iterative" else AGREEMENT
        if not abs(deflection / ours[2] - 1) <= allowed:
            sys.exit(f"{deflection} mm is not partproof's {ours[2]}, so the times mean nothing.")


if __name__ == "__main__":
    print("| Mesh | Unknowns | Solver | Seconds | Times partproof's | GB | kB per unknown |")
    print("|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        apart(save, "shaft-50k", Path(scratch, "warm-up"))
        for name in sys.argv[1:] or PEERS:
            compare(name, Path(scratch))
