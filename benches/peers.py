#!/usr/bin/env python3
"""Times exacell beside Manifold on generated meshes, in one run.

    pip install numpy manifold3d
    python3 benches/peers.py target/release/exacell

Each time is the best of three, from indexed triangles in memory to the same.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import manifold3d
import numpy as np
from numpy.typing import NDArray

Mesh = tuple[NDArray[np.float64], NDArray[np.uint64]]


class Run(NamedTuple):
    compute: float
    whole: float
    volume: float


def torus(triangles: int, shift: float) -> Mesh:
    """A bumpy torus."""
    count = int((triangles / 2) ** 0.5)
    i, j = np.divmod(np.arange(count * count), count)
    u, v = 2 * np.pi * i / count, 2 * np.pi * j / count
    tube = 1 + np.sin(9 * u) * np.cos(7 * v) / 8
    reach = 3 + tube * np.cos(v)
    vertices = np.stack([reach * np.cos(u), reach * np.sin(u), tube * np.sin(v)], axis=1)
    a, b, c, d = ((i + di) % count * count + (j + dj) % count for di, dj in [(0, 0), (1, 0), (1, 1), (0, 1)])
    faces = np.stack([a, b, c, a, c, d], axis=1).reshape(-1, 3)
    return vertices + shift * np.array([1, 0.3, 0.7]), faces.astype(np.uint64)


def write_ply(path: Path, mesh: Mesh) -> None:
    vertices, faces = mesh
    records = np.zeros(len(faces), dtype=[("count", "u1"), ("corners", "<u4", 3)])
    records["count"], records["corners"] = 3, faces
    header = (
        f"ply\nformat binary_little_endian 1.0\nelement vertex {len(vertices)}\n"
        + "".join(f"property double {axis}\n" for axis in "xyz")
        + f"element face {len(faces)}\nproperty list uchar uint vertex_indices\nend_header\n"
    )
    path.write_bytes(header.encode() + vertices.astype("<f8").tobytes() + records.tobytes())


def run_exacell(command: list[str], threads: int) -> Run:
    start = time.perf_counter()
    output = subprocess.check_output(command, env={**os.environ, "RAYON_NUM_THREADS": str(threads)})
    report = json.loads(output)
    return Run(report["seconds"]["compute"], time.perf_counter() - start, report["volume"])


def run_manifold(meshes: list[Mesh]) -> Run:
    start = time.perf_counter()
    first, second = (manifold3d.Manifold(manifold3d.Mesh64(*mesh)) for mesh in meshes)
    result = first - second
    result.to_mesh64()
    seconds = time.perf_counter() - start
    return Run(seconds, seconds, result.volume())


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print("triangles | exacell | Manifold / exacell | not assumed clean | one thread / all | whole process")
    for triangles in [10_000, 100_000, 1_000_000]:
        meshes = [torus(triangles // 2, shift) for shift in [0, 0.4]]
        with tempfile.TemporaryDirectory() as folder:
            a, b, out = (Path(folder, f"{name}.ply") for name in ["a", "b", "out"])
            write_ply(a, meshes[0])
            write_ply(b, meshes[1])
            command = [sys.argv[1], "boolean", "difference", str(a), str(b), "-o", str(out), "--json"]
            clean, default, single = (
                min(run_exacell(command + flags, threads) for _ in range(3))
                for flags, threads in [(["--assume-clean"], 0), ([], 0), (["--assume-clean"], 1)]
            )
        peer = min(run_manifold(meshes) for _ in range(3))
        if not np.isclose(peer.volume, clean.volume):
            sys.exit(f"the volumes differ: {peer.volume} and {clean.volume}")
        print(
            f"{triangles} | {clean.compute:.3f} s | {peer.compute / clean.compute:.2f} | {default.compute:.3f} s"
            f" | {single.compute / clean.compute:.2f} | {default.whole:.3f} s"
        )


if __name__ == "__main__":
    main()
