#!/usr/bin/env python3
"""Times check beside libigl, verify beside our own Boolean, and safe rounding beside nearest.

    pip install numpy libigl manifold3d
    python3 benches/referee.py target/release/exacell MESH.off A.off B.off

MESH is checked, and A minus B is judged and rounded. Each time is the best of five.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import igl  # type: ignore
from igl.copyleft.cgal import remesh_self_intersections  # type: ignore

DRIVER = Path(__file__).parent.parent / "examples" / "manifold_driver.py"
RUNS = 5


def fastest(command: list[str]) -> tuple[float, dict[str, Any]]:
    """The time of the whole process, and its report."""
    runs = []
    for _ in range(RUNS):
        start = time.perf_counter()
        output = subprocess.check_output([*command, "--json"])
        runs.append((time.perf_counter() - start, json.loads(output)))
    return min(runs, key=lambda run: run[0])


def race_check(exacell: str, mesh: str) -> None:
    _, report = fastest([exacell, "check", mesh])
    vertices, faces = igl.read_triangle_mesh(mesh)
    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        pairs = remesh_self_intersections(vertices, faces, detect_only=True)[2]
        times.append(time.perf_counter() - start)
    if report["self_intersecting"] != (len(pairs) > 0):
        sys.exit(f"libigl disagrees on {mesh}")
    ours, theirs = report["seconds"]["compute"], min(times)
    print(f"check {ours:.4f} s, libigl {theirs:.4f} s: {theirs / ours:.1f} times as fast")


def race_verify(exacell: str, operands: list[str], folder: str) -> None:
    claim = f"{folder}/claim.off"
    subprocess.check_call([sys.executable, DRIVER, "difference", *operands, claim])
    _, boolean = fastest([exacell, "boolean", "difference", *operands, "-o", f"{folder}/out.ply"])
    _, verify = fastest([exacell, "verify", "difference", *operands, "--claim", claim])
    judging, computing = verify["seconds"]["compute"], boolean["seconds"]["compute"]
    print(
        f"verify {judging:.4f} s ({verify['verdict']}), "
        f"boolean {computing:.4f} s: {judging / computing:.1f} times the cost"
    )


def race_rounding(exacell: str, operands: list[str], folder: str) -> None:
    for extension in ("ply", "stl"):
        command = [exacell, "boolean", "difference", *operands, "-o", f"{folder}/out.{extension}"]
        nearest, _ = fastest([*command, "--round", "nearest"])
        safe, report = fastest(command)
        print(
            f"{extension}: nearest {nearest:.4f} s, safe {safe:.4f} s "
            f"with {report['rounding']['repairs']} repairs: {safe / nearest - 1:+.0%}"
        )


def main() -> None:
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    exacell, mesh, *operands = sys.argv[1:]
    race_check(exacell, mesh)
    with tempfile.TemporaryDirectory() as folder:
        race_verify(exacell, operands, folder)
        race_rounding(exacell, operands, folder)


if __name__ == "__main__":
    main()
