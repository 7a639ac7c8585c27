#!/usr/bin/env python3
"""Times exacell beside cddlib with GMP and lrs on generated polyhedra, in one run.

    apt install libcdd-tools lrslib
    python3 benches/polyhedra.py target/release/exacell

Each time is the processor time of a whole process, from file to file, and the best of up to five
runs. The programs must agree on every answer. A small linear program takes less time than the start
of a process, so for those the solvers alone are compared as well.
"""

import argparse
import ctypes
import itertools
import json
import math
import random
import re
import resource
import subprocess
import tempfile
import time
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

Rows = list[list[int]]


def tangent(dimension: int, count: int) -> Rows:
    """Random planes that nearly touch a sphere, so that nearly all are facets."""
    normals = [[round(random.gauss(0, 10_000)) for _ in range(dimension)] for _ in range(count)]
    return [[math.isqrt(sum(x * x for x in normal)) + 1, *normal] for normal in normals]


def scattered(dimension: int, count: int) -> Rows:
    """Random planes at random distances, so that most are redundant."""
    return [[row[0] + random.randrange(4 * row[0]), *row[1:]] for row in tangent(dimension, count)]


def grid(dimension: int, count: int) -> Rows:
    """Coefficients from -2 to 2: ties, doubles, and many planes through each vertex."""
    return [[2, *(random.randint(-2, 2) for _ in range(dimension))] for _ in range(count)]


def cross(dimension: int, count: int) -> Rows:
    """The cross-polytope, which has half of its facets on each vertex."""
    return [[1, *signs] for signs in itertools.product([-1, 1], repeat=dimension)][:count]


