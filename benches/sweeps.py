"""Grows a mesh by a ball beside Manifold, and sweeps it along paths. Needs numpy and manifold3d.

Usage: python3 benches/sweeps.py EXACELL MESH.off [offset] [paths]
"""

from __future__ import annotations

import json
import math
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

RADIUS = 1 / 32


def measure(*command: object) -> dict[str, Any]:
    """The command's report, with the process's peak memory in MiB."""
    words = [*map(str, command), "--json"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        report: dict[str, Any] = json.loads(process.stdout.read())
        report["memory"] = os.wait4(process.pid, 0)[2].ru_maxrss / 1024
    return report


def manifold_sum(files: list[Path]) -> tuple[float, float]:
    """The seconds from arrays to arrays, and the volume."""
    import manifold3d  # type: ignore[import-not-found]
    import numpy as np

    meshes = []
    for file in files:
        words = file.read_text().split()
        points, faces = int(words[1]), int(words[2])
        numbers = np.array(words[4 : 4 + 3 * points + 4 * faces], dtype=float)
        triangles = numbers[3 * points :].reshape(-1, 4)[:, 1:].astype(np.uint64)
        meshes.append((numbers[: 3 * points].reshape(-1, 3), np.ascontiguousarray(triangles)))
    start = time.perf_counter()
    part, tool = (manifold3d.Manifold(manifold3d.Mesh64(*mesh)) for mesh in meshes)
    result = part.minkowski_sum(tool)
    result.to_mesh64()
    return time.perf_counter() - start, result.volume()


def offset(binary: str, mesh: Path, scratch: Path) -> None:
    origin, ball = scratch / "origin.ext", scratch / "ball.off"
    origin.write_text("V-representation\nbegin\n1 4 rational\n1 0 0 0\nend\n")
    measure(binary, "offset", origin, RADIUS, "-o", ball)
    ours = measure(binary, "minkowski", mesh, ball, "--assume-clean", "-o", scratch / "sum.ply")
    own = ours["seconds"]["compute"]
    print(f"exacell: {own:.3f} s, {ours['memory']:.0f} MiB, volume {ours['volume']}", flush=True)
    seconds, volume = manifold_sum([mesh, ball])
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"Manifold: {seconds:.3f} s, {memory:.0f} MiB, volume {volume}; {seconds / own:.0f}x")


def helix(count: int, stretch: float) -> str:
    """One turn. Any `stretch` of the last pose but 1 makes the general procedure run."""
    lines = []
    for step in range(count):
        angle, scale = 6 * step / (count - 1), stretch if step == count - 1 else 1
        x, y, z = 3 * math.cos(angle), 3 * math.sin(angle), angle / 3
        lines.append(f"{scale} 0 0 {x!r} 0 1 0 {y!r} 0 0 1 {z!r}\n")
    return "".join(lines)


def paths(binary: str, mesh: Path, scratch: Path) -> None:
    poses = scratch / "poses.txt"
    for count in (10, 100, 1000):
        for name, stretch in (("translations", 1), ("general poses", 1 + 2**-10)):
            poses.write_text(helix(count, stretch))
            report = measure(binary, "sweep", mesh, poses, "--cycle", "--assume-clean")
            seconds, simplices = report["seconds"]["compute"], report["simplices"]
            print(
                f"{count} {name}: {simplices} triangles, {seconds:.3f} s,",
                f"{1e6 * seconds / simplices:.2f} µs each, {report['memory']:.0f} MiB",
                flush=True,
            )


def main(binary: str, mesh: str, *chosen: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for benchmark in (paths, offset):
            if not chosen or benchmark.__name__ in chosen:
                benchmark(binary, Path(mesh), Path(scratch))


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