def cyclic(dimension: int, count: int) -> Rows:
    """The dual of a cyclic polytope, which has the most vertices for its facets."""
    curve = [[(t - count // 2) ** (power + 1) for power in range(dimension)] for t in range(count)]
    sums = [sum(column) for column in zip(*curve, strict=True)]
    return [[count, *(count * x - s for x, s in zip(row, sums, strict=True))] for row in curve]


def cube(dimension: int, count: int) -> Rows:
    """A cube, and redundant planes that touch it in a face."""
    walls = [[side * (i == axis) for i in range(dimension)] for axis in range(dimension) for side in (-1, 1)]
    touching = [[random.randint(-1, 1) for _ in range(dimension)] for _ in range(count - len(walls))]
    rows = [[max(1, sum(map(abs, normal))), *normal] for normal in walls + touching]
    return random.sample(rows, len(rows))


class Case(NamedTuple):
    task: str
    family: Callable[[int, int], Rows]
    dimension: int
    rows: int


TIMES = ["exacell, ms", "Ratio to cddlib", "Ratio to lrs"]
COLUMNS = {"lp": [*TIMES, "To cddlib, solvers alone"], "reduce": ["Facets", *TIMES], "enumerate": ["Vertices", *TIMES]}

CASES = [
    Case("lp", tangent, 3, 100),
    Case("lp", tangent, 3, 10_000),
    Case("lp", tangent, 5, 1_000),
    Case("lp", tangent, 8, 10_000),
    Case("lp", grid, 4, 1_000),
    Case("lp", grid, 7, 10_000),
    Case("lp", cube, 6, 3_000),
    Case("lp", cross, 8, 256),
    Case("reduce", tangent, 3, 100),
    Case("reduce", tangent, 8, 60),
    Case("reduce", scattered, 4, 500),
    Case("reduce", scattered, 6, 300),
    Case("reduce", grid, 5, 300),
    Case("reduce", cube, 7, 300),
    Case("reduce", cross, 8, 256),
    Case("enumerate", tangent, 3, 500),
    Case("enumerate", tangent, 5, 100),
    Case("enumerate", tangent, 8, 30),
    Case("enumerate", scattered, 4, 1_000),
    Case("enumerate", cyclic, 6, 30),
    Case("enumerate", grid, 4, 300),
    Case("enumerate", grid, 6, 80),
    Case("enumerate", cube, 7, 100),
    Case("enumerate", cross, 8, 256),
]


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(command: list[str], given: Path, patience: float) -> tuple[float, str] | None:
    """The time and the output, or nothing if it takes too long."""
    times: list[float] = []
    while len(times) < 5 and sum(times) < 0.3:
        start = processor_seconds()
        try:
            with given.open() as source:
                done = subprocess.run(command, stdin=source, capture_output=True, timeout=patience, check=True)
        except subprocess.TimeoutExpired:
            return None
        times.append(processor_seconds() - start)
    return min(times), done.stdout.decode()


def cddlib_solver_seconds(given: Path) -> float:
    """From a matrix in memory to the exact solution, by cddlib's default method."""
    libc, cddlib, error = ctypes.CDLL(None), ctypes.CDLL("libcddgmp.so.0"), ctypes.c_int()
    for function in (libc.fopen, cddlib.dd_PolyFile2Matrix, cddlib.dd_Matrix2LP):
        function.restype = ctypes.c_void_p
    cddlib.dd_set_global_constants()
    file = ctypes.c_void_p(libc.fopen(bytes(given), b"r"))
    matrix = ctypes.c_void_p(cddlib.dd_PolyFile2Matrix(file, ctypes.byref(error)))
    libc.fclose(file)
    dual_simplex, times = 1, []
    for _ in range(5):
        start = time.perf_counter()
        program = ctypes.c_void_p(cddlib.dd_Matrix2LP(matrix, ctypes.byref(error)))
        if not cddlib.dd_LPSolve(program, dual_simplex, ctypes.byref(error)):
            raise ValueError(f"cddlib fails with error {error.value}")
        times.append(time.perf_counter() - start)
        cddlib.dd_FreeLPData(program)
    cddlib.dd_FreeMatrix(matrix)
    return min(times)


def answer(task: str, output: str) -> Fraction:
    """The optimum, or the number of rows of the last matrix."""
    if task == "lp":
        return Fraction(re.findall(r'(?:"value":"|optimal_value :\s*|\*Obj=\s*)([-\d/]+)', output)[-1])
    matrix = output.rsplit("begin", 1)[1].split("end")[0]
    return Fraction(len(matrix.strip().splitlines()) - 1)


def rounded(ratio: float) -> str:
    return f"{ratio:,.{1 if ratio < 10 else 0}f}"


def compare(case: Case, exacell: str, folder: Path, patience: float) -> str:
    random.seed(1993)
    rows = case.family(case.dimension, case.rows)
    lines = ["H-representation", "begin", f"{len(rows)} {case.dimension + 1} integer"]
    lines += [" ".join(map(str, row)) for row in rows] + ["end"]
    if case.task == "lp":
        lines += ["maximize 0 " + " ".join(str(random.randint(1, 9)) for _ in range(case.dimension))]
    given, for_lrs, written = folder / "given.ine", folder / "lrs.ine", folder / "written"
    given.write_text("\n".join([*lines, ""]))
    for_lrs.write_text("\n".join([*lines, "lponly\n" if case.task == "lp" else ""]))

    output = [] if case.task == "lp" else ["-o", str(written)]
    our_command = [exacell, case.task, str(given), "--json", *output]
    ours = measure(our_command, given, 10 * patience)
    if ours is None:
        raise TimeoutError(case)
    wanted = answer(case.task, written.read_text() if output else ours[1])
    cddlib, lrs = {
        "lp": (["scdd_gmp", str(given)], "lrs"),
        "reduce": (["cddexec_gmp", "--redcheck"], "redund"),
        "enumerate": (["cddexec_gmp", "--rep"], "lrs"),
    }[case.task]
    cells = [case.family.__name__, str(case.dimension), f"{len(rows):,}"]
    cells += [f"{int(wanted):,}"] if output else []
    cells.append(f"{1000 * ours[0]:.1f}")
    for command in (cddlib, [lrs, str(for_lrs)]):
        theirs = measure(command, given, patience)
        if theirs is None:
            cells.append(f"over {patience / ours[0]:,.0f}")
            continue
        text = next(folder.glob("*.lps")).read_text() if command[0] == "scdd_gmp" else theirs[1]
        if answer(case.task, text) != wanted:
            raise ValueError(f"{command[0]} finds {answer(case.task, text)} and exacell {wanted} for {case}")
        cells.append(rounded(theirs[0] / ours[0]))
    if case.task == "lp":
        solving = min(json.loads(subprocess.check_output(our_command))["seconds"]["compute"] for _ in range(5))
        cells.append(rounded(cddlib_solver_seconds(given) / solving))
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("exacell", help="the command to time")
    parser.add_argument("--task", choices=COLUMNS, help="time only this")
    parser.add_argument("--patience", type=float, default=5, help="the seconds after which a peer is stopped")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for task in [arguments.task] if arguments.task else COLUMNS:
            columns = ["Dimension", "Rows", *COLUMNS[task]]
            print(f"\n| `{task}` | {' | '.join(columns)} |\n|---|{'--:|' * len(columns)}")
            for case in CASES:
                if case.task == task:
                    print(compare(case, arguments.exacell, Path(folder), arguments.patience), flush=True)


if __name__ == "__main__":
    main()
